import { type Driver, driverImportError, type DriverResult, type Session } from './driver.js';

/** A `pg.Pool`, described here so that these types need no driver. */
export interface PgPool {
  readonly options: { readonly max?: number | undefined };
  connect(): Promise<unknown>;
  end(): Promise<void>;
  on(event: 'error', listener: (error: Error) => void): unknown;
  off(event: 'error', listener: (error: Error) => void): unknown;
}

interface PgClient extends Pick<PgPool, 'on' | 'off'> {
  query(query: string | object): Promise<DriverResult | DriverResult[]>;
  release(destroy: boolean): void;
}

/** The size of a pool that is made from a URL: the driver's own default. */
const POOL_SIZE = 10;

export function pgDriver(source: string | PgPool, onIdleError: (error: Error) => void): Driver {
  // Without a listener, a dropped idle connection ends the process. The pool has already discarded it.
  const watch = (pool: PgPool): PgPool => {
    pool.on('error', onIdleError);
    return pool;
  };
  let pool = typeof source === 'string' ? undefined : Promise.resolve(watch(source));
  return {
    maxConnections: typeof source === 'string' ? POOL_SIZE : (source.options.max ?? POOL_SIZE),
    cancelsStatements: true,
    async connect(onLost) {
      pool ??= createPool(source as string).then(watch);
      return sessionOn((await (await pool).connect()) as PgClient, onLost);
    },
    async close() {
      if (typeof source !== 'string') source.off('error', onIdleError);
      else
        await pool?.then(
          (own) => own.end(),
          () => {},
        );
    },
  };
}

async function createPool(connectionString: string): Promise<PgPool> {
  try {
    const { default: pg } = await import('pg');
    return new pg.Pool({ connectionString, max: POOL_SIZE });
  } catch (error) {
    throw driverImportError('pg', error);
  }
}

function sessionOn(client: PgClient, onLost: (error: unknown) => void): Session {
  client.on('error', onLost);
  return {
    // The extended protocol takes one statement only, as PGlite does.
    query: (text, values) => client.query({ text, values, queryMode: 'extended' }) as Promise<DriverResult>,
    runScript: async (script) => [await client.query(script)].flat(),
    release(dirty) {
      client.release(dirty);
      client.off('error', onLost);
    },
  };
}
