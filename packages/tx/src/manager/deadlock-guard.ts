import type { Awaitable } from '@vernal/core';
import { CannotCreateTransactionException } from '../errors.js';
import type { ManagedConnection } from './managed-connection.js';
import { TransactionScope } from './transaction-scope.js';
import type { Transaction } from './transaction.js';

/** Knows which transactions hold a connection while they wait for another, and refuses a wait that could never end. */
export class DeadlockGuard {
  readonly #waits = new Set<readonly Transaction[]>();

  constructor(private readonly manager: object) {}

  async waitFor<Client>(
    open: () => Awaitable<ManagedConnection<Client>>,
    maxConnections: number,
  ): Promise<ManagedConnection<Client>> {
    const held = [...TransactionScope.active()].flatMap(({ manager, transaction }) =>
      manager === this.manager && transaction?.root.isOpen ? [transaction.root] : [],
    );
    if (held.length === 0) return open();
    const stuck = new Set([held, ...this.#waits].flat().filter((each) => each.isOpen));
    if (stuck.size >= maxConnections) throw deadlock(held[0]!, maxConnections);
    this.#waits.add(held);
    try {
      return await open();
    } finally {
      this.#waits.delete(held);
    }
  }
}

function deadlock({ definition }: Transaction, maxConnections: number): Error {
  const problem =
    maxConnections === 1
      ? 'the database has only one. Use REQUIRED or NESTED, move the work to afterCommit(), or use a pool'
      : `all ${maxConnections} of the pool are held by transactions that wait for another. Enlarge the pool`;
  return new CannotCreateTransactionException(
    `REQUIRES_NEW or NOT_SUPPORTED work needs a second connection while ${definition} holds its own, but ${problem}.`,
  );
}
