import { VernalError } from '@vernal/core';

/** The base of the errors that come from a transaction itself, and not from the work in it. */
export class TransactionException extends VernalError {
  override name = 'TransactionException';
  /** The work's own error, where it asked for a commit that then did not happen. */
  declare applicationException?: unknown;
}

/** No connection could be had, or the transaction could not begin on it. */
export class CannotCreateTransactionException extends TransactionException {
  override name = 'CannotCreateTransactionException';
}

/** `NESTED` was asked of a manager whose connections have no savepoints. */
export class NestedTransactionNotSupportedException extends CannotCreateTransactionException {
  override name = 'NestedTransactionNotSupportedException';
}

/** A call needs a transaction and has none, forbids one and has one, or belongs to one that has ended. */
export class IllegalTransactionStateException extends TransactionException {
  override name = 'IllegalTransactionStateException';
}

/** The current transaction was asked for outside any transactional call. */
export class NoTransactionException extends TransactionException {
  override name = 'NoTransactionException';
}

/** The commit failed, or the connection was lost. `cause` is the driver's error. */
export class TransactionSystemException extends TransactionException {
  override name = 'TransactionSystemException';
}

/** The transaction passed its timeout, and was rolled back. */
export class TransactionTimedOutException extends TransactionException {
  override name = 'TransactionTimedOutException';
}

/** The work asked for a commit, but a failure inside it had left only a rollback. */
export class UnexpectedRollbackException extends TransactionException {
  override name = 'UnexpectedRollbackException';
}

/** A driver's message. Node's own for a host that refuses at several addresses is empty, and has only a code. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message || String((error as NodeJS.ErrnoException).code) : String(error);
}
