import {
  AnnotationConfigApplicationContext,
  type ApplicationContextOptions,
  type Class,
  type ConfigurableApplicationContext,
} from '@vernal/core';
import { InversifyBeanFactory } from '@vernal/inversify';
import { expect } from 'chai';
import type { Container } from 'inversify';

const contexts: ConfigurableApplicationContext[] = [];

afterEach(async () => {
  for (const context of contexts.splice(0)) await context.close();
});

/** A context that is not refreshed yet, and is closed after the test. */
export function contextOf(sources: (Class | string)[], container?: Container, options?: ApplicationContextOptions) {
  const classpath = import.meta.dirname;
  const parent = container && new InversifyBeanFactory(container, { classpath });
  const context = new AnnotationConfigApplicationContext(sources, { classpath, parent, ...options });
  contexts.push(context);
  return context;
}

export async function start(...args: Parameters<typeof contextOf>) {
  const context = contextOf(...args);
  await context.refresh();
  return context;
}

/** The names and messages of a failure and its causes. */
export async function failureOf(work: Promise<unknown>): Promise<string> {
  const describe = (error: any): string => (error ? `${error.name}: ${error.message}\n${describe(error.cause)}` : '');
  return work.then(() => expect.fail('It did not fail.'), describe);
}
