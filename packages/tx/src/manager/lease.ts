import type { Logger } from '@vernal/core';
import {
  CannotCreateTransactionException,
  reasonOf,
  TransactionException,
  TransactionSystemException,
} from '../errors.js';
import type { ManagedConnection } from './managed-connection.js';
import { attempt } from './outcome.js';
import type { Transaction } from './transaction.js';

export type OpenConnection<Client> = (onLost: (error: unknown) => void) => Promise<ManagedConnection<Client>>;

/** A transaction's hold on its connection. Every way out of it releases the connection. */
export class Lease {
  private constructor(
    private readonly transaction: Transaction,
    private readonly logger: Logger,
  ) {}

  static async begin<Client>(
    transaction: Transaction<Client>,
    open: OpenConnection<Client>,
    logger: Logger,
  ): Promise<Lease> {
    const { definition } = transaction;
    const opening = open((cause) => {
      const message = `Lost the connection of ${definition}: ${reasonOf(cause)}`;
      transaction.abort(new TransactionSystemException(message, { cause }));
    });
    try {
      transaction.connection = await transaction.race(() => opening);
      await transaction.race(() => transaction.connection.begin(definition));
      return new Lease(transaction, logger);
    } catch (cause) {
      await transaction.end();
      if (transaction.connection) await release(transaction.connection, true, logger);
      // After a timeout, the connection may still arrive.
      else
        void opening.then(
          (late) => release(late, false, logger),
          () => {},
        );
      if (cause instanceof TransactionException) throw cause;
      throw new CannotCreateTransactionException(`Could not begin ${definition}: ${reasonOf(cause)}`, { cause });
    }
  }

  async commit(): Promise<void> {
    const { connection, definition } = this.transaction;
    const outcome = await attempt(() => connection.commit());
    await release(connection, outcome.failed, this.logger);
    if (!outcome.failed) return;
    const cause = outcome.error;
    if (cause instanceof TransactionException) throw cause;
    throw new TransactionSystemException(`Could not commit ${definition}: ${reasonOf(cause)}`, { cause });
  }

  /** Never fails: a connection that cannot roll back is given up, which rolls back too. */
  async rollback(): Promise<void> {
    const { connection, definition, abortReason } = this.transaction;
    // After an abort a statement may still be running, and a rollback would wait behind it.
    const outcome = abortReason ? undefined : await attempt(() => connection.rollback());
    if (outcome?.failed)
      this.logger.warn(`Could not roll back ${definition}, so gave its connection up.`, outcome.error);
    await release(connection, outcome?.failed ?? true, this.logger);
  }
}

/** A failure here must not hide what became of the work. */
export async function release(connection: ManagedConnection<unknown>, dirty: boolean, logger: Logger): Promise<void> {
  const outcome = await attempt(() => connection.release(dirty));
  if (outcome.failed) logger.warn('Could not release a connection.', outcome.error);
}
