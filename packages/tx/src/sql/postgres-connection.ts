import type { TransactionDefinition } from '../definition/transaction-definition.js';
import { UnexpectedRollbackException } from '../errors.js';
import type { ManagedConnection } from '../manager/managed-connection.js';
import type { Session } from './driver.js';

/** Transactions in PostgreSQL's SQL, over either driver. */
export function postgresConnection(session: Session, cancelsStatements: boolean): ManagedConnection<Session> {
  let current: TransactionDefinition | undefined;
  return {
    client: session,
    begin(definition) {
      const { isolation, readOnly } = (current = definition);
      const level = isolation === 'DEFAULT' ? '' : ` ISOLATION LEVEL ${isolation.replace('_', ' ')}`;
      return session.runScript(`BEGIN${level}${readOnly ? ' READ ONLY' : ''}`);
    },
    async commit() {
      const [answer] = await session.runScript('COMMIT');
      if (answer?.command !== 'ROLLBACK') return;
      throw new UnexpectedRollbackException(
        `PostgreSQL rolled back ${current}, since a statement in it had failed. ` +
          `To carry on after a failed statement, run it in a NESTED transaction.`,
      );
    },
    rollback: () => session.runScript('ROLLBACK'),
    savepoints: {
      create: (name) => session.runScript(`SAVEPOINT ${name}`),
      rollBackTo: (name) => session.runScript(`ROLLBACK TO SAVEPOINT ${name}`),
      release: (name) => session.runScript(`RELEASE SAVEPOINT ${name}`),
    },
    // Closing the socket would not do: the server runs on, and keeps its locks, until it has something to send.
    limitNextStatement: (milliseconds) =>
      cancelsStatements ? session.runScript(`SET LOCAL statement_timeout = ${milliseconds}`) : undefined,
    release: (dirty) => session.release(dirty),
  };
}
