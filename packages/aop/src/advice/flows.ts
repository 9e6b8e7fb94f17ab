// The control flow of each kind of advice. These are factories for `specialize`, so each stands alone: it imports no
// value, and calls no neighbour. V8 inlines a chain only up to a total size of bytecode, so what around advice runs
// must stay as small as it is: there, `if` is shorter than `? :`, and `!= null` than `?.`.

import type { CallTest } from '../pointcut/pointcut.js';
import type { AdviceStep, Frame, StepCall } from './advice-step.js';

/** What is left of a call: the inner advice, and then the method. */
export type Chain = (frame: Frame) => unknown;

/** Goes on once a promise from advice is fulfilled, or throws if the method is synchronous. */
export type Wait = (pending: PromiseLike<unknown>, then: () => unknown) => unknown;

export interface CallClass {
  new (frame: Frame): StepCall;
  readonly prototype: object;
}

export interface ProceedingCallClass {
  new (): StepCall;
  readonly prototype: object;
}

type Advise = AdviceStep['advise'];
type Outcome = Partial<PromiseLike<unknown>> | undefined;

/** For a step whose advice cannot proceed. */
export function callClass(): CallClass {
  return class {
    declare frame: Frame;

    constructor(frame: Frame) {
      this.frame = frame;
    }
  } as unknown as CallClass;
}

/** An around step's class knows what comes next. So there is no cursor, and `proceed` can repeat. */
export function proceedingCallClass(next: Chain): ProceedingCallClass {
  return class {
    declare frame: Frame;
    declare replacementArguments: StepCall['replacementArguments'];

    proceed(args?: readonly unknown[]): unknown {
      if (args === undefined) return next(this.frame);
      return this.proceedWith(args);
    }

    proceedWith(args: readonly unknown[]): unknown {
      const { frame } = this;
      const inner = { proxy: frame.proxy, target: frame.target, args: this.replacementArguments(args), ran: frame.ran };
      try {
        return next(inner);
      } finally {
        frame.ran = inner.ran;
      }
    }
  } as unknown as ProceedingCallClass;
}

export function aroundFlow(
  Call: ProceedingCallClass,
  advise: Advise,
  check: (result: unknown, call: StepCall) => unknown,
): Chain {
  return (frame) => {
    const call = new Call();
    // Made here and not in a constructor, this store lets V8 inline `proceed` in advice that many steps share.
    call.frame = frame;
    const result = advise(call) as Outcome;
    if (result != null && result.then) return check(result, call);
    return result;
  };
}

export function beforeFlow(Call: CallClass, advise: Advise, next: Chain, wait: Wait): Chain {
  return (frame) => {
    const pending = advise(new Call(frame)) as Outcome;
    return typeof pending?.then === 'function' ? wait(pending as PromiseLike<unknown>, () => next(frame)) : next(frame);
  };
}

/** With `keepsTargetIn` a promise of the target becomes one of the proxy, which saves the proxy a second promise. */
export function returningFlow(Call: CallClass, advise: Advise, next: Chain, wait: Wait, keepsTargetIn: boolean): Chain {
  return (frame) => {
    const result = next(frame) as Outcome;
    // A thenable target that returns itself is being fluent, not promising anything.
    if (typeof result?.then === 'function' && result !== frame.target) {
      return Promise.resolve(result).then((value) => {
        const pending = advise(new Call(frame), value) as Outcome;
        const given = keepsTargetIn && typeof value === 'object' && value === frame.target ? frame.proxy : value;
        return typeof pending?.then === 'function' ? Promise.resolve(pending).then(() => given) : given;
      });
    }
    const pending = advise(new Call(frame), result) as Outcome;
    return typeof pending?.then === 'function' ? wait(pending as PromiseLike<unknown>, () => result) : result;
  };
}

export function throwingFlow(Call: CallClass, advise: Advise, next: Chain, wait: Wait): Chain {
  return (frame) => {
    let result: Outcome;
    try {
      result = next(frame) as Outcome;
    } catch (error) {
      const pending = advise(new Call(frame), error) as Outcome;
      if (typeof pending?.then !== 'function') throw error;
      return wait(pending as PromiseLike<unknown>, () => Promise.reject(error));
    }
    if (typeof result?.then !== 'function' || result === frame.target) return result;
    return Promise.resolve(result).catch(async (error: unknown) => {
      await advise(new Call(frame), error);
      throw error;
    });
  };
}

/** Skips a step on the calls that fail its pointcut's test. */
export function guardedFlow(test: CallTest, advised: Chain, next: Chain): Chain {
  return (frame) => (test(frame.proxy, frame.target, frame.args) ? advised(frame) : next(frame));
}

/** Keeps an async method's word: it gives a promise, whatever its advice returns or throws. */
export function promisedFlow(next: Chain): Chain {
  return (frame) => {
    try {
      return Promise.resolve(next(frame));
    } catch (error) {
      return Promise.reject(error);
    }
  };
}

/** Notes how the method ran, which tells whether around advice may give a promise in its place. */
export function notingFlow(end: Chain): Chain {
  return (frame) => {
    frame.ran = 'synchronously';
    const result = end(frame) as Outcome;
    if (result != null && typeof result.then === 'function') frame.ran = 'with a promise';
    return result;
  };
}
