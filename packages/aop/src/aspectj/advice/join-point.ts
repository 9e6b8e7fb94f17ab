import { IllegalArgumentException, libraryInterface, type SourceLocation } from '@vernal/core';
import { StepCall } from '../../advice/advice-step.js';
import type { MethodSignature } from './method-signature.js';

/** The call that advice runs on. Advice gets it by declaring it as its first parameter. */
export interface JoinPoint {
  /** A copy of the arguments. To change them, pass others to `proceed`. */
  getArgs(): unknown[];
  /** The proxy, or in a woven class the object itself. */
  getThis<T = object>(): T;
  getTarget<T = object>(): T;
  getSignature(): MethodSignature;
  getKind(): 'method-execution';
  /** Where the method is declared. */
  getSourceLocation(): SourceLocation | undefined;
  /** `execution(Cart.add(..))` */
  toShortString(): string;
  /** `execution(void shop.Cart.add(Item))` */
  toString(): string;
  /** `execution(public void shop.Cart.add(shop.Item))` */
  toLongString(): string;
}
/** The interface as a value. */
export const JoinPoint = libraryInterface<JoinPoint>('@vernal/aop', 'JoinPoint');

/** The call that around advice runs on. `Result` is what the advice takes the method to return. */
export interface ProceedingJoinPoint<Result = unknown> extends JoinPoint {
  /** Runs the inner advice and the method, with other arguments if given. It may be called again, or after an `await`. */
  proceed(args?: readonly unknown[]): Result;
}
/** The interface as a value. */
export const ProceedingJoinPoint = libraryInterface<ProceedingJoinPoint>('@vernal/aop', 'ProceedingJoinPoint', {
  extends: [JoinPoint],
});

export class JoinPointCall extends StepCall implements ProceedingJoinPoint {
  /** On the prototype that each step has for itself. */
  declare readonly signature: MethodSignature;

  getArgs(): unknown[] {
    return [...this.args];
  }

  getThis<T>(): T {
    return this.proxy as T;
  }

  getTarget<T>(): T {
    return this.target as T;
  }

  getSignature(): MethodSignature {
    return this.signature;
  }

  getKind(): 'method-execution' {
    return 'method-execution';
  }

  getSourceLocation(): SourceLocation | undefined {
    return this.method.declarations[0]?.location;
  }

  toShortString(): string {
    return `execution(${this.signature.toShortString()})`;
  }

  override toString(): string {
    return `execution(${this.signature.toString()})`;
  }

  toLongString(): string {
    return `execution(${this.signature.toLongString()})`;
  }

  override replacementArguments(given: readonly unknown[]): unknown[] {
    const args = super.replacementArguments(given);
    if (args.length === this.args.length || this.signature.takes(args.length)) return args;
    throw new IllegalArgumentException(`proceed() was given ${args.length} arguments for ${this.signature}.`);
  }
}
