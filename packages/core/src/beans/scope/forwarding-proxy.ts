import { inspect } from 'node:util';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class, Type } from '../../reflect/type-model.js';
import { findMethods, runtimeClassOf } from '../../reflect/type-reader.js';
import { hasMethod } from '../callbacks.js';

/**
 * An object of `type` that asks `target` for the real one at each use. Questions that the type alone answers, such
 * as `instanceof`, or whether it is a thenable, do not count as a use.
 */
export function createForwardingProxy(type: Class | Type, target: () => unknown): object {
  const reference = typeof type === 'object' && type.kind === 'reference' ? type : undefined;
  const beanClass = typeof type === 'function' ? type : reference && runtimeClassOf(reference.declaration);
  const prototype = (beanClass?.prototype ??
    (typeof type === 'object' && type.kind === 'array' ? Array : Object).prototype) as object;
  const declares = (key: string | symbol): boolean =>
    hasMethod(prototype, key) ||
    (!beanClass && !!reference && typeof key === 'string' && findMethods(reference, key).length > 0);
  const real = (): Record<string | symbol, unknown> => target() as Record<string | symbol, unknown>;

  const methods = new Map<string | symbol, (...args: unknown[]) => unknown>();
  const forwardingMethod = (key: string | symbol): unknown => {
    if (!methods.has(key)) {
      methods.set(key, (...args) => {
        const receiver = real();
        const result = Reflect.apply(receiver[key] as () => unknown, receiver, args);
        return result === receiver ? proxy : result;
      });
    }
    return methods.get(key);
  };

  // `inspect` looks at a proxy's own target, and calls this with the proxy.
  const shell = Object.create(prototype, {
    [inspect.custom]: { value: () => `[${prototype.constructor.name} on demand]`, configurable: true },
  });
  const proxy: object = new Proxy(shell as object, {
    get(_, key) {
      if (key === 'constructor') return prototype.constructor;
      if (declares(key)) return forwardingMethod(key);
      if (key === 'then') return undefined;
      const value = real()[key];
      return typeof value === 'function' ? forwardingMethod(key) : value;
    },
    set: (_, key, value) => Reflect.set(real(), key, value),
    has: (_, key) => key in prototype || declares(key),
    deleteProperty: (_, key) => Reflect.deleteProperty(real(), key),
    ownKeys: () => Reflect.ownKeys(real()),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(real(), key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
  if (reference && !beanClass) declareInterfaces(proxy, reference);
  return proxy;
}
