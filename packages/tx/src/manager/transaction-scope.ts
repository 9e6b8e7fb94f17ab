import { AsyncLocalStorage } from 'node:async_hooks';
import type { TransactionDefinition } from '../definition/transaction-definition.js';
import { IllegalTransactionStateException } from '../errors.js';
import type { Outcome } from './outcome.js';
import type { TransactionStatus } from './platform-transaction-manager.js';
import type { Synchronizations } from './synchronizations.js';
import type { Transaction } from './transaction.js';

// One for all managers, since on Node 20 each storage in use slows every `await`. It holds nothing between calls.
const storage = new AsyncLocalStorage<TransactionScope>();

/** One transactional call. It follows the call through `await`, and stays with whatever the call leaves running. */
export class TransactionScope<Client = unknown> implements TransactionStatus {
  /** The transactional call that this one was made from. */
  readonly caller: TransactionScope | undefined;
  completed = false;
  #rollbackAsked = false;

  constructor(
    readonly manager: object,
    readonly definition: TransactionDefinition,
    readonly synchronizations: Synchronizations,
    readonly transaction?: Transaction<Client>,
    /** Whether the transaction is another call's to end. */
    private readonly joined: boolean = false,
  ) {
    let caller = storage.getStore();
    // Otherwise a job that schedules its own next run would keep all earlier runs alive.
    while (caller?.completed && caller.manager === manager && !caller.transaction?.root.isOpen) caller = caller.caller;
    this.caller = caller;
  }

  /** The calls that the running code is inside, innermost first. */
  static *active(): Generator<TransactionScope, undefined> {
    for (let scope = storage.getStore(); scope; scope = scope.caller) yield scope;
  }

  static innermost(): TransactionScope | undefined {
    return storage.getStore();
  }

  /** The innermost call through one manager. */
  static of<Client>(manager: object): TransactionScope<Client> | undefined {
    for (const scope of TransactionScope.active())
      if (scope.manager === manager) return scope as TransactionScope<Client>;
    return undefined;
  }

  enter<T>(work: (status: TransactionStatus) => T): T {
    return storage.run(this, work, this);
  }

  /** Whether this call, having ended so, wants its work kept. */
  wantsCommit(outcome: Outcome<unknown>): boolean {
    return !this.#rollbackAsked && !(outcome.failed && this.definition.rollbackOn(outcome.error));
  }

  hasTransaction(): boolean {
    return this.transaction !== undefined;
  }

  isNewTransaction(): boolean {
    return !this.joined && this.transaction?.depth === 0;
  }

  hasSavepoint(): boolean {
    return !this.joined && this.hasTransaction() && !this.isNewTransaction();
  }

  setRollbackOnly(): void {
    this.transaction?.assertOpen();
    if (this.completed)
      throw new IllegalTransactionStateException(`Too late to roll back: the call in ${this.definition} has returned.`);
    if (this.joined) this.transaction!.doomed ??= { by: this.definition };
    else this.#rollbackAsked = true;
  }

  isRollbackOnly(): boolean {
    return this.#rollbackAsked || (this.transaction?.doomed ?? this.transaction?.abortReason) !== undefined;
  }

  isCompleted(): boolean {
    return this.completed;
  }
}
