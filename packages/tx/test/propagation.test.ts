import { type Propagation, TransactionSynchronizationManager } from '@vernal/tx';
import { expect } from 'chai';
import { type Database, failureOf, gate, onBoth, onPGlite, onServer } from './fixtures/databases.js';

const boom = new Error('boom');

function failingWrite(db: Database, propagation: Propagation, note: string): Promise<unknown> {
  return db.run({ propagation }, async () => {
    await db.write(note);
    throw boom;
  });
}

onBoth('propagation', (db) => {
  for (const propagation of ['REQUIRED', 'REQUIRES_NEW', 'NESTED'] as const) {
    it(`${propagation} begins a transaction where there is none`, async () => {
      const result = await db.run({ propagation }, async (status) => {
        await db.write('kept');
        return [status.isNewTransaction(), status.hasSavepoint()];
      });
      expect(result).to.deep.equal([true, false]);
      expect(await failureOf(failingWrite(db, propagation, 'lost'))).to.equal(boom);
      expect(await db.notes()).to.deep.equal(['kept']);
    });
  }

  for (const propagation of ['SUPPORTS', 'NOT_SUPPORTED', 'NEVER'] as const) {
    it(`${propagation} runs without one where there is none`, async () => {
      expect(await failureOf(failingWrite(db, propagation, 'kept'))).to.equal(boom);
      expect(await db.notes()).to.deep.equal(['kept']);
    });
  }

  for (const propagation of ['REQUIRED', 'SUPPORTS', 'MANDATORY'] as const) {
    it(`${propagation} joins, and its failure rolls back the whole even if it is caught`, async () => {
      const error = await failureOf(
        db.run({ name: 'outer' }, async (outer) => {
          const id = await db.value('txid_current()');
          await db.run({ propagation }, async (status) => {
            expect([status.isNewTransaction(), await db.value('txid_current()')]).to.deep.equal([false, id]);
          });
          await failureOf(failingWrite(db, propagation, 'inner'));
          expect(outer.isRollbackOnly()).to.equal(true);
          await db.write('outer');
        }),
      );
      expect(error).to.include({ name: 'UnexpectedRollbackException', cause: boom });
      expect(await db.notes()).to.deep.equal([]);
    });
  }

  it('MANDATORY refuses to run alone, and NEVER inside a transaction', async () => {
    const alone = await failureOf(db.run({ propagation: 'MANDATORY', name: 'Stock.take' }, () => db.write('a')));
    expect(String(alone)).to.equal(
      'IllegalTransactionStateException: Stock.take has the propagation MANDATORY, but there is no transaction.',
    );
    await db.run({ name: 'Orders.place' }, async () => {
      const inside = await failureOf(db.run({ propagation: 'NEVER', name: 'Mail.send' }, () => db.write('b')));
      expect(inside.message).to.equal(
        'Mail.send has the propagation NEVER, but is inside the transaction of Orders.place.',
      );
    });
    expect(await db.notes()).to.deep.equal([]);
  });

  it('NOT_SUPPORTED suspends the transaction, which then resumes', async () => {
    const { isActualTransactionActive } = TransactionSynchronizationManager;
    const seen = await db.run({}, async () => [
      await db.run({ propagation: 'NOT_SUPPORTED' }, isActualTransactionActive),
      isActualTransactionActive(),
    ]);
    expect(seen).to.deep.equal([false, true]);
  });

  it('NESTED undoes its own work alone, at any depth, and a failed statement too', async () => {
    await db.run({}, async () => {
      await db.write('a');
      await db.run({ propagation: 'NESTED' }, async (status) => {
        expect([status.hasSavepoint(), status.isNewTransaction()]).to.deep.equal([true, false]);
        await db.write('b');
        await failureOf(failingWrite(db, 'NESTED', 'lost'));
      });
      expect((await failureOf(db.run({ propagation: 'NESTED' }, () => db.write('a')))).code).to.equal('23505');
      await db.write('c');
    });
    expect(await db.notes()).to.deep.equal(['a', 'b', 'c']);
  });

  it('NESTED work is lost with the outer transaction', async () => {
    await db.run({}, async (status) => {
      await db.run({ propagation: 'NESTED' }, () => db.write('inner'));
      status.setRollbackOnly();
    });
    expect(await db.notes()).to.deep.equal([]);
  });

  it('NESTED contains a failure that was caught inside it', async () => {
    const caught = [() => failureOf(failingWrite(db, 'REQUIRED', 'lost')), () => failureOf(db.value('1 / 0'))];
    await db.run({}, async () => {
      for (const work of caught)
        expect((await failureOf(db.run({ propagation: 'NESTED' }, work))).name).to.equal('UnexpectedRollbackException');
      await db.write('kept');
    });
    expect(await db.notes()).to.deep.equal(['kept']);
  });

  it("NESTED calls side by side do not undo each other's work, or the outer's", async () => {
    await db.run({}, () =>
      Promise.allSettled([
        failingWrite(db, 'NESTED', 'lost'),
        db.write('outer'),
        db.run({ propagation: 'NESTED' }, () => db.write('sibling')),
        failingWrite(db, 'NESTED', 'lost too'),
      ]),
    );
    expect(await db.notes()).to.deep.equal(['outer', 'sibling']);
  });
});

onPGlite('a second connection', (db) => {
  for (const propagation of ['REQUIRES_NEW', 'NOT_SUPPORTED'] as const) {
    it(`is refused to ${propagation}, and the outer transaction carries on`, async () => {
      await db.run({ name: 'Orders.place' }, async () => {
        expect(String(await failureOf(db.run({ propagation }, () => db.write('inner'))))).to.equal(
          'CannotCreateTransactionException: REQUIRES_NEW or NOT_SUPPORTED work needs a second connection while the ' +
            'transaction of Orders.place holds its own, but the database has only one. Use REQUIRED or NESTED, move ' +
            'the work to afterCommit(), or use a pool.',
        );
        await db.write('outer');
      });
      expect(await db.notes()).to.deep.equal(['outer']);
    });
  }

  it('is refused to a new transaction under NOT_SUPPORTED', async () => {
    const error = await failureOf(
      db.run({}, () => db.run({ propagation: 'NOT_SUPPORTED' }, () => db.run({}, () => 1))),
    );
    expect(error.name).to.equal('CannotCreateTransactionException');
  });
});

onServer('a second connection', (db) => {
  for (const propagation of ['REQUIRES_NEW', 'NOT_SUPPORTED'] as const) {
    it(`lets ${propagation} commit apart from the outer transaction`, async () => {
      await db.run({}, async (status) => {
        await db.write('outer');
        await db.run({ propagation }, async () => {
          expect(await db.notes()).to.deep.equal([]);
          await db.write('inner');
        });
        expect(await db.notes()).to.deep.equal(['inner', 'outer']);
        status.setRollbackOnly();
      });
      expect(await db.notes()).to.deep.equal(['inner']);
    });
  }

  it('lets REQUIRES_NEW fail alone', async () => {
    await db.run({}, () => failureOf(failingWrite(db, 'REQUIRES_NEW', 'inner')).then(() => db.write('outer')));
    expect(await db.notes()).to.deep.equal(['outer']);
  });

  it('is refused to the one transaction whose wait would deadlock the pool', async () => {
    const allBegun = gate();
    let begun = 0;
    const results = await Promise.allSettled(
      ['a', 'b', 'c'].map((note) =>
        db.run({}, async () => {
          if (++begun === 3) allBegun.open();
          await allBegun;
          await db.run({ propagation: 'REQUIRES_NEW' }, () => db.write(note));
        }),
      ),
    );
    const refused = results.flatMap((each) => (each.status === 'rejected' ? each.reason.message : []));
    expect(refused).to.have.length(1);
    expect(refused[0]).to.contain('all 3 of the pool are held by transactions that wait for another');
    expect(await db.notes()).to.have.length(2);
  });
});
