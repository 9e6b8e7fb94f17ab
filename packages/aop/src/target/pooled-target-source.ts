import {
  type Awaitable,
  declareInterfaces,
  DisposableBean,
  IllegalArgumentException,
  IllegalStateException,
} from '@vernal/core';
import type { Pool } from 'lightning-pool';
import { AbstractPrototypeBasedTargetSource } from './bean-target-sources.js';

/**
 * Lends each call a target from a pool. A method that returns a promise waits for a free one, and keeps it until the
 * promise settles. A synchronous method cannot wait, so it fails if none is free.
 */
export class CommonsPool2TargetSource extends AbstractPrototypeBasedTargetSource implements DisposableBean {
  static {
    declareInterfaces(this, DisposableBean);
  }

  /** The most targets that exist at once; negative for no limit. */
  maxSize: number = 8;
  /** How many targets are made at the start, and kept however long they are idle. */
  minIdle: number = 0;
  /** The milliseconds that a call waits for a target; negative for no limit. */
  maxWait: number = -1;
  /** Whether a call waits at all. */
  blockWhenExhausted: boolean = true;
  /** The milliseconds between looks for idle targets to destroy; negative for never. */
  timeBetweenEvictionRunsMillis: number = -1;
  /** The milliseconds that a target is idle before it may be destroyed. */
  minEvictableIdleTimeMillis: number = 30 * 60 * 1000;

  #pool: Pool<object> | undefined;
  #lendingNow = false;
  readonly #waiting = new Set<(error: Error) => void>();
  readonly #destructions = new Set<Promise<void>>();

  setMaxSize(maxSize: number): void {
    this.maxSize = maxSize;
  }

  async afterPropertiesSet(): Promise<void> {
    if (this.maxSize === 0)
      throw new IllegalArgumentException(
        `The pool of '${this.beanName}' has a maxSize of 0, so no call could ever run.`,
      );
    const max = this.maxSize < 0 ? Infinity : this.maxSize;
    const min = Math.max(Math.min(this.minIdle, max), 0);
    const { Pool } = await import('lightning-pool');
    const pool = new Pool<object>(
      {
        create: () => (this.#lendingNow ? super.getTarget() : Promise.resolve(super.getTargetAsync())),
        destroy: (target) => this.#destroyPooled(target),
      },
      {
        max,
        // The library's own `minIdle` makes targets beyond `max`.
        min,
        maxQueue: Infinity,
        fifo: false,
        acquireTimeoutMillis: Math.max(this.maxWait, 0),
        houseKeepInterval: Math.max(this.timeBetweenEvictionRunsMillis, 0),
        idleTimeoutMillis: this.minEvictableIdleTimeMillis,
      },
    );
    this.#pool = pool;
    try {
      const ready = await Promise.all(Array.from({ length: min }, () => pool.acquire()));
      for (const target of ready) pool.release(target);
    } catch (error) {
      await this.destroy();
      throw error;
    }
  }

  getActiveCount(): number {
    return this.#pool?.acquired ?? 0;
  }

  getIdleCount(): number {
    return this.#pool?.available ?? 0;
  }

  override getTarget(): object {
    const pool = this.#openPool();
    if (this.#isExhausted(pool))
      throw this.#exhausted('a synchronous call cannot wait. Make the method async, or raise maxSize');
    // With room in the pool, and a factory that does not wait, the library calls back before it returns.
    let lent: { error: unknown; target: object | undefined } | undefined;
    this.#lendingNow = true;
    try {
      pool.acquire((error, target) => (lent = { error, target }));
    } finally {
      this.#lendingNow = false;
    }
    if (!lent?.target) throw lent?.error;
    return lent.target;
  }

  override getTargetAsync(): Awaitable<object> {
    const pool = this.#openPool();
    if (this.#isExhausted(pool) && (!this.blockWhenExhausted || this.maxWait === 0))
      throw this.#exhausted('calls are set not to wait');
    // The library forgets a call whose target is still being made when it closes, so the waiting calls are kept here.
    return new Promise<object>((resolve, reject) => {
      this.#waiting.add(reject);
      pool.acquire((error, target) => {
        this.#waiting.delete(reject);
        if (target) return resolve(target);
        const timedOut = error instanceof Error && error.name === 'Error' && /timed out/i.test(error.message);
        reject(timedOut ? this.#exhausted(`none came free in ${this.maxWait} ms`) : error);
      });
    });
  }

  releaseTarget(target: object): void {
    this.#pool?.release(target);
  }

  /** Fails the calls that still wait, and destroys every target. */
  async destroy(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    for (const reject of this.#waiting) reject(new IllegalStateException(`The pool of '${this.beanName}' is closed.`));
    this.#waiting.clear();
    // Or it would make up its minimum again while it closes.
    if (pool) pool.options.min = 0;
    await pool?.close(0);
    await Promise.all(this.#destructions);
  }

  #destroyPooled(target: object): void {
    const pending = this.destroyTarget(target)?.finally(() => this.#destructions.delete(pending!));
    if (pending) this.#destructions.add(pending);
  }

  #openPool(): Pool<object> {
    if (this.#pool) return this.#pool;
    throw new IllegalStateException(
      `The pool of '${this.beanName}' is closed, or its afterPropertiesSet() was not awaited.`,
    );
  }

  #isExhausted(pool: Pool<object>): boolean {
    return pool.acquired + pool.pending >= pool.options.max;
  }

  #exhausted(consequence: string): IllegalStateException {
    return new IllegalStateException(
      `All ${this.maxSize} pooled targets of '${this.beanName}' are in use, and ${consequence}.`,
    );
  }
}
