import { type Awaitable, IllegalArgumentException } from '@vernal/core';
import type { TransactionDefinition } from '../definition/transaction-definition.js';
import { NoTransactionException } from '../errors.js';
import type { TransactionStatus } from './platform-transaction-manager.js';
import { TransactionScope } from './transaction-scope.js';
import type { TransactionSynchronization } from './synchronizations.js';

/** The status of the innermost transactional call, for code that was not handed one. */
export const TransactionAspectSupport = {
  currentTransactionStatus: (): TransactionStatus => currentScope('currentTransactionStatus()'),
};

/** The transaction that the running code is in. */
export const TransactionSynchronizationManager = {
  isActualTransactionActive: (): boolean => currentDefinition() !== undefined,
  isCurrentTransactionReadOnly: (): boolean => currentDefinition()?.readOnly ?? false,
  getCurrentTransactionName: (): string | undefined => currentDefinition()?.name,
  /** Whether a synchronization can be registered. */
  isSynchronizationActive: (): boolean => TransactionScope.innermost()?.synchronizations.isOpen ?? false,

  registerSynchronization(synchronization: TransactionSynchronization): void {
    currentScope('registerSynchronization()').synchronizations.register(synchronization);
  },
};

/** Runs `callback` once the current transaction has committed and released its connection; never after a rollback. */
export function afterCommit(callback: () => Awaitable<unknown>): void {
  if (typeof callback !== 'function')
    throw new IllegalArgumentException('afterCommit() takes a function: write afterCommit(() => work()).');
  currentScope('afterCommit()').synchronizations.register({ afterCommit: callback });
}

function currentScope(operation: string): TransactionScope {
  const scope = TransactionScope.innermost();
  if (scope) return scope;
  throw new NoTransactionException(
    `${operation} was called outside a transaction. A @Transactional method begins one only under ` +
      `@EnableTransactionManagement or <tx:annotation-driven>, and when it is called on the bean, not on 'this'.`,
  );
}

/** That of the innermost open transaction which its manager has not suspended. */
function currentDefinition(): TransactionDefinition | undefined {
  for (const scope of TransactionScope.active())
    if (scope.transaction?.isOpen && TransactionScope.of(scope.manager) === scope)
      return scope.transaction.root.definition;
  return undefined;
}
