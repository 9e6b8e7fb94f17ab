// The control flow of each kind of advice. These are factories for `specialize`, so each stands alone: it imports no
// value, and calls no neighbour. They are kept small, because V8 inlines a chain only up to a total size.

import type { CallTest } from '../pointcut/pointcut.js';
import type { AdviceStep, StepCall } from './advice-step.js';

/** What is left of a call: the inner advice, and then the target. */
export type Chain = (proxy: object, target: object, args: unknown[]) => unknown;

/** Goes on once a promise from advice is fulfilled, or throws if the method is synchronous. */
export type Wait = (pending: PromiseLike<unknown>, then: () => unknown) => unknown;

export interface ChainCall extends StepCall {
  /** What the latest `proceed` gave. */
  returned: unknown;
}

export interface CallClass {
  new (proxy: object, target: object, args: unknown[]): ChainCall;
  readonly prototype: object;
}

type Advise = AdviceStep['advise'];
type Outcome = Partial<PromiseLike<unknown>> | undefined;

/** Each step has a class of its own, which knows what comes next. So there is no cursor, and `proceed` can repeat. */
export function callClass(next: Chain, notProceeded: symbol): CallClass {
  return class {
    declare proxy: object;
    declare target: object;
    declare args: unknown[];
    declare returned: unknown;

    constructor(proxy: object, target: object, args: unknown[]) {
      this.proxy = proxy;
      this.target = target;
      this.args = args;
      this.returned = notProceeded;
    }

    proceed(this: ChainCall, args?: readonly unknown[]): unknown {
      this.returned = undefined;
      return (this.returned = next(
        this.proxy,
        this.target,
        args === undefined ? this.args : this.replacementArguments(args),
      ));
    }
  } as unknown as CallClass;
}

export function aroundFlow(
  Call: CallClass,
  advise: Advise,
  check: (promise: PromiseLike<unknown>, call: ChainCall) => unknown,
): Chain {
  return (proxy, target, args) => {
    const call = new Call(proxy, target, args);
    const result = advise(call) as Outcome;
    return typeof result?.then === 'function' ? check(result as PromiseLike<unknown>, call) : result;
  };
}

export function beforeFlow(Call: CallClass, advise: Advise, next: Chain, wait: Wait): Chain {
  return (proxy, target, args) => {
    const pending = advise(new Call(proxy, target, args)) as Outcome;
    if (typeof pending?.then !== 'function') return next(proxy, target, args);
    return wait(pending as PromiseLike<unknown>, () => next(proxy, target, args));
  };
}

export function returningFlow(Call: CallClass, advise: Advise, next: Chain, wait: Wait): Chain {
  return (proxy, target, args) => {
    const result = next(proxy, target, args) as Outcome;
    // A thenable target that returns itself is being fluent, not promising anything.
    if (typeof result?.then === 'function' && result !== target) {
      return Promise.resolve(result).then((value) => {
        const pending = advise(new Call(proxy, target, args), value) as Outcome;
        return typeof pending?.then === 'function' ? Promise.resolve(pending).then(() => value) : value;
      });
    }
    const pending = advise(new Call(proxy, target, args), result) as Outcome;
    return typeof pending?.then === 'function' ? wait(pending as PromiseLike<unknown>, () => result) : result;
  };
}

export function throwingFlow(Call: CallClass, advise: Advise, next: Chain, wait: Wait): Chain {
  return (proxy, target, args) => {
    let result: Outcome;
    try {
      result = next(proxy, target, args) as Outcome;
    } catch (error) {
      const pending = advise(new Call(proxy, target, args), error) as Outcome;
      if (typeof pending?.then !== 'function') throw error;
      return wait(pending as PromiseLike<unknown>, () => Promise.reject(error));
    }
    if (typeof result?.then !== 'function' || result === target) return result;
    return Promise.resolve(result).catch(async (error: unknown) => {
      await advise(new Call(proxy, target, args), error);
      throw error;
    });
  };
}

/** Skips a step on the calls that fail its pointcut's test. */
export function guardedFlow(test: CallTest, advised: Chain, next: Chain): Chain {
  return (proxy, target, args) =>
    test(proxy, target, args) ? advised(proxy, target, args) : next(proxy, target, args);
}

/** Keeps an async method's word: it gives a promise, whatever its advice returns or throws. */
export function promisedFlow(next: Chain): Chain {
  return (proxy, target, args) => {
    try {
      return Promise.resolve(next(proxy, target, args));
    } catch (error) {
      return Promise.reject(error);
    }
  };
}
