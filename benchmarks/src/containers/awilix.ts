import { asClass, createContainer, InjectionMode, Lifetime } from 'awilix';
import { classesOf, type Service } from '../apps/app.js';
import type { Start } from './container.js';

export const start: Start = async (app) => {
  const entries = Object.entries(await classesOf(app));
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
  const lifetime = app.shape === 'tree' ? Lifetime.TRANSIENT : Lifetime.SINGLETON;
  for (const [name, type] of entries) container.register(name, asClass(type, { lifetime }));
  for (const [name] of entries) container.resolve(name);
  return { get: (name) => container.resolve<Service>(name as string) };
};
