import {
  type BeanFactory,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  IllegalArgumentException,
  IllegalStateException,
} from '@vernal/core';
import { warnOfIdleAnnotations } from '../interceptor/idle-annotations.js';
import { AbstractPlatformTransactionManager } from '../manager/abstract-platform-transaction-manager.js';
import type { ManagedConnection } from '../manager/managed-connection.js';
import { TransactionScope } from '../manager/transaction-scope.js';
import { type DataSource, driverFor, isPostgres } from './data-source.js';
import type { Driver, DriverResult, Session } from './driver.js';
import type { PgPool } from './pg-driver.js';
import type { PGliteDatabase } from './pglite-driver.js';
import { postgresConnection } from './postgres-connection.js';
import { type QueryResult, SqlClient } from './sql-client.js';
import { checkAnswers, refuseTransactionControl } from './transaction-control.js';

/** Transactions on PostgreSQL or PGlite, whichever its data source is. It is also the repositories' `SqlClient`. */
export class DataSourceTransactionManager extends AbstractPlatformTransactionManager<Session> implements SqlClient {
  static {
    declareInterfaces(this, SqlClient);
  }

  #source: DataSource;
  #driver: Driver | undefined;
  #closing: Promise<void> | undefined;
  #beanFactory: ConfigurableListableBeanFactory | undefined;
  /** One for each connection that is held or awaited, settled by its release. */
  readonly #inUse = new Set<Promise<void>>();

  /** It closes a pool or a database that it made, and leaves open one that it was given. */
  constructor(dataSource: DataSource = undefined) {
    super();
    this.#source = dataSource;
  }

  setDataSource(dataSource: DataSource): void {
    if (this.#driver) throw new IllegalStateException('The data source cannot change once it has been used.');
    this.#source = dataSource;
  }

  async query<Row = Record<string, unknown>>(
    sql: string,
    parameters: readonly unknown[] = [],
  ): Promise<QueryResult<Row>> {
    if (!Array.isArray(parameters)) throw new IllegalArgumentException('The parameters of a query must be an array.');
    refuseTransactionControl(sql);
    // The statement may wait for its turn, and the caller may reuse the array meanwhile.
    const values = [...parameters];
    const [answer] = await this.#send(sql, async (session) => [await session.query(sql, values)]);
    return { rows: answer!.rows as Row[], rowCount: answer!.rowCount ?? answer!.rows.length };
  }

  async execute(script: string): Promise<void> {
    if (this.#inTransaction()) refuseTransactionControl(script);
    await this.#send(script, (session) => session.runScript(script));
  }

  override setBeanFactory(beanFactory: BeanFactory): void {
    super.setBeanFactory(beanFactory);
    this.#beanFactory = beanFactory as ConfigurableListableBeanFactory;
  }

  afterSingletonsInstantiated(): void {
    if (this.#beanFactory) warnOfIdleAnnotations(this.#beanFactory);
  }

  /** Connects once, so that a missing driver or a wrong URL stops start-up. */
  async afterPropertiesSet(): Promise<void> {
    await (await this.openConnection(() => {})).release(false);
  }

  /** Takes no new work, waits for the transactions under way, and closes what it opened. */
  async close(): Promise<void> {
    if (TransactionScope.of(this)?.transaction?.isOpen)
      throw new IllegalStateException(
        'A manager cannot close from inside its own transaction, which it would wait for.',
      );
    return (this.#closing ??= Promise.all(this.#inUse).then(() => this.#driver?.close()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Refuses a data source of the wrong kind, or completes it. */
  protected acceptDataSource(dataSource: DataSource): DataSource {
    return dataSource;
  }

  protected override getMaxConnections(): number {
    // With no driver yet, nobody holds a connection.
    return this.#driver?.maxConnections ?? Infinity;
  }

  protected override async openConnection(onLost: (error: unknown) => void): Promise<ManagedConnection<Session>> {
    if (this.#closing) throw new IllegalStateException('The transaction manager is closed.');
    const driver = (this.#driver ??= driverFor(this.acceptDataSource(this.#source), (error) =>
      this.logger.warn(`Lost an idle database connection: ${error.message}`),
    ));
    const done = this.#trackUse();
    try {
      const session = await driver.connect(onLost);
      const release = async (dirty: boolean): Promise<void> => {
        try {
          await session.release(dirty);
        } finally {
          done();
        }
      };
      return postgresConnection({ ...session, release }, driver.cancelsStatements);
    } catch (error) {
      done();
      throw error;
    }
  }

  #trackUse(): () => void {
    let settle!: () => void;
    const use = new Promise<void>((resolve) => (settle = resolve));
    this.#inUse.add(use);
    return () => {
      this.#inUse.delete(use);
      settle();
    };
  }

  #inTransaction(): boolean {
    return TransactionScope.of(this)?.hasTransaction() ?? false;
  }

  #send(sql: string, statement: (session: Session) => Promise<DriverResult[]>): Promise<DriverResult[]> {
    if (typeof sql !== 'string') throw new IllegalArgumentException('SQL must be given as text.');
    const inTransaction = this.#inTransaction();
    return this.useConnection(async (session) => {
      const answers = await statement(session);
      checkAnswers(answers, inTransaction);
      return answers;
    });
  }
}

/** Transactions through `pg`. It never falls back on PGlite, so a missing URL stops start-up. */
export class PgTransactionManager extends DataSourceTransactionManager {
  constructor(dataSource: string | PgPool | undefined = undefined) {
    super(dataSource);
  }

  protected override acceptDataSource(dataSource: DataSource): DataSource {
    if (isPostgres(dataSource)) return dataSource;
    throw new IllegalArgumentException(
      "A PgTransactionManager needs a URL that starts with 'postgres://', or a pg.Pool.",
    );
  }
}

/** Transactions on PGlite: a given one, one kept in a folder, or one in memory. They run one at a time. */
export class PGliteTransactionManager extends DataSourceTransactionManager {
  constructor(dataSource: string | PGliteDatabase | undefined = undefined) {
    super(dataSource);
  }

  protected override acceptDataSource(dataSource: DataSource): DataSource {
    const isServer: boolean = typeof dataSource === 'string' ? dataSource.includes('://') : isPostgres(dataSource);
    if (isServer)
      throw new IllegalArgumentException('A PGliteTransactionManager takes a folder or a PGlite, not a URL or a pool.');
    return typeof dataSource === 'string' ? dataSource.replace(/^(?:pglite:)?/, 'pglite:') : dataSource;
  }
}
