import 'reflect-metadata';
import { container, Lifecycle } from 'tsyringe';
import { classesOf, type Service } from '../apps/app.js';
import type { Start } from './container.js';

export const start: Start = async (app, use) => {
  const entries = Object.entries(await classesOf(app));
  const lifecycle = app.shape === 'tree' ? Lifecycle.Transient : Lifecycle.Singleton;
  for (const [, type] of entries) container.register(type, { useClass: type }, { lifecycle });
  for (const [name, type] of entries) {
    const service = container.resolve(type);
    if (use === 'name') container.registerInstance(name, service);
  }
  return { get: (key) => container.resolve<Service>(key) };
};
