import { type Awaitable, IllegalArgumentException, type Logger } from '@vernal/core';
import { IllegalTransactionStateException } from '../errors.js';
import { attempt, type Failure } from './outcome.js';

/** How a transaction ended. It is `unknown` after a commit that failed, since the answer may have been lost. */
export type CompletionStatus = 'committed' | 'rolledBack' | 'unknown';

/** Callbacks around the end of a transaction. Each is awaited. */
export interface TransactionSynchronization {
  /** Inside the transaction. An error rolls it back. */
  beforeCommit?(readOnly: boolean): Awaitable<unknown>;
  /** Inside the transaction, however it is about to end. An error is logged. */
  beforeCompletion?(): Awaitable<unknown>;
  /** After the connection is released. An error reaches the caller, but the commit stands. */
  afterCommit?(): Awaitable<unknown>;
  /** Last, however it ended. An error is logged. */
  afterCompletion?(status: CompletionStatus): Awaitable<unknown>;
}

const PHASES = ['beforeCommit', 'beforeCompletion', 'afterCommit', 'afterCompletion'] as const;

/** The callbacks of one transaction, in the order of registration. */
export class Synchronizations {
  isOpen = true;
  readonly #all = new Set<TransactionSynchronization>();

  constructor(private readonly logger: Logger) {}

  register(synchronization: TransactionSynchronization): void {
    if (!PHASES.some((phase) => typeof synchronization?.[phase] === 'function'))
      throw new IllegalArgumentException(`A synchronization needs one of the methods ${PHASES.join(', ')}.`);
    if (!this.isOpen) throw new IllegalTransactionStateException('Too late for a callback: its transaction has ended.');
    this.#all.add(synchronization);
  }

  /** Takes over those of a nested transaction. If that was rolled back, nothing of theirs will commit. */
  adopt(nested: Synchronizations, rolledBack: boolean): void {
    nested.isOpen = false;
    for (const each of nested.#all) {
      const asRolledBack: TransactionSynchronization = {
        beforeCompletion: () => each.beforeCompletion?.(),
        afterCompletion: () => each.afterCompletion?.('rolledBack'),
      };
      this.#all.add(rolledBack ? asRolledBack : each);
    }
  }

  async beforeCommit(readOnly: boolean): Promise<void> {
    for (const each of this.#all) await each.beforeCommit?.(readOnly);
  }

  async beforeCompletion(): Promise<void> {
    for (const each of this.#all) await this.#logged('beforeCompletion', () => each.beforeCompletion?.());
  }

  /** Runs every callback, whatever the others do. Gives the first failure of an `afterCommit`. */
  async complete(status: CompletionStatus): Promise<Failure | undefined> {
    this.isOpen = false;
    let first: Failure | undefined;
    for (const each of status === 'committed' ? this.#all : []) {
      const outcome = await attempt(() => each.afterCommit?.());
      if (outcome.failed && first) this.logger.warn('An afterCommit callback failed.', outcome.error);
      else if (outcome.failed) first = outcome;
    }
    for (const each of this.#all) await this.#logged('afterCompletion', () => each.afterCompletion?.(status));
    this.#all.clear();
    return first;
  }

  async #logged(phase: string, callback: () => unknown): Promise<void> {
    const outcome = await attempt(callback);
    if (outcome.failed) this.logger.warn(`A transaction's ${phase} callback failed.`, outcome.error);
  }
}
