import { types } from 'node:util';
import { hasMethod, isFactoryBean } from '../callbacks.js';
import { BeanDefinition } from '../definition/bean-definition.js';
import { ManagedCollection, ManagedMap } from '../definition/values.js';
import { BeansException } from '../errors.js';
import type { BeanCatalog } from '../registry/bean-catalog.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { Task } from '../scheduling/creation.js';
import { creationFailure } from '../scheduling/failures.js';
import type { BeanLookup } from './bean-lookup.js';
import type { FactoryParts } from './factory-parts.js';

/** Imports the class of every definition, inner ones included, in their order. */
export async function loadBeanClasses({ catalog, classPath, finder }: FactoryParts): Promise<void> {
  const names = catalog.definitionNames();
  for (let index = 0; index < names.length; index++) {
    const records = recordsOf(names[index]!, catalog);
    // Start-up comes here after each factory post-processor, in code too cold for V8 to do without the iterators.
    for (let at = 0; at < records.length; at++) {
      const loading = records[at]!.loadClass(classPath);
      if (loading) await loading.then(() => finder.forgetTypes());
    }
  }
}

/** The record of a bean that can be made, and those of its inner beans. */
function recordsOf(name: string, catalog: BeanCatalog): BeanRecord[] {
  let records: BeanRecord[] = [];
  try {
    const record = catalog.record(name);
    if (record && !record.definition.abstract) records = [record];
    for (let index = 0; index < records.length; index++) {
      const owner = records[index]!;
      const add = (value: unknown): void => {
        if (value instanceof BeanDefinition) records.push(catalog.innerRecord(owner, value));
        else if (value instanceof ManagedCollection) value.elements.forEach(add);
        else if (value instanceof ManagedMap) value.entries.flat().forEach(add);
      };
      owner.definition.properties.forEach(add);
      owner.definition.constructorArgs.forEach(({ value }) => add(value));
    }
  } catch {
    // A definition that cannot be merged fails when its bean is created.
  }
  return records;
}

/** Creates the singletons that are not lazy, in the order of their definitions, and then tells those that ask. */
export function* createEagerSingletons(parts: FactoryParts, lookup: BeanLookup): Task<void> {
  const { catalog, scheduler, singletons } = parts;
  const names = catalog.definitionNames();
  for (const name of names) {
    const record = catalog.record(name);
    if (!record?.isSingleton || record.definition.abstract || record.definition.lazyInit) continue;
    const bean = yield* lookup.instance(name, record);
    if (
      isFactoryBean(bean) &&
      (bean.isEagerInit?.() ?? (types.isAsyncFunction(bean.getObject) && bean.isSingleton?.() !== false))
    ) {
      yield* lookup.get(name);
    }
  }
  parts.untypedBeans.verify();
  for (const name of names) {
    const bean = singletons.getSingleton(name);
    if (!hasMethod(bean, 'afterSingletonsInstantiated')) continue;
    try {
      yield* scheduler.call(bean, bean.afterSingletonsInstantiated);
    } catch (error) {
      const record = catalog.record(name)!;
      // The framework's own bean is only the messenger of a fault that has its place in the user's files.
      if (record.definition.role === 'infrastructure' && error instanceof BeansException && error.location) throw error;
      throw creationFailure(record, { description: 'afterSingletonsInstantiated()' }, error);
    }
  }
}
