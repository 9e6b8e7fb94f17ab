import { IllegalStateException } from '@vernal/core';

/** What `pg` and PGlite both answer. */
export interface DriverResult {
  readonly rows: unknown[];
  readonly rowCount?: number | null;
  /** The first word of PostgreSQL's command tag. */
  readonly command?: string;
}

/** A connection to PostgreSQL, held by one user at a time. */
export interface Session {
  query(sql: string, parameters: unknown[]): Promise<DriverResult>;
  runScript(script: string): Promise<DriverResult[]>;
  release(dirty: boolean): void | Promise<void>;
}

/** All that differs between `pg` and PGlite. */
export interface Driver {
  readonly maxConnections: number;
  /** Whether the server can stop a statement that is running. */
  readonly cancelsStatements: boolean;
  connect(onLost: (error: unknown) => void): Promise<Session>;
  /** Closes what the driver opened itself. */
  close(): Promise<void>;
}

/** Explains the failed import of an optional dependency. */
export function driverImportError(packageName: string, cause: unknown): unknown {
  if (!String((cause as NodeJS.ErrnoException | undefined)?.code).endsWith('MODULE_NOT_FOUND')) return cause;
  return new IllegalStateException(`This database needs its driver. Run: npm install ${packageName}`, { cause });
}
