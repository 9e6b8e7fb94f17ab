import { mkdtemp, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { inspect } from 'node:util';
import {
  DataSourceTransactionManager,
  PGliteTransactionManager,
  PgTransactionManager,
  TransactionTemplate,
} from '@vernal/tx';
import { expect } from 'chai';
import pg from 'pg';
import { DATABASE_URL, failureOf, gate, onBoth, onServer } from './fixtures/databases.js';

onBoth('SqlClient', (db) => {
  it('gives rows and their count', async () => {
    const { manager } = db;
    expect(await manager.query('insert into notes values ($1), ($2)', ['a', "b'é"])).to.deep.equal({
      rows: [],
      rowCount: 2,
    });
    expect(await manager.query('select * from notes where note > $1', ['a'])).to.deep.equal({
      rows: [{ note: "b'é" }],
      rowCount: 1,
    });
    expect((await manager.query('delete from notes where false')).rowCount).to.equal(0);
    expect((await failureOf(manager.query('select 1; select 2'))).message).to.contain('multiple commands');
    expect((await failureOf(manager.query('select $1', 'a' as never))).message).to.contain('must be an array');
  });

  it("refuses a BEGIN or COMMIT of the caller's own", async () => {
    const { manager } = db;
    expect((await failureOf(manager.query(' begin'))).message).to.equal(
      'Refused BEGIN as a statement. Use @Transactional or a TransactionTemplate.',
    );
    expect((await failureOf(db.run({}, () => manager.execute('rollback')))).message).to.contain('Refused ROLLBACK');
    expect((await failureOf(db.run({}, () => manager.execute('select 1; commit')))).message).to.contain(
      'ended the transaction',
    );
    expect((await failureOf(manager.execute("begin; insert into notes values ('a')"))).message).to.contain(
      'left a transaction open',
    );
    await failureOf(manager.execute("begin; insert into notes values ('b'); select 1 / 0; commit"));
    await manager.execute("begin; insert into notes values ('whole'); commit");
    expect(await db.notes()).to.deep.equal(['whole']);
  });

  it('sells exactly 50 items to 200 concurrent orders', async () => {
    await db.write('50');
    const orders = Array.from({ length: 200 }, (_, order) =>
      db.run({}, async () => {
        await db.manager.query('insert into late_notes values ($1)', [String(order)]);
        const left = await db.value<number>('(select note::int from notes for update)');
        if (left === 0) throw new RangeError('Sold out');
        await db.manager.query('update notes set note = $1', [String(left - 1)]);
      }),
    );
    const refusals = (await Promise.allSettled(orders)).flatMap((each) =>
      each.status === 'rejected' ? each.reason.message : [],
    );
    expect(refusals).to.deep.equal(Array(150).fill('Sold out'));
    expect([await db.notes(), await db.value('(select count(*)::int from late_notes)')]).to.deep.equal([['0'], 50]);
  });

  it('closes after the transactions under way, and leaves a given source open', async () => {
    const manager = new DataSourceTransactionManager(db.source);
    const template = new TransactionTemplate(manager);
    expect((await failureOf(template.execute(() => manager.close()))).message).to.contain(
      'from inside its own transaction',
    );
    const finish = gate();
    void template.execute(() => finish.then(() => manager.query("insert into notes values ('a')")));
    const closed = manager.close();
    expect((await failureOf(manager.query('select 1'))).message).to.equal('The transaction manager is closed.');
    setImmediate(finish.open);
    await closed;
    expect(await db.notes()).to.deep.equal(['a']);
  });
});

onServer('a URL', (db) => {
  it('gives a pool of its own', async () => {
    await using manager = new PgTransactionManager(DATABASE_URL);
    await new TransactionTemplate(manager).execute(() => manager.query("insert into notes values ('a')"));
    expect(await db.notes()).to.deep.equal(['a']);
  });
});

describe('data sources', () => {
  const server = createServer((socket) => socket.destroy());
  const urlOf = (scheme: string): string =>
    `${scheme}://shop:hunter2@127.0.0.1:${(server.address() as AddressInfo).port}/shop`;
  before((done) => void server.listen(0, '127.0.0.1', done));
  after((done) => void server.close(done));

  it('keep a PGlite in a folder from one manager to the next', async () => {
    const folder = await mkdtemp(path.join(tmpdir(), 'vernal tx '));
    try {
      const first = new PGliteTransactionManager(folder);
      await new TransactionTemplate(first).execute(() => first.execute('create table kept as select 7 as n'));
      await first.close();
      await using second = new DataSourceTransactionManager(`pglite:${folder}`);
      expect((await second.query('select n from kept')).rows).to.deep.equal([{ n: 7 }]);
    } finally {
      await rm(folder, { recursive: true });
    }
  });

  it('are refused if of the wrong kind, without showing a password', async () => {
    const managers = [
      new DataSourceTransactionManager(urlOf('mysql')),
      new DataSourceTransactionManager(new pg.Client(urlOf('postgres')) as never),
      new PgTransactionManager(undefined),
      new PGliteTransactionManager(urlOf('postgres')),
      new PGliteTransactionManager(urlOf('mysql')),
    ];
    for (const manager of managers) {
      const error = await failureOf(manager.afterPropertiesSet());
      expect(error.name).to.equal('IllegalArgumentException');
      expect(inspect(error)).not.to.contain('hunter2');
    }
  });

  it('report a server that hangs up', async () => {
    await using manager = new DataSourceTransactionManager(urlOf('postgres'));
    const error = await failureOf(new TransactionTemplate(manager).execute(() => expect.fail()));
    expect(error.name).to.equal('CannotCreateTransactionException');
    expect(inspect(error)).not.to.contain('hunter2');
    await failureOf(manager.afterPropertiesSet());
  });
});
