import { IllegalArgumentException } from '@vernal/core';
import type { Driver } from './driver.js';
import { pgDriver, type PgPool } from './pg-driver.js';
import { type PGliteDatabase, pgliteDriver } from './pglite-driver.js';

/** A `postgres://` URL or a `pg.Pool`; `pglite:` and a folder, or a `PGlite`; or nothing, for PGlite in memory. */
export type DataSource = string | PgPool | PGliteDatabase | undefined;

const PGLITE = 'pglite:';

export function isPostgres(source: unknown): source is string | PgPool {
  if (typeof source === 'string') return /^postgres(?:ql)?:\/\//i.test(source);
  // A lone `pg.Client` can connect too.
  return 'totalCount' in Object(source);
}

/** Nothing is loaded or opened until the first connection. */
export function driverFor(source: DataSource, onIdleError: (error: Error) => void): Driver {
  if (isPostgres(source)) return pgDriver(source, onIdleError);
  const other = source as string | PGliteDatabase | undefined;
  if (other === undefined || other === '') return pgliteDriver(undefined);
  if (typeof other === 'string' && other.startsWith(PGLITE))
    return pgliteDriver(other.slice(PGLITE.length) || undefined);
  if (typeof other === 'object' && typeof other?.transaction === 'function') return pgliteDriver(other);
  // The value is left out, since a URL may hold a password.
  throw new IllegalArgumentException(
    "The data source must be a URL that starts with 'postgres://', a pg.Pool, 'pglite:' and a folder, or a PGlite.",
  );
}
