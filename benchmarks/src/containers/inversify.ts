import { Container } from 'inversify';
import { classesOf, type Service } from '../apps/app.js';
import type { Start } from './container.js';

export const start: Start = async (app, use) => {
  const entries = Object.entries(await classesOf(app));
  // Generated code makes its lookups faster, and does nothing for its start.
  const jitless = use === 'start';
  const container = new Container({ jitless, defaultScope: app.shape === 'tree' ? 'Transient' : 'Singleton' });
  for (const [, type] of entries) container.bind(type).toSelf();
  for (const [name, type] of entries) {
    const service = container.get(type);
    if (use === 'name') container.bind(name).toConstantValue(service);
  }
  return { get: (key) => container.get<Service>(key) };
};
