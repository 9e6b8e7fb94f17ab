export { EnableTransactionManagement } from './config/enable-transaction-management.js';
export type { TransactionManagementOptions } from './config/infrastructure.js';
export { TxNamespaceHandler } from './config/tx-namespace-handler.js';
export type { ErrorPattern } from './definition/rollback-rules.js';
export {
  Isolation,
  Propagation,
  TransactionDefinition,
  type TransactionOptions,
} from './definition/transaction-definition.js';
export {
  CannotCreateTransactionException,
  IllegalTransactionStateException,
  NestedTransactionNotSupportedException,
  NoTransactionException,
  TransactionException,
  TransactionSystemException,
  TransactionTimedOutException,
  UnexpectedRollbackException,
} from './errors.js';
export { NameMatchTransactionAttributeSource } from './interceptor/pattern-sources.js';
export { TransactionAttributeSourceAdvisor } from './interceptor/transaction-advisor.js';
export type { TransactionAttribute, TransactionAttributeSource } from './interceptor/transaction-attribute.js';
export { TransactionInterceptor } from './interceptor/transaction-interceptor.js';
export { TransactionProxyFactoryBean } from './interceptor/transaction-proxy-factory-bean.js';
export { AnnotationTransactionAttributeSource, Transactional } from './interceptor/transactional.js';
export { AbstractPlatformTransactionManager } from './manager/abstract-platform-transaction-manager.js';
export {
  afterCommit,
  TransactionAspectSupport,
  TransactionSynchronizationManager,
} from './manager/current-transaction.js';
export type { ManagedConnection } from './manager/managed-connection.js';
export {
  PlatformTransactionManager,
  type TransactionCallback,
  type TransactionStatus,
} from './manager/platform-transaction-manager.js';
export type { CompletionStatus, TransactionSynchronization } from './manager/synchronizations.js';
export { TransactionTemplate } from './manager/transaction-template.js';
export { TransactionalEventListener, TransactionPhase } from './manager/transactional-event-listener.js';
export type { DataSource } from './sql/data-source.js';
export type { PgPool } from './sql/pg-driver.js';
export type { PGliteDatabase } from './sql/pglite-driver.js';
export { type QueryResult, SqlClient } from './sql/sql-client.js';
export {
  DataSourceTransactionManager,
  PGliteTransactionManager,
  PgTransactionManager,
} from './sql/transaction-managers.js';
