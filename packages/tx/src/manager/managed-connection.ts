import type { Awaitable } from '@vernal/core';
import type { TransactionDefinition } from '../definition/transaction-definition.js';

/** One connection of a client, held by one user at a time: all that an adapter has to supply. */
export interface ManagedConnection<Client> {
  /** What statements are sent through. */
  readonly client: Client;
  /** Begins a transaction with the definition's isolation and read-only setting. */
  begin(definition: TransactionDefinition): Awaitable<unknown>;
  /** Throws `UnexpectedRollbackException` if the database answers by rolling back. */
  commit(): Awaitable<unknown>;
  rollback(): Awaitable<unknown>;
  /** Needed for `NESTED`. The names are plain identifiers. */
  readonly savepoints?: {
    create(name: string): Awaitable<unknown>;
    rollBackTo(name: string): Awaitable<unknown>;
    release(name: string): Awaitable<unknown>;
  };
  /** Under a timeout, precedes each statement, so that the server can stop one that the caller has given up on. */
  limitNextStatement?(milliseconds: number): Awaitable<unknown>;
  /**
   * Is called exactly once. If `dirty`, a transaction may still be open and a statement running:
   * close the connection, or roll back before anyone else gets it.
   */
  release(dirty: boolean): Awaitable<unknown>;
}
