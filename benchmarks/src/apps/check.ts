import assert from 'node:assert/strict';
import type { Container } from '../containers/container.js';
import { type App, classesOf, type Service, type ServiceClass } from './app.js';
import { dependenciesOf, FIELDS } from './graph.js';

/** Every service is of its class, is shared, holds the shared ones that it needs, and is advised if it should be. */
export async function checkWeb(app: App, container: Container, by: 'name' | 'class'): Promise<Service[]> {
  const entries = Object.entries(await classesOf(app));
  assert.equal(entries.length, app.size);
  const getAll = (): Service[] => entries.map(([name, type]) => container.get(by === 'name' ? name : type));
  const [services, again] = [getAll(), getAll()];
  for (const [index, service] of services.entries()) {
    assert.ok(service instanceof entries[index]![1], `service${index} is not of its class`);
    assert.ok(service === again[index], `service${index} is not shared`);
    assert.equal(service.find(1), (index + 1) * (app.aspects ? -1 : 1), `service${index} gives a wrong answer`);
    for (const [position, each] of dependenciesOf(index, app.size, 'web').entries())
      assert.ok(service[FIELDS[position]!] === services[each], `service${index} lacks service${each}`);
  }
  return services;
}

/** Both trees are whole, and they share nothing. */
export function checkTrees(classes: readonly ServiceClass[], one: Service, other: Service, index = 0): void {
  assert.ok(one instanceof classes[index]! && other instanceof classes[index]!, `service${index} is not of its class`);
  assert.ok(one !== other, `service${index} is shared`);
  for (const [position, each] of dependenciesOf(index, classes.length, 'tree').entries())
    checkTrees(classes, one[FIELDS[position]!]!, other[FIELDS[position]!]!, each);
}
