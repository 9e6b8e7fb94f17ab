import { isThenable } from '@vernal/core';
import type { Method } from '../pointcut/method.js';
import type { AdvisedSubject, CallTest } from '../pointcut/pointcut.js';
import type { AdviceStep } from './advice-step.js';
import { AopInvocationException } from './errors.js';
import {
  aroundFlow,
  beforeFlow,
  type CallClass,
  callClass,
  type Chain,
  type ChainCall,
  guardedFlow,
  promisedFlow,
  returningFlow,
  throwingFlow,
  type Wait,
} from './flows.js';
import { specialize } from './specialize.js';

/** A step, with what is left of its pointcut to test on each call. */
export interface Link {
  readonly step: AdviceStep;
  readonly test: CallTest | undefined;
}

/** In `ChainCall.returned` until the advice proceeds. */
const NOT_PROCEEDED = Symbol('not proceeded');

/** Nests the steps of one method around `end`, the first outermost. */
export function buildChain(method: Method, subject: AdvisedSubject, links: readonly Link[], end: Chain): Chain {
  return links.reduceRight((next, { step, test }) => {
    const advised = buildStep(step, method, subject, next);
    const chain = test ? specialize(guardedFlow, test, advised, next) : advised;
    // Only these can leave an async method without the promise of its target: by throwing, or by not proceeding.
    const mayCutShort = test !== undefined || step.kind === 'around' || step.kind === 'before';
    return method.async && mayCutShort ? specialize(promisedFlow, chain) : chain;
  }, end);
}

function buildStep(step: AdviceStep, method: Method, subject: AdvisedSubject, next: Chain): Chain {
  const { kind, advise } = step;
  const proceed = kind === 'around' ? next : (): never => refuseToProceed(step);
  const Call: CallClass = specialize(callClass, proceed, NOT_PROCEEDED);
  Object.setPrototypeOf(Call.prototype, step.callClass.prototype);
  Object.assign(Call.prototype, { method, subject });

  const wait: Wait = (pending, then) => {
    if (!method.returnsPromise) throw cannotWait(step, method, pending);
    return Promise.resolve(pending).then(then);
  };
  switch (kind) {
    case 'around':
      return specialize(aroundFlow, Call, advise, (promise, call) => checkAroundPromise(step, method, promise, call));
    case 'before':
      return specialize(beforeFlow, Call, advise, next, wait);
    case 'afterReturning':
      return specialize(returningFlow, Call, advise, next, wait);
    case 'afterThrowing':
      return specialize(throwingFlow, Call, advise, next, wait);
    case 'after':
      return specialize(returningFlow, Call, advise, specialize(throwingFlow, Call, advise, next, wait), wait);
  }
}

/** Around advice may give a promise only in place of one. What the method returned tells, or else its declaration. */
function checkAroundPromise(step: AdviceStep, method: Method, promise: PromiseLike<unknown>, call: ChainCall): unknown {
  if (isThenable(call.returned) || method.returnsPromise) return promise;
  const wasSynchronous = (): boolean => call.returned !== NOT_PROCEEDED && !isThenable(call.returned);
  if (wasSynchronous() || method.returnsPromise === false) {
    const error = cannotWait(step, method, promise);
    // The caller is told that the call failed, so the advice must not go on to make it.
    Object.assign(call, {
      proceed: (): never => {
        throw error;
      },
    });
    throw error;
  }
  return Promise.resolve(promise).then((value) => {
    if (wasSynchronous()) throw cannotWait(step, method, promise);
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
