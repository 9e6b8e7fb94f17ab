import { types } from 'node:util';
import { hasMethod, isFactoryBean } from '../callbacks.js';
import { BeansException } from '../errors.js';
import type { Task } from '../scheduling/creation.js';
import { creationFailure } from '../scheduling/failures.js';
import type { BeanLookup } from './bean-lookup.js';
import type { FactoryParts } from './factory-parts.js';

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
