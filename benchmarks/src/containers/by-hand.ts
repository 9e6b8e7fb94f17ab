import { classesOf, importFrom, type Service } from '../apps/app.js';
import type { Key, Start } from './container.js';

export const start: Start = async (app, use) => {
  const { wire } = await importFrom<{ wire(): unknown }>(app, 'by-hand.js');
  if (app.shape === 'tree') return { get: wire as () => Service };
  const services = wire() as Service[];
  if (use === 'start') return { get: (name) => services[Number((name as string).slice('service'.length))]! };
  const entries = Object.entries(await classesOf(app));
  const map = new Map<Key, Service>(entries.map(([name, type], i) => [use === 'name' ? name : type, services[i]!]));
  return { get: (key) => map.get(key)! };
};
