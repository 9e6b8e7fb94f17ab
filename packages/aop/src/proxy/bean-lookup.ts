import { type Awaitable, type BeanFactory, BeanIsAsyncException } from '@vernal/core';

/** The named beans, in order: at once if they can be had at once, and otherwise a promise of them. */
export function lookUpBeans(beanFactory: BeanFactory, names: readonly string[]): Awaitable<unknown[]> {
  const beans: unknown[] = [];
  try {
    for (const name of names) beans.push(beanFactory.getBean(name));
    return beans;
  } catch (error) {
    if (!(error instanceof BeanIsAsyncException)) throw error;
  }
  return (async () => {
    for (const name of names.slice(beans.length)) beans.push(await beanFactory.getBeanAsync(name));
    return beans;
  })();
}
