import {
  type Awaitable,
  type BeanFactory,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  IllegalArgumentException,
  type Logger,
} from '@vernal/core';
import { TransactionDefinition } from '../definition/transaction-definition.js';
import { IllegalTransactionStateException } from '../errors.js';
import { afterSavepoint, type Call, inNewTransaction, joining, withoutTransaction } from './boundaries.js';
import { DeadlockGuard } from './deadlock-guard.js';
import { type OpenConnection, release } from './lease.js';
import type { ManagedConnection } from './managed-connection.js';
import { attempt, unwrap } from './outcome.js';
import { PlatformTransactionManager, type TransactionCallback } from './platform-transaction-manager.js';
import { TransactionScope } from './transaction-scope.js';

/** Propagation, rollback rules, timeouts and callbacks, for any client. A subclass supplies the connections. */
export abstract class AbstractPlatformTransactionManager<Client> implements PlatformTransactionManager {
  static {
    declareInterfaces(this, PlatformTransactionManager);
  }

  /** Whether to refuse a call that joins a transaction of another isolation level, or a read-only one to write. */
  validateExistingTransaction: boolean = false;
  /** Takes the failures that cannot be thrown. In a container, it is the container's. */
  logger: Logger = console;

  readonly #deadlockGuard = new DeadlockGuard(this);
  readonly #open: OpenConnection<Client> = (onLost) =>
    this.#deadlockGuard.waitFor(() => this.openConnection(onLost), this.getMaxConnections());

  /** Waits for a connection that nobody else is using. Call `onLost` if it breaks before it is released. */
  protected abstract openConnection(onLost: (error: unknown) => void): Awaitable<ManagedConnection<Client>>;

  /** How many connections there can be at once, so that a wait that could never end is refused. */
  protected abstract getMaxConnections(): number;

  setBeanFactory(beanFactory: BeanFactory): void {
    if (this.logger === console) this.logger = (beanFactory as ConfigurableListableBeanFactory).logger;
  }

  async runInTransaction<T>(definition: TransactionDefinition, work: TransactionCallback<T>): Promise<T> {
    if (!(definition instanceof TransactionDefinition) || typeof work !== 'function')
      throw new IllegalArgumentException('A transaction takes a TransactionDefinition, and its work as a function.');
    const call: Call<T> = { manager: this, definition, work };
    const { propagation, name = 'The call' } = definition;
    if (propagation === 'REQUIRES_NEW') return inNewTransaction(call, this.#open);
    if (propagation === 'NOT_SUPPORTED') return withoutTransaction(call);

    const outer = TransactionScope.of(this);
    if (!outer?.transaction) {
      if (propagation === 'REQUIRED' || propagation === 'NESTED') return inNewTransaction(call, this.#open);
      if (propagation !== 'MANDATORY') return withoutTransaction(call, TransactionScope.innermost());
      throw new IllegalTransactionStateException(`${name} has the propagation MANDATORY, but there is no transaction.`);
    }

    // Beginning afresh here would commit the second half of work whose first half was rolled back.
    outer.transaction.assertOpen();
    const existing = outer.transaction.root.definition;
    if (propagation === 'NEVER')
      throw new IllegalTransactionStateException(`${name} has the propagation NEVER, but is inside ${existing}.`);
    if (this.validateExistingTransaction) assertCompatible(definition, existing);
    return propagation === 'NESTED' ? afterSavepoint(call, outer) : joining(call, outer);
  }

  /**
   * Runs one statement on the current transaction's connection, or, with no transaction, on one borrowed for it.
   * `statement` must not keep the client, nor call this again.
   */
  protected async useConnection<T>(statement: (client: Client) => Awaitable<T>): Promise<T> {
    const transaction = TransactionScope.of<Client>(this)?.transaction;
    if (transaction) return transaction.use(statement);
    // A lost connection fails the statement itself.
    const connection = await this.#open(() => {});
    const outcome = await attempt(() => statement(connection.client));
    await release(connection, outcome.failed, this.logger);
    return unwrap(outcome);
  }
}

function assertCompatible(
  { name = 'The call', isolation, readOnly }: TransactionDefinition,
  existing: TransactionDefinition,
): void {
  if (isolation !== 'DEFAULT' && isolation !== existing.isolation)
    throw new IllegalTransactionStateException(
      `${name} asks for ${isolation}, but ${existing} is ${existing.isolation}.`,
    );
  if (existing.readOnly && !readOnly)
    throw new IllegalTransactionStateException(`${name} is not read-only, but ${existing} is.`);
}
