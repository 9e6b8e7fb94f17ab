import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type TransactionOptions, TransactionTemplate } from '@vernal/tx';
import { expect } from 'chai';
import { failureOf } from './fixtures/databases.js';
import { RecordingManager } from './fixtures/recording-manager.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Compiles and runs a program in an application that has only these packages besides Vernal. Gives its output. */
async function runApplication(packages: string[], files: Record<string, string>): Promise<string> {
  const folder = await mkdtemp(path.join(tmpdir(), 'vernal-tx-'));
  const run = async (...args: string[]): Promise<string> => {
    const options = { cwd: folder, env: { ...process.env, DATABASE_URL: '', NODE_PATH: '', FORCE_COLOR: '0' } };
    const ran = await promisify(execFile)(process.execPath, args, options).catch((error) =>
      expect.fail(error.stdout + error.stderr),
    );
    return ran.stdout;
  };
  try {
    for (const name of ['@vernal/core', '@vernal/aop', '@types/node', ...packages]) {
      await mkdir(path.dirname(path.join(folder, 'node_modules', name)), { recursive: true });
      await symlink(path.join(root, 'node_modules', name), path.join(folder, 'node_modules', name), 'junction');
    }
    // A copy, since through a link it would find the drivers of this repository.
    for (const name of ['package.json', 'dist'])
      await cp(path.join(root, 'packages/tx', name), path.join(folder, 'node_modules/@vernal/tx', name), {
        recursive: true,
      });
    // PGlite's own types need more than it installs, so only without it can libraries be checked.
    const skipLibCheck = packages.includes('@electric-sql/pglite') || packages.includes('sql.js');
    const compilerOptions = {
      strict: true,
      target: 'es2023',
      module: 'nodenext',
      types: ['node'],
      sourceMap: true,
      skipLibCheck,
    };
    const all = {
      'package.json': '{ "type": "module" }',
      'tsconfig.json': JSON.stringify({
        compilerOptions: { ...compilerOptions, lib: ['es2023', 'esnext.disposable'] },
      }),
      ...files,
    };
    for (const [name, text] of Object.entries(all)) await writeFile(path.join(folder, name), text);
    await run(path.join(root, 'node_modules/typescript/bin/tsc'));
    return await run('main.js');
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function documented(containing: string): Promise<string> {
  const page = await readFile(path.join(root, 'docs/transactions.md'), 'utf8');
  return [...page.matchAll(/^```ts\r?\n(.*?)^```/gms)].find(([, code]) => code!.includes(containing))![1]!;
}

describe('an application', () => {
  it("with only PGlite runs the docs' first example", async () => {
    const output = await runApplication(['@electric-sql/pglite'], {
      'main.ts': await documented('class Bank'),
      'types.ts': `import { PGlite } from '@electric-sql/pglite';
        import { PGliteTransactionManager } from '@vernal/tx';
        new PGliteTransactionManager(new PGlite());`,
    });
    expect(output).to.equal('Refused\n[ { balance: 0 } ]\n');
  });

  it('with only pg compiles, and is told what PGlite needs', async () => {
    const output = await runApplication(['pg', '@types/pg'], {
      'main.ts': `import { DataSourceTransactionManager, PgTransactionManager } from '@vernal/tx';
        import pg from 'pg';
        new PgTransactionManager(new pg.Pool());
        await new DataSourceTransactionManager().query('select 1').catch((error) => console.log(error.message));`,
    });
    expect(output).to.equal('This database needs its driver. Run: npm install @electric-sql/pglite\n');
  });

  it("with neither runs the docs' adapter for SQLite", async () => {
    const output = await runApplication(['sql.js', '@types/sql.js'], {
      'adapter.ts': await documented('class SqliteTransactionManager'),
      'main.ts': `import { type TransactionOptions, TransactionTemplate } from '@vernal/tx';
        import initSqlJs from 'sql.js';
        import { SqliteTransactionManager } from './adapter.js';

        const db = new SqliteTransactionManager(new (await initSqlJs()).Database());
        await db.rows('create table notes (note text)');
        const write = (note: string, options: TransactionOptions, then = async () => {}): Promise<void> =>
          new TransactionTemplate(db, options)
            .execute(() => db.rows('insert into notes values (?)', [note]).then(then))
            .catch((error) => console.log(note, error.name));
        const fail = () => Promise.reject(new RangeError());

        await Promise.all([write('failed', {}, fail), write('kept', {})]);
        await write('outer', {}, () => write('nested', { propagation: 'NESTED' }, fail));
        await write('holder', {}, () => write('second', { propagation: 'REQUIRES_NEW' }));
        await write('slow', { timeout: 0.01 }, () => new Promise(() => {}));
        await write('read-only', { readOnly: true });
        await db.rows('not sql').catch(() => db.rows("insert into notes values ('plain')"));
        console.log((await db.rows('select * from notes')).join());`,
    });
    expect(output.trim().split('\n')).to.deep.equal([
      'failed RangeError',
      'nested RangeError',
      'second CannotCreateTransactionException',
      'slow TransactionTimedOutException',
      'read-only Error',
      'kept,outer,holder,plain',
    ]);
  });
});

describe("an adapter's connection", () => {
  const cases: [failing: string, works: boolean, events: string, result: string, warnings: number][] = [
    ['begin', true, 'begin,discard', 'CannotCreateTransactionException', 0],
    ['commit', true, 'begin,commit,discard', 'TransactionSystemException', 0],
    ['rollback', false, 'begin,rollback,discard', 'RangeError', 1],
    ['release', true, 'begin,commit,release', 'done', 1],
  ];
  for (const [failing, works, ...expected] of cases) {
    it(`is released once where its ${failing} fails`, async () => {
      let warnings = 0;
      const manager = Object.assign(new RecordingManager(), { failing, logger: { warn: () => warnings++ } });
      const result = await new TransactionTemplate(manager)
        .execute(() => (works ? 'done' : Promise.reject(new RangeError())))
        .catch((error) => error.name);
      expect([manager.events.join(), result, warnings]).to.deep.equal(expected);
    });
  }

  it('refuses NESTED if it has no savepoints', async () => {
    const manager = new RecordingManager();
    const template = (options?: TransactionOptions) => new TransactionTemplate(manager, options);
    const error = await failureOf(template().execute(() => template({ propagation: 'NESTED' }).execute(() => {})));
    expect(error.name).to.equal('NestedTransactionNotSupportedException');
  });
});
