import {
  type BeanType,
  type Class,
  type ConfigurableListableBeanFactory,
  findAnnotation,
  Order,
  orderOf,
  runtimeClassOf,
  sortByOrder,
  UNKNOWN,
} from '@vernal/core';

/** A scoped bean is reached through its proxy, which has the plain name. */
function isScopedTarget(name: string): boolean {
  return name.startsWith('scopedTarget.');
}

/** The class that a bean was declared with, whatever proxy stands in its place. */
function beanClassOf(factory: ConfigurableListableBeanFactory, name: string): Class | undefined {
  const declared = factory.getDeclaredType(name);
  const isClass = declared?.kind === 'reference' && declared.declaration.kind === 'class';
  return (isClass ? runtimeClassOf(declared.declaration) : undefined) ?? factory.getType(name);
}

/** The classes of a factory's beans, by name, without creating any. */
export function beanClassesOf(factory: ConfigurableListableBeanFactory, includeAncestors: boolean): Map<string, Class> {
  const classes = new Map<string, Class>();
  for (const name of factory.getBeanNamesForType(UNKNOWN, { allowEagerInit: false, includeAncestors })) {
    const c = isScopedTarget(name) || name.startsWith('&') ? undefined : beanClassOf(factory, name);
    if (c !== undefined) classes.set(name, c);
  }
  return classes;
}

/** The order that a bean's definition, the bean, or the class behind its proxy states. */
export function beanOrderOf(factory: ConfigurableListableBeanFactory, name: string, bean: unknown): number | undefined {
  const c = beanClassOf(factory, name);
  return factory.findMergedBeanDefinition(name)?.order ?? orderOf(bean) ?? (c && findAnnotation(Order, c)?.value);
}

/** The beans of a type, in order. */
export async function orderedBeans<T>(
  factory: ConfigurableListableBeanFactory,
  type: BeanType<T>,
  includeAncestors: boolean,
): Promise<T[]> {
  const names = factory.getBeanNamesForType(type, { includeAncestors }).filter((name) => !isScopedTarget(name));
  const beans: T[] = [];
  for (const name of names) beans.push(await factory.getBeanAsync<T>(name));
  return sortByOrder(beans, (bean, index) => beanOrderOf(factory, names[index]!, bean));
}
