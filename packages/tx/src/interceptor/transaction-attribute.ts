import type { Method } from '@vernal/aop';
import { type Class, IllegalStateException } from '@vernal/core';
import { TransactionDefinition, type TransactionOptions } from '../definition/transaction-definition.js';

/** What `@Transactional` takes. */
export interface TransactionAttribute extends TransactionOptions {
  /** The name or qualifier of the manager, where there are several. */
  readonly transactionManager?: string;
}

/** Says which methods are transactional, and how. */
export interface TransactionAttributeSource {
  getTransactionAttribute(method: Method, targetClass: Class): TransactionAttribute | undefined;
  /** False rules a class out without a look at its methods. */
  isCandidateClass?(targetClass: Class): boolean;
}

/** Checks an attribute. `name` is what to call the transaction, unless the attribute says. */
export function definitionOf(attribute: TransactionAttribute, name: string): TransactionDefinition {
  const { transactionManager: _, ...options } = attribute;
  return new TransactionDefinition({ name, ...options });
}

/** A transaction has to be awaited, which a synchronous method's caller does not do. */
export function assertReturnsPromise(method: Method): void {
  const { returnsPromise } = method;
  if (returnsPromise) return;
  throw new IllegalStateException(
    returnsPromise === false
      ? `${method} cannot be transactional, since it does not return a promise. Make it async.`
      : `Cannot tell whether ${method} returns a promise, as a transaction needs. Make it async, or declare its return type.`,
  );
}
