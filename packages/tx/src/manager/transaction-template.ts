import { IllegalStateException } from '@vernal/core';
import {
  type Isolation,
  type Propagation,
  TransactionDefinition,
  type TransactionOptions,
} from '../definition/transaction-definition.js';
import type { PlatformTransactionManager, TransactionCallback } from './platform-transaction-manager.js';

/** Runs a function in a transaction, with no proxy and no container. */
export class TransactionTemplate {
  #manager: PlatformTransactionManager | undefined;
  #options: TransactionOptions = {};
  #definition = new TransactionDefinition();

  constructor(
    transactionManager: PlatformTransactionManager | undefined = undefined,
    options: TransactionOptions = {},
  ) {
    this.#manager = transactionManager;
    this.#change(options);
  }

  /** Gives the work's result once it is committed, or its error once it is rolled back. */
  async execute<T>(work: TransactionCallback<T>): Promise<T> {
    this.afterPropertiesSet();
    return this.#manager!.runInTransaction(this.#definition, work);
  }

  async executeWithoutResult(work: TransactionCallback<unknown>): Promise<void> {
    await this.execute(work);
  }

  setTransactionManager(transactionManager: PlatformTransactionManager): void {
    this.#manager = transactionManager;
  }

  setPropagationBehavior(propagation: Propagation): void {
    this.#change({ propagation });
  }

  setIsolationLevel(isolation: Isolation): void {
    this.#change({ isolation });
  }

  /** As in `PROPAGATION_NESTED`. */
  setPropagationBehaviorName(name: string): void {
    this.setPropagationBehavior(name.replace(/^PROPAGATION_/, '') as Propagation);
  }

  /** As in `ISOLATION_SERIALIZABLE`. */
  setIsolationLevelName(name: string): void {
    this.setIsolationLevel(name.replace(/^ISOLATION_/, '') as Isolation);
  }

  setReadOnly(readOnly: boolean): void {
    this.#change({ readOnly });
  }

  /** In seconds. */
  setTimeout(timeout: number): void {
    this.#change({ timeout });
  }

  setName(name: string): void {
    this.#change({ name });
  }

  afterPropertiesSet(): void {
    if (!this.#manager) throw new IllegalStateException("A TransactionTemplate needs its 'transactionManager'.");
  }

  #change(changes: TransactionOptions): void {
    const options = { ...this.#options, ...changes };
    this.#definition = new TransactionDefinition(options);
    this.#options = options;
  }
}
