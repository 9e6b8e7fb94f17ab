import { ClassPathXmlApplicationContext } from '@vernal/core';
import { distOf, type Service } from '../apps/app.js';
import type { Start } from './container.js';

export const start: Start = async (app) => {
  const context = await ClassPathXmlApplicationContext.create('beans.xml', { classpath: distOf(app) });
  return { get: (key) => context.getBean<Service>(key) };
};
