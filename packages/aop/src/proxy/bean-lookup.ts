import type { Awaitable, ConfigurableListableBeanFactory } from '@vernal/core';

/** The named beans, in order: at once if they can be had at once, and otherwise a promise of them. */
export function lookUpBeans(
  beanFactory: ConfigurableListableBeanFactory,
  names: readonly string[],
): Awaitable<unknown[]> {
  const beans: unknown[] = [];
  for (const [index, name] of names.entries()) {
    const bean = beanFactory.getBeanOrPromise(name);
    if (bean instanceof Promise)
      return bean.then(async (first) => [...beans, first, ...(await lookUpBeans(beanFactory, names.slice(index + 1)))]);
    beans.push(bean);
  }
  return beans;
}
