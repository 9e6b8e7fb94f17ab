import { type Driver, driverImportError, type DriverResult, type Session } from './driver.js';

/** A `PGlite`, described here so that these types need no driver. */
export interface PGliteDatabase {
  transaction(callback: (transaction: unknown) => Promise<void>): Promise<unknown>;
  close(): Promise<void>;
}

interface PGliteTransaction {
  query(sql: string, parameters: unknown[]): Promise<DriverResult>;
  exec(script: string): Promise<DriverResult[]>;
  rollback(): Promise<void>;
}

/** Takes a database, a folder to keep one in, or nothing for one in memory. */
export function pgliteDriver(source: string | PGliteDatabase | undefined): Driver {
  const isOwn = typeof source !== 'object';
  let database = isOwn ? undefined : Promise.resolve(source);
  return {
    maxConnections: 1,
    cancelsStatements: false,
    connect: async () => lock(await (database ??= createDatabase(source as string | undefined))),
    async close() {
      if (isOwn)
        await database?.then(
          (own) => own.close(),
          () => {},
        );
    },
  };
}

async function createDatabase(dataDir: string | undefined): Promise<PGliteDatabase> {
  try {
    const { PGlite } = await import('@electric-sql/pglite');
    return await PGlite.create({ dataDir });
  } catch (error) {
    throw driverImportError('@electric-sql/pglite', error);
  }
}

/**
 * Holds the one connection by PGlite's own lock, which also keeps out other managers and direct users of the
 * database. The lock comes only with a transaction, which is ended at once to leave a plain session.
 */
function lock(database: PGliteDatabase): Promise<Session> {
  return new Promise((resolve, reject) => {
    const unlocked = database.transaction(async (locked) => {
      const session = locked as PGliteTransaction;
      await session.exec('COMMIT');
      await new Promise<void>((unlock) =>
        resolve({
          query: (sql, parameters) => session.query(sql, parameters),
          runScript: (script) => session.exec(script),
          async release() {
            unlock();
            await unlocked;
          },
        }),
      );
      await session.rollback();
    });
    unlocked.catch(reject);
  });
}
