import { once } from 'node:events';
import {
  afterCommit,
  DataSourceTransactionManager,
  TransactionSynchronizationManager,
  TransactionTemplate,
} from '@vernal/tx';
import { expect } from 'chai';
import { type Database, failureOf, forever, gate, onBoth, onPGlite, onServer } from './fixtures/databases.js';

onBoth('a failed commit', (db) => {
  it('is reported with its cause, runs no afterCommit, and releases the connection', async () => {
    const events: string[] = [];
    for (let i = 0; i < 4; i++) {
      const error = await failureOf(
        db.run({}, async () => {
          afterCommit(() => events.push('afterCommit'));
          TransactionSynchronizationManager.registerSynchronization({
            afterCompletion: (status) => events.push(status),
          });
          await db.write('lost');
          await db.manager.query("insert into late_notes values ('twice'), ('twice')");
        }),
      );
      expect([error.name, error.cause.code]).to.deep.equal(['TransactionSystemException', '23505']);
    }
    expect(events).to.deep.equal(['unknown', 'unknown', 'unknown', 'unknown']);
    expect(await db.notes()).to.deep.equal([]);
  });

  it('is not taken for a success where a failed statement was caught', async () => {
    const error = await failureOf(db.run({}, () => db.write('a').then(() => failureOf(db.write('a')))));
    expect(String(error)).to.contain('UnexpectedRollbackException: PostgreSQL rolled back the transaction');
    expect(await db.notes()).to.deep.equal([]);
  });

  it("keeps the work's own error", async () => {
    const error = await failureOf(db.run({ noRollbackFor: Error }, () => db.value('1 / 0')));
    expect([error.name, error.applicationException.code]).to.deep.equal(['UnexpectedRollbackException', '22012']);
  });
});

onBoth('a timeout', (db) => {
  it('rolls back and releases while the work hangs, and refuses what the work does later', async () => {
    const [resume, late] = [gate(), gate<any[]>()];
    const error = await failureOf(
      db.run({ timeout: 1, name: 'Orders.place' }, async () => {
        await db.write('early').catch(() => {});
        await resume;
        late.open([await failureOf(db.write('late')), await failureOf(db.run({}, () => db.write('joined')))]);
      }),
    );
    expect(String(error)).to.equal(
      'TransactionTimedOutException: Rolled back the transaction of Orders.place: it timed out after 1 s.',
    );
    await db.write('early');
    resume.open();
    expect(await late).to.deep.equal([error, error]);
    expect(await db.notes()).to.deep.equal(['early']);
  });

  it('covers a slow statement, nested work and a busy event loop', async () => {
    const slow = [
      () => db.value('pg_sleep(0.2)'),
      () => db.run({ propagation: 'NESTED' }, forever),
      () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150),
    ];
    for (const work of slow) {
      const error = await failureOf(
        db.run({ timeout: 0.1, noRollbackFor: Error }, () => db.write('a').then<unknown>(work)),
      );
      expect(error.name).to.equal('TransactionTimedOutException');
    }
    expect(await db.notes()).to.deep.equal([]);
  });

  it('covers the wait for a connection, which is released when it comes', async () => {
    const finish = gate();
    const holders = [1, 2, 3].map(() => db.run({}, () => finish));
    expect((await failureOf(db.run({ timeout: 0.02 }, () => db.write('a')))).name).to.equal(
      'TransactionTimedOutException',
    );
    finish.open();
    await Promise.all(holders);
    expect(await db.notes()).to.deep.equal([]);
  });

  it('leaves nothing behind when it is met', async () => {
    await db.run({ timeout: 600 }, () => db.write('a'));
    expect([await db.notes(), await db.value("current_setting('statement_timeout')")]).to.deep.equal([['a'], '0']);
  });
});

onBoth('work that outlives its transaction', (db) => {
  /** Leaves `work` behind a transaction, and runs it while another is open. */
  async function outlive(work: () => Promise<unknown>): Promise<any> {
    const resume = gate();
    const { late } = await db.run({ name: 'first' }, () => ({ late: failureOf(resume.then(work)) }));
    return db.run({}, () => (resume.open(), late));
  }

  it("is refused, and never runs in the next holder's transaction", async () => {
    const error = await outlive(() => db.write('late'));
    expect(String(error)).to.contain(
      'IllegalTransactionStateException: Refused work that has outlived the transaction of first.',
    );
    expect(await db.notes()).to.deep.equal([]);
  });

  for (const propagation of ['REQUIRED', 'SUPPORTS', 'MANDATORY', 'NESTED', 'NEVER'] as const) {
    it(`is refused under ${propagation}`, async () => {
      expect((await outlive(() => db.run({ propagation }, () => db.write('late')))).message).to.contain('outlived');
    });
  }

  it('may leave by REQUIRES_NEW or NOT_SUPPORTED', async () => {
    const resume = gate();
    const late = await db.run({}, () =>
      (['REQUIRES_NEW', 'NOT_SUPPORTED'] as const).map((propagation) =>
        resume.then(() => db.run({ propagation }, () => db.write(propagation))),
      ),
    );
    resume.open();
    await Promise.all(late);
    expect(await db.notes()).to.deep.equal(['NOT_SUPPORTED', 'REQUIRES_NEW']);
  });

  it('stays inside if it was sent in time', async () => {
    for (const note of ['kept', 'lost']) {
      const sent = await db.run({}, (status) => {
        if (note === 'lost') status.setRollbackOnly();
        return [db.write(`${note} 1`), db.write(`${note} 2`)];
      });
      await Promise.all(sent);
    }
    expect(await db.notes()).to.deep.equal(['kept 1', 'kept 2']);
  });

  it('is undone if it is NESTED and half done', async () => {
    const halfDone = gate();
    const { nested } = await db.run({}, async () => {
      await db.write('outer');
      const nested = failureOf(
        db.run({ propagation: 'NESTED' }, () => db.write('half').then(halfDone.open).then(forever)),
      );
      await halfDone;
      return { nested };
    });
    expect((await nested).message).to.contain('outlived');
    expect(await db.notes()).to.deep.equal(['outer']);
  });
});

onPGlite('the one connection', (db) => {
  it("keeps other managers and direct users out of a manager's transaction", async () => {
    const [begun, finish] = [gate(), gate()];
    const doomed = db.run({}, async (status) => {
      await db.write('lost');
      begun.open();
      await finish;
      status.setRollbackOnly();
    });
    await begun;
    const other = new DataSourceTransactionManager(db.source);
    const queued = [
      db.write('plain'),
      db.pool.query("insert into notes values ('direct')"),
      new TransactionTemplate(other).execute(() => other.query("insert into notes values ('other')")),
    ];
    setImmediate(finish.open);
    await Promise.all([doomed, ...queued]);
    expect(await db.notes()).to.deep.equal(['direct', 'other', 'plain']);
  });
});

/** Has the server end the current transaction's connection. */
async function dropConnection(db: Database, meanwhile: () => Promise<unknown>): Promise<void> {
  const pid = await db.value('pg_backend_pid()');
  await Promise.all([meanwhile(), db.pool.query('select pg_terminate_backend($1)', [pid])]);
}

onServer('the server', (db) => {
  it('drops a connection while the work does something else', async () => {
    for (let i = 0; i < 4; i++) {
      const error = await failureOf(db.run({}, () => db.write('a').then(() => dropConnection(db, forever))));
      expect([error.name, error.cause.code]).to.deep.equal(['TransactionSystemException', '57P01']);
    }
    expect(await db.notes()).to.deep.equal([]);
  });

  it('drops a connection during a statement, in a transaction, a savepoint or neither', async () => {
    const drop = () => db.value('pg_terminate_backend(pg_backend_pid())');
    const ways = [drop, () => db.run({}, drop), () => db.run({}, () => db.run({ propagation: 'NESTED' }, drop))];
    for (const way of [...ways, ...ways]) {
      const error = await failureOf(way());
      expect(error.message).to.match(/terminat/);
    }
    await db.run({}, () => db.write('a'));
  });

  it('drops a connection during the commit', async () => {
    await db.manager.execute(`
      create or replace function drop_connection() returns trigger language plpgsql
        as 'begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(60); return null; end';
      create constraint trigger dropping after insert on notes initially deferred
        for each row execute function drop_connection()`);
    expect(String(await failureOf(db.run({}, () => db.write('a'))))).to.contain(
      'TransactionSystemException: Could not commit',
    );
    expect(await db.notes()).to.deep.equal([]);
  });

  it('drops an idle connection', async () => {
    const other = await db.pool.connect();
    const pid = await db.value('pg_backend_pid()');
    await Promise.all([once(db.pool, 'error'), other.query('select pg_terminate_backend($1)', [pid])]);
    other.release();
    expect(db.warnings.join()).to.contain('Lost an idle database connection');
    await db.run({}, () => db.write('a'));
  });

  it('stops the statement of a transaction that timed out, and frees its locks', async () => {
    const error = await failureOf(db.run({ timeout: 0.3 }, () => db.write('a').then(() => db.value('pg_sleep(600)'))));
    expect(error.name).to.equal('TransactionTimedOutException');
    await db.write('a');
  });

  it('refuses the commit of a serializable transaction that conflicts', async () => {
    const [bothRead, bothWrote] = [
      [gate(), gate()],
      [gate(), gate()],
    ];
    const results = await Promise.allSettled(
      [0, 1].map((i) =>
        db.run({ isolation: 'SERIALIZABLE' }, async () => {
          await db.notes().then(() => bothRead[i]!.open());
          await Promise.all(bothRead);
          await db.write(`note ${i}`).finally(bothWrote[i]!.open);
          await Promise.all(bothWrote);
        }),
      ),
    );
    expect(results.flatMap((each) => (each.status === 'rejected' ? each.reason.cause.code : []))).to.deep.equal([
      '40001',
    ]);
    expect(await db.notes()).to.have.length(1);
  });
});
