import type { Class } from '@vernal/core';
import type { Method } from '../pointcut/method.js';
import type { Advisor } from './advisor.js';

/** The aspects that each woven function runs. The weaver writes it; proxies read it, so as not to run them again. */
export const wovenAspects = new WeakMap<object, ReadonlySet<Class>>();

export function isWovenInto(method: Method, { aspectClass }: Advisor): boolean {
  if (!aspectClass) return false;
  const implementation = Object.getOwnPropertyDescriptor(method.declaringClass.prototype, method.name)?.value as object;
  return wovenAspects.get(implementation)?.has(aspectClass) ?? false;
}
