import { BeanDefinition, GenericApplicationContext, RuntimeBeanReference } from '@vernal/core';
import type { ApplicationContextOptions, BeanDefinitionInit } from '@vernal/core';

export const ref = (name: string) => new RuntimeBeanReference(name);
export const args = (...values: unknown[]) => values.map((value) => ({ value }));
export const tick = () => new Promise((resolve) => setImmediate(resolve));

/** A context with these definitions, not yet refreshed, whose warnings are collected. */
export function define(definitions: Record<string, BeanDefinitionInit>, options: ApplicationContextOptions = {}) {
  const warnings: string[] = [];
  const context = new GenericApplicationContext({ logger: { warn: (message) => warnings.push(message) }, ...options });
  for (const [name, init] of Object.entries(definitions))
    context.registerBeanDefinition(name, new BeanDefinition(init));
  return Object.assign(context, { warnings });
}

export async function start(definitions: Record<string, BeanDefinitionInit>, options?: ApplicationContextOptions) {
  const context = define(definitions, options);
  await context.refresh();
  return context;
}

export async function failure(work: Promise<unknown> | (() => unknown)): Promise<any> {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    return error;
  }
  throw new Error('It did not fail.');
}

export function rootCause(error: any): any {
  return error.cause ? rootCause(error.cause) : error;
}

/** A promise that the test settles. */
export function gate() {
  let open!: () => void;
  let fail!: (error: Error) => void;
  const passed = new Promise<void>((resolve, reject) => ([open, fail] = [resolve, reject]));
  return { passed, open, fail };
}
