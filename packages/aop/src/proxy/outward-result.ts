// What leaves a proxy must not be its target, through which later calls would miss their advice.

import { awaitedType, isInstance } from '@vernal/core';
import { specialize } from '../advice/specialize.js';
import type { Method } from '../pointcut/method.js';

/** Gives what the caller gets for an object that a method has returned. */
export type Outward = (result: object | null, target: object | undefined, proxy: object) => unknown;

/** Puts the proxy in the place of a returned `this`, also inside a promise unless the chain has seen to that. */
export function outwardResultOf(method: Method, isKeptIn = false): Outward {
  if (method.async) return specialize(replacingTarget, isKeptIn ? () => false : () => true);
  let mayHoldTarget: boolean | undefined;
  return specialize(replacingTarget, (promise, target) => {
    mayHoldTarget ??= mayResolveTo(target, method);
    // One with more to it, such as a `cancel` method, would lose that.
    return mayHoldTarget && promise.constructor === Promise && Object.keys(promise).length === 0;
  });
}

function mayResolveTo(target: object, { declarations }: Method): boolean {
  const types = declarations.map(({ returnType }) => awaitedType(returnType));
  return types.length === 0 || types.some((type) => type.kind === 'unread' || isInstance(target, type));
}

/** A factory for `specialize`. */
function replacingTarget(looksInside: (promise: Promise<unknown>, target: object) => boolean): Outward {
  const inside = (promise: Promise<unknown>, target: object, proxy: object): unknown =>
    promise.then((value) => (typeof value === 'object' && value === target ? proxy : value));
  return (result, target, proxy) => {
    if (result === target) return proxy;
    return result instanceof Promise && target && looksInside(result, target) ? inside(result, target, proxy) : result;
  };
}
