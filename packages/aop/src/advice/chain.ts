import { isThenable } from '@vernal/core';
import type { Method } from '../pointcut/method.js';
import type { AdvisedSubject } from '../pointcut/pointcut.js';
import type { AdviceStep, StepCall } from './advice-step.js';
import type { DefaultAdvisorAdapterRegistry } from './advisor-adapters.js';
import type { MatchedAdvisor } from './advisor-matching.js';
import { AopInvocationException } from './errors.js';
import {
  aroundFlow,
  beforeFlow,
  callClass,
  type Chain,
  guardedFlow,
  notingFlow,
  proceedingCallClass,
  promisedFlow,
  returningFlow,
  throwingFlow,
  type Wait,
} from './flows.js';
import { specialize } from './specialize.js';

/** What a method's chain is built from. */
export interface ChainSpec {
  readonly method: Method;
  readonly subject: AdvisedSubject;
  /** Outermost first. */
  readonly advisors: readonly MatchedAdvisor[];
  readonly adapters: DefaultAdvisorAdapterRegistry;
}

export interface BuiltChain {
  readonly chain: Chain;
  /** Whether its outermost step, which waits for the result anyway, puts the proxy in the place of the target. */
  readonly keepsTargetIn: boolean;
}

/** Nests the advice of one method around `end`, which calls the method itself. */
export function buildChain({ method, subject, advisors, adapters }: ChainSpec, end: Chain): BuiltChain {
  const steps = advisors.flatMap(({ advisor, test }) =>
    adapters.stepsOf(advisor, method, subject).map((step) => ({ step, test })),
  );
  const hasAround = steps.some(({ step }) => step.kind === 'around');
  let chain = hasAround && !method.async ? specialize(notingFlow, end) : end;
  const [outermost] = steps;
  const isAfter = outermost?.step.kind === 'afterReturning' || outermost?.step.kind === 'after';
  const keeper = method.async && isAfter && !outermost.test ? outermost : undefined;
  for (const each of steps.toReversed()) {
    const { step, test } = each;
    const advised = buildStep(step, method, subject, chain, each === keeper);
    chain = test ? specialize(guardedFlow, test, advised, chain) : advised;
    // Only these can leave an async method without the promise of its target: by throwing, or by not proceeding.
    const mayCutShort = test !== undefined || step.kind === 'around' || step.kind === 'before';
    if (method.async && mayCutShort) chain = specialize(promisedFlow, chain);
  }
  return { chain, keepsTargetIn: keeper !== undefined };
}

function buildStep(
  step: AdviceStep,
  method: Method,
  subject: AdvisedSubject,
  next: Chain,
  keepsTargetIn: boolean,
): Chain {
  const { kind, advise } = step;
  if (kind === 'around') {
    const Proceeding = asViewOf(step, specialize(proceedingCallClass, next), { method, subject });
    return specialize(aroundFlow, Proceeding, advise, (result, call) => checkAroundResult(step, result, call));
  }
  const Call = asViewOf(step, specialize(callClass), { method, subject, proceed: () => refuseToProceed(step) });
  const wait: Wait = (pending, then) => {
    if (!method.returnsPromise) throw cannotWait(step, method, pending);
    return Promise.resolve(pending).then(then);
  };
  switch (kind) {
    case 'before':
      return specialize(beforeFlow, Call, advise, next, wait);
    case 'afterReturning':
      return specialize(returningFlow, Call, advise, next, wait, keepsTargetIn);
    case 'afterThrowing':
      return specialize(throwingFlow, Call, advise, next, wait);
    case 'after':
      return specialize(
        returningFlow,
        Call,
        advise,
        specialize(throwingFlow, Call, advise, next, wait),
        wait,
        keepsTargetIn,
      );
  }
}

/** Gives a step's own class the methods that its advice expects, and the members that are the same on every call. */
function asViewOf<Call extends { prototype: object }>(step: AdviceStep, Call: Call, members: Partial<StepCall>): Call {
  Object.setPrototypeOf(Call.prototype, step.callClass.prototype);
  Object.assign(Call.prototype, members);
  return Call;
}

/** Around advice may give a promise only in place of one. What the method returned tells, or else its declaration. */
function checkAroundResult(step: AdviceStep, result: unknown, call: StepCall): unknown {
  const { frame, method } = call;
  if (method.async || frame.ran === 'with a promise' || !isThenable(result) || method.returnsPromise) return result;
  if (frame.ran === 'synchronously' || method.returnsPromise === false) {
    const error = cannotWait(step, method, result);
    // The caller is told that the call failed, so the advice must not go on to make it.
    Object.assign(call, {
      proceed: (): never => {
        throw error;
      },
    });
    throw error;
  }
  return Promise.resolve(result).then((value) => {
    if (frame.ran === 'synchronously') throw cannotWait(step, method, result);
    return value;
  });
}

function cannotWait(step: AdviceStep, method: Method, pending: PromiseLike<unknown>): AopInvocationException {
  // This error is thrown in its place, so a later rejection must not also end the process.
  Promise.resolve(pending).catch(() => {});
  const nature =
    method.returnsPromise === false ? 'is synchronous' : 'is neither async nor declared to return a promise';
  return new AopInvocationException(
    `The advice ${step.description} returned a promise, but ${method} ${nature}, so nothing can wait for it. ` +
      'Make the advice synchronous, make the method async, or leave the method out of the pointcut.',
  );
}

function refuseToProceed(step: AdviceStep): never {
  throw new AopInvocationException(`The advice ${step.description} called proceed(), which only around advice can do.`);
}
