import { AnnotationConfigApplicationContext } from '@vernal/core';
import { distOf, type Service } from '../apps/app.js';
import type { Start } from './container.js';

export const start: Start = async (app) => {
  const context = new AnnotationConfigApplicationContext('app', { classpath: distOf(app) });
  if (app.aspects) context.register((await import('../advice/aspects-on.js')).AspectsOn);
  await context.refresh();
  return { get: (key) => context.getBean<Service>(key) };
};
