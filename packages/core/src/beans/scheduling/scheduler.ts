import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { types } from 'node:util';
import type { Logger } from '../../support/logger.js';
import { isThenable } from '../../support/promises.js';
import { appended, removeFrom } from '../../support/short-lists.js';
import { BeanIsAsyncException, describeBean } from '../errors.js';
import { type BeanIdentity, Creation, type Outcome, type Task } from './creation.js';
import { breakingPoint, ringError, waitPath } from './rings.js';

/** A creation that can go on, and what it goes on with. */
interface Resumption {
  readonly creation: Creation;
  readonly outcome: Outcome;
}

export const ABANDONED = 'A bean that getBean could not wait for has failed.';
const START: Outcome = { failed: false, value: undefined };

/**
 * Runs creations, each as a coroutine, from one loop: a chain of dependencies costs no JavaScript stack.
 *
 * A creation that needs an unfinished one waits for it. Only if that would close a ring, within one lookup or
 * across concurrent ones, is an early reference handed out.
 */
export class Scheduler {
  /** The creation whose code is running. */
  current: Creation | undefined;
  /** Carries `current` across a bean's own `await`. It slows every promise on Node 20, so it is off when idle. */
  readonly #caller = new AsyncLocalStorage<Creation | undefined>();
  #unfinished = 0;
  #idleCallbacks: (() => void)[] = [];

  constructor(private readonly logger: Logger) {}

  /** Runs a task to its end, now. If it has to wait, it goes on in the background and this throws. */
  runSync<T>(task: Task<T>): T {
    const lookup = this.#begin(task, false);
    if (lookup.outcome) return unwrap(lookup.outcome) as T;
    const error = asyncBeanError(awaitedBean(lookup));
    const { requester } = lookup;
    if (requester) removeFrom(requester.waitsFor, lookup);
    this.promiseOf(lookup).catch((failure) => this.logger.warn(ABANDONED, failure));
    throw error;
  }

  async runAsync<T>(task: Task<T>): Promise<T> {
    return this.run(task);
  }

  /** The result itself if the task did not have to wait, else a promise of it. */
  run<T>(task: Task<T>): T | Promise<T> {
    const lookup = this.#begin(task, true);
    return (lookup.outcome ? unwrap(lookup.outcome) : this.promiseOf(lookup)) as T | Promise<T>;
  }

  /** Starts a creation on behalf of the current one, and runs it as far as it gets without waiting. */
  start(creation: Creation): void {
    this.#adopt(creation, this.current);
    this.#drain([{ creation, outcome: START }], creation.lookup);
    // If it is unfinished, the requester joins it like any other.
    removeFrom(creation.requester!.waitsFor, creation);
  }

  /** Calls a bean's own code and waits for it. Lookups that it makes count as the current creation's. */
  *call(receiver: unknown, method: (...args: never[]) => unknown, ...args: unknown[]): Task<unknown> {
    const creation = this.current!;
    const invoke = (): unknown => Reflect.apply(method, receiver, args);
    const result =
      creation.lookup.async || types.isAsyncFunction(method) ? this.#caller.run(creation, invoke) : invoke();
    return isPending(result, receiver, args[0]) ? yield result : result;
  }

  /** The creation on whose behalf the calling code runs, if any. */
  caller(): Creation | undefined {
    const creation = this.current ?? this.#caller.getStore();
    return creation?.outcome ? undefined : creation;
  }

  /** Runs code that a bean set off, but that is no part of its creation. */
  detached<T>(action: () => T): T {
    return this.#caller.getStore() ? this.#caller.run(undefined, action) : action();
  }

  /** Settles when nothing is being created. */
  async idle(): Promise<void> {
    if (this.#unfinished > 0) await new Promise<void>((resolve) => this.#idleCallbacks.push(resolve));
  }

  #begin(task: Task<unknown>, async: boolean): Creation {
    const lookup = new Creation(task);
    this.#adopt(lookup, this.caller());
    lookup.lookup = lookup;
    lookup.async = async;
    this.#drain([{ creation: lookup, outcome: START }], lookup);
    if (!lookup.outcome) lookup.asyncScope = new AsyncResource('VernalLookup');
    return lookup;
  }

  #adopt(creation: Creation, requester: Creation | undefined): void {
    creation.started = true;
    this.#unfinished++;
    if (!requester) return;
    creation.requester = requester;
    creation.lookup = requester.lookup;
    requester.waitsFor.push(creation);
  }

  promiseOf(creation: Creation): Promise<unknown> {
    return new Promise((resolve, reject) => {
      creation.onFinished = (outcome) => (outcome.failed ? reject(outcome.error) : resolve(outcome.value));
    });
  }

  #drain(ready: Resumption[], lookup: Creation): void {
    const outer = this.current;
    try {
      for (let next = ready.pop(); next; next = ready.pop()) {
        const owner = next.creation.lookup;
        if (owner !== lookup && owner.asyncScope) this.#resumeWithin(owner.asyncScope, next);
        else this.#resume(next, ready);
      }
    } finally {
      this.current = outer;
    }
  }

  /** Another lookup's creation must see its own request or transaction, not that of whoever woke it. */
  #resumeWithin(scope: AsyncResource, resumption: Resumption): void {
    scope.runInAsyncScope(() => this.#drain([resumption], resumption.creation.lookup));
  }

  #resume({ creation, outcome }: Resumption, ready: Resumption[]): void {
    this.current = creation;
    let next;
    try {
      next = outcome.failed ? creation.task.throw(outcome.error) : creation.task.next(outcome.value);
    } catch (error) {
      return this.#finish(creation, { failed: true, error }, ready);
    }
    if (next.done) return this.#finish(creation, { failed: false, value: next.value }, ready);
    if (next.value instanceof Creation) return this.#join(creation, next.value, ready);
    this.#await(creation, next.value);
  }

  #await(creation: Creation, promise: PromiseLike<unknown>): void {
    creation.hasWaited = true;
    const resume = (settled: Outcome): void => this.#drain([{ creation, outcome: settled }], creation.lookup);
    Promise.resolve(promise).then(
      (value) => resume({ failed: false, value }),
      (error: unknown) => resume({ failed: true, error }),
    );
  }

  #join(creation: Creation, wanted: Creation, ready: Resumption[]): void {
    if (wanted.outcome) return this.#collect(creation, wanted, ready);
    if (wanted.started) return this.#joinUnfinished(creation, wanted, ready);
    this.#adopt(wanted, creation);
    wanted.waiters = appended(wanted.waiters, { creation, wanted });
    ready.push({ creation: wanted, outcome: START });
  }

  #joinUnfinished(creation: Creation, wanted: Creation, ready: Resumption[]): void {
    const ring = waitPath(wanted, creation);
    if (!ring) return wait(creation, wanted, wanted);
    const index = breakingPoint(ring);
    if (index < 0) return void ready.push({ creation, outcome: { failed: true, error: ringError(ring) } });
    if (index === 0) return void ready.push(takeEarly(creation, wanted));
    // The bean asked for has no instance yet. The bean in the ring that has one is handed to its waiter instead.
    const [holder, early] = [ring[index - 1]!, ring[index]!];
    const waiter = early.waiters.find((each) => each.creation === holder);
    if (!waiter) return void ready.push({ creation, outcome: { failed: true, error: ringError(ring) } });
    removeFrom(early.waiters, waiter);
    removeFrom(holder.waitsFor, early);
    wait(creation, wanted, wanted);
    if (waiter.wanted === early) ready.push(takeEarly(holder, early));
    else this.#collect(holder, waiter.wanted, ready, true);
  }

  /** Gives a finished bean to a creation, once every bean that it holds is ready or is in a ring with the taker. */
  #collect(creation: Creation, wanted: Creation, ready: Resumption[], inRing = false): void {
    if (wanted.holds && !wanted.outcome!.failed) this.#collectHolder(creation, wanted, ready, inRing);
    else ready.push({ creation, outcome: wanted.outcome! });
  }

  #collectHolder(creation: Creation, wanted: Creation, ready: Resumption[], inRing: boolean): void {
    const holds = wanted.unreadyHolds();
    const failed = holds.find((held) => held.outcome);
    if (failed) return void ready.push({ creation, outcome: failed.outcome! });
    const unfinished = inRing ? undefined : holds.find((held) => !waitPath(held, creation));
    if (unfinished) return wait(creation, unfinished, wanted);
    for (const held of holds) creation.hold(held);
    ready.push({ creation, outcome: wanted.outcome! });
  }

  #finish(creation: Creation, outcome: Outcome, ready: Resumption[]): void {
    creation.outcome = outcome;
    const { requester } = creation;
    if (requester) {
      removeFrom(requester.waitsFor, creation);
      if (!creation.bean) for (const held of creation.unreadyHolds()) requester.hold(held);
    }
    const { waiters } = creation;
    creation.waiters = [];
    waiters.forEach((waiter) => removeFrom(waiter.creation.waitsFor, creation));
    // What a creation holds was waiting for it; with one waiter, that wait can only have gone through the waiter.
    const inRing = waiters.length === 1 && waiters[0]!.wanted === creation && waiters[0]!.creation.bean !== undefined;
    waiters.forEach((waiter) => this.#collect(waiter.creation, waiter.wanted, ready, inRing));
    creation.onFinished?.(outcome);
    if (--this.#unfinished > 0) return;
    this.#caller.disable();
    for (const callback of this.#idleCallbacks.splice(0)) callback();
  }
}

/** A bean that is handed back, and happens to be a thenable, is not a promise to wait for. */
export function isPending(result: unknown, receiver: unknown, argument?: unknown): result is PromiseLike<unknown> {
  return result !== receiver && result !== argument && isThenable(result);
}

function wait(creation: Creation, blocker: Creation, wanted: Creation): void {
  creation.waitsFor.push(blocker);
  blocker.waiters.push({ creation, wanted });
}

function takeEarly(holder: Creation, early: Creation): Resumption {
  holder.hold(early);
  try {
    return { creation: holder, outcome: { failed: false, value: early.earlyReference!() } };
  } catch (error) {
    return { creation: holder, outcome: { failed: true, error } };
  }
}

export function unwrap(outcome: Outcome): unknown {
  if (outcome.failed) throw outcome.error;
  return outcome.value;
}

/** The bean whose promise a lookup is waiting for, in the end. */
function awaitedBean(lookup: Creation): BeanIdentity | undefined {
  let bean;
  const seen = new Set<Creation>();
  for (let at: Creation | undefined = lookup; at && !seen.has(at); at = at.waitsFor[0]) {
    seen.add(at);
    bean = at.bean ?? bean;
  }
  return bean;
}

export function asyncBeanError(bean: BeanIdentity | undefined): BeanIsAsyncException {
  const subject = bean ? describeBean(bean.name, bean.location) : 'a bean';
  return new BeanIsAsyncException(
    bean?.name ?? '',
    `This lookup cannot wait, but creating ${subject} returned a promise. Use getBeanAsync, ` +
      'or make the bean an eager singleton, which start-up awaits.',
    { location: bean?.location },
  );
}
