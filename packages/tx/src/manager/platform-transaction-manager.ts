import { type Awaitable, libraryInterface } from '@vernal/core';
import type { TransactionDefinition } from '../definition/transaction-definition.js';

/** One call's view of its transaction. */
export interface TransactionStatus {
  /** False where the call runs without one, as under `NOT_SUPPORTED`. */
  hasTransaction(): boolean;
  /** Whether this call began it, and so will end it. */
  isNewTransaction(): boolean;
  /** Whether this call is `NESTED` in another's. */
  hasSavepoint(): boolean;
  /** Asks for a rollback without throwing. */
  setRollbackOnly(): void;
  isRollbackOnly(): boolean;
  isCompleted(): boolean;
}

/** The work of a transaction. */
export type TransactionCallback<T> = (status: TransactionStatus) => Awaitable<T>;

/** Runs work in transactions. For another client, extend `AbstractPlatformTransactionManager`. */
export interface PlatformTransactionManager {
  runInTransaction<T>(definition: TransactionDefinition, work: TransactionCallback<T>): Promise<T>;
}
/** The interface as a value. */
export const PlatformTransactionManager = libraryInterface<PlatformTransactionManager>(
  '@vernal/tx',
  'PlatformTransactionManager',
  { methods: ['runInTransaction'] },
);
