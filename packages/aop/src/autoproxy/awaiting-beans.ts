// Advice beans are looked up in the middle of another bean's creation, and may themselves need that bean, or a wait.

import {
  type Awaitable,
  BeanCurrentlyInCreationException,
  BeanIsAsyncException,
  type ConfigurableListableBeanFactory,
} from '@vernal/core';

/** Tries at once. If a bean that it looks up has to wait, it tries again after `load`. */
export function awaitingBeans<T>(attempt: () => T, load: () => Promise<void>): Awaitable<T> {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof BeanIsAsyncException)) throw error;
    return load().then(attempt);
  }
}

/** Creates the named beans in order, and gives those that do not themselves wait for the bean being created. */
export async function loadBeans(
  beanFactory: ConfigurableListableBeanFactory,
  names: readonly string[],
): Promise<Map<string, unknown>> {
  const beans = new Map<string, unknown>();
  for (const name of names) {
    try {
      if (!beanFactory.isCurrentlyInCreation(name)) beans.set(name, await beanFactory.getBeanAsync(name));
    } catch (error) {
      if (!needsUnfinishedBean(error, beanFactory)) throw error;
    }
  }
  return beans;
}

/** Whether a lookup failed only because it came too early: for a bean that is still being created further out. */
export function needsUnfinishedBean(error: unknown, beanFactory: ConfigurableListableBeanFactory): boolean {
  if (error instanceof BeanCurrentlyInCreationException && beanFactory.isCurrentlyInCreation(error.beanName))
    return true;
  return error instanceof Error && needsUnfinishedBean(error.cause, beanFactory);
}
