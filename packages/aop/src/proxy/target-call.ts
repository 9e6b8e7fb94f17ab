// The end of a proxy's chain, where a call leaves for the target. The method is looked up anew on each call.

import { AopInvocationException } from '../advice/errors.js';
import type { Chain } from '../advice/flows.js';
import { specialize } from '../advice/specialize.js';
import type { Method } from '../pointcut/method.js';

/** A target, as far as calling it goes. */
export type Callable = Record<string, (...args: unknown[]) => unknown>;

type TargetCall = (frame: { target: Callable; args: unknown[] }) => unknown;

/** For a target that is known to have the method. */
export function targetCall({ name, length }: Method): Chain {
  // V8 can do without the array of arguments only if it is never spread.
  return specialize([passingNone, passingOne, passingTwo][length] ?? passingAll, name) as Chain;
}

/** For a target that may lack the method, or be missing. */
export function checkedTargetCall(method: Method): Chain {
  return ({ target, args }) => {
    if (typeof (target as Callable | undefined)?.[method.name] === 'function')
      return (target as Callable)[method.name]!(...args);
    const problem = target
      ? `its target, a ${target.constructor?.name}, has no such method`
      : 'the proxy has no target';
    throw new AopInvocationException(`No advice answered the call to ${method}, and ${problem}.`);
  };
}

function passingNone(name: string): TargetCall {
  return ({ target, args }) => (args.length === 0 ? target[name]!() : target[name]!(...args));
}

function passingOne(name: string): TargetCall {
  return ({ target, args }) => (args.length === 1 ? target[name]!(args[0]) : target[name]!(...args));
}

function passingTwo(name: string): TargetCall {
  return ({ target, args }) => (args.length === 2 ? target[name]!(args[0], args[1]) : target[name]!(...args));
}

function passingAll(name: string): TargetCall {
  return ({ target, args }) => target[name]!(...args);
}
