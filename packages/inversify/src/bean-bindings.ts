import type { ConfigurableApplicationContext, ConfigurableListableBeanFactory, ParentBeanFactory } from '@vernal/core';
import type { Binding } from './bindings.js';

/** The bean that a binding made by `bindBeans` gives. */
export interface BoundBean {
  readonly context: ConfigurableApplicationContext;
  readonly name: string;
}

const boundBeans = new WeakMap<object, BoundBean>();

/** Marks the function of a dynamic value, so that the way back to Vernal does not lead through it again. */
export function markAsBean<Supplier extends object>(supplier: Supplier, bean: BoundBean): Supplier {
  boundBeans.set(supplier, bean);
  return supplier;
}

export function beanOf({ value }: Binding): BoundBean | undefined {
  return boundBeans.get(value as object);
}

/** A factory, then its parent, and so on. Only the last can be another container's. */
export function hierarchyOf(factory: ParentBeanFactory): ParentBeanFactory[] {
  const parent = isVernalFactory(factory) ? factory.getParentBeanFactory() : undefined;
  return [factory, ...(parent ? hierarchyOf(parent) : [])];
}

export function isVernalFactory(factory: ParentBeanFactory): factory is ConfigurableListableBeanFactory {
  return 'getParentBeanFactory' in factory;
}
