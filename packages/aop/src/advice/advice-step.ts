import { IllegalArgumentException } from '@vernal/core';
import type { Method } from '../pointcut/method.js';
import type { AdvisedSubject } from '../pointcut/pointcut.js';
import type { MethodInvocation } from './advice.js';

export type AdviceKind = 'around' | 'before' | 'after' | 'afterReturning' | 'afterThrowing';

/** One call, as it is handed down a chain. */
export interface Frame {
  readonly proxy: object;
  readonly target: object;
  readonly args: unknown[];
  /** How the method has run. Never undefined, which takes more bytecode in an object literal than a string does. */
  ran: 'not yet' | 'synchronously' | 'with a promise';
}

/**
 * What one step of a chain knows of a call. A subclass is the view that its advice gets: a `MethodInvocation`, a
 * `JoinPoint`. The chain makes the instances and borrows only the prototype, so a subclass has methods and getters,
 * but no constructor, fields or `#private` members.
 */
export abstract class StepCall {
  declare frame: Frame;
  declare readonly method: Method;
  declare readonly subject: AdvisedSubject;
  /** Runs the rest of the chain. In any step but an around step, it throws. */
  declare readonly proceed: (args?: readonly unknown[]) => unknown;

  get proxy(): object {
    return this.frame.proxy;
  }

  get target(): object {
    return this.frame.target;
  }

  /** Shared with the other steps. */
  get args(): unknown[] {
    return this.frame.args;
  }

  /** The arguments for the rest of the chain, where `proceed` was given some. */
  replacementArguments(args: readonly unknown[]): unknown[] {
    if (Array.isArray(args)) return [...args];
    throw new IllegalArgumentException(
      `proceed() takes the arguments for ${this.method} as one array: proceed([a, b]).`,
    );
  }
}

/** One piece of advice on one method. The chain supplies the control flow of its kind, promises included. */
export interface AdviceStep<Call extends StepCall = StepCall> {
  readonly kind: AdviceKind;
  /** Names the advice in messages. */
  readonly description: string;
  readonly callClass: { readonly prototype: Call };
  /**
   * Runs the advice and returns what it returns. `outcome` is the result or the error, for the kinds that have one.
   * It is called with no `this`.
   */
  advise(this: void, call: Call, outcome?: unknown): unknown;
}

/** Advice that makes its own step, as an aspect's does. It is asked once for each method that its pointcut selects. */
export interface SteppedAdvice {
  createAdviceStep(method: Method, subject: AdvisedSubject): AdviceStep | undefined;
}

export class InterceptedCall extends StepCall implements MethodInvocation {
  getMethod(): Method {
    return this.method;
  }

  getArguments(): unknown[] {
    return this.args;
  }

  getThis(): object {
    return this.target;
  }

  getProxy(): object {
    return this.proxy;
  }
}
