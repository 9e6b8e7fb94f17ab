import { afterCommit, TransactionAspectSupport, TransactionSynchronizationManager } from '@vernal/tx';
import { expect } from 'chai';
import { failureOf, onBoth } from './fixtures/databases.js';

const { registerSynchronization, isSynchronizationActive, getCurrentTransactionName } =
  TransactionSynchronizationManager;
const boom = new Error('boom');

function record(events: string[]): void {
  registerSynchronization({
    beforeCommit: () => events.push('beforeCommit'),
    beforeCompletion: () => events.push('beforeCompletion'),
    afterCommit: () => events.push('afterCommit'),
    afterCompletion: (status) => events.push(status),
  });
}

onBoth('callbacks', (db) => {
  for (const propagation of ['REQUIRED', 'SUPPORTS', 'NESTED'] as const) {
    it(`of a ${propagation} call wait for the outer commit`, async () => {
      const events: string[] = [];
      await db.run({}, async () => {
        await db.run({ propagation }, () => record(events));
        events.push('outer');
      });
      expect(events).to.deep.equal(['outer', 'beforeCommit', 'beforeCompletion', 'afterCommit', 'committed']);
    });
  }

  it('hear of no commit after a rollback, or after that of their savepoint', async () => {
    const events: string[] = [];
    const failing = () => (record(events), Promise.reject(boom));
    await failureOf(db.run({}, failing));
    await db.run({}, () => failureOf(db.run({ propagation: 'NESTED' }, failing)));
    expect(events).to.deep.equal(['beforeCompletion', 'rolledBack', 'beforeCompletion', 'rolledBack']);
  });

  it('run at the end of a call that has no transaction', async () => {
    const events: string[] = [];
    await db.run({ propagation: 'SUPPORTS' }, () => record(events));
    expect(events).to.deep.equal(['beforeCommit', 'beforeCompletion', 'afterCommit', 'committed']);
  });

  it('can use the database after the commit, outside the old transaction', async () => {
    await db.run({}, () => {
      afterCommit(() => db.write('plain'));
      afterCommit(() => db.run({}, (status) => db.write(`new: ${status.isNewTransaction()}`)));
    });
    expect(await db.notes()).to.deep.equal(['new: true', 'plain']);
  });

  it('can stop the commit from beforeCommit', async () => {
    const vetoed = db.run({}, () =>
      registerSynchronization({ beforeCommit: () => db.write('a').then(() => Promise.reject(boom)) }),
    );
    expect(await failureOf(vetoed)).to.equal(boom);
    expect(await db.notes()).to.deep.equal([]);
  });

  it('all run when some fail after the commit, which stands', async () => {
    const error = await failureOf(
      db.run({}, async () => {
        await db.write('a');
        afterCommit(() => Promise.reject(boom));
        afterCommit(() => Promise.reject(new Error('second')));
        registerSynchronization({ afterCompletion: () => Promise.reject(new Error('third')) });
        afterCommit(() => db.write('b'));
      }),
    );
    expect(error).to.equal(boom);
    expect(db.warnings).to.deep.equal([
      'An afterCommit callback failed.',
      "A transaction's afterCompletion callback failed.",
    ]);
    expect(await db.notes()).to.deep.equal(['a', 'b']);
  });

  it('are refused where they could never run', async () => {
    expect(isSynchronizationActive()).to.equal(false);
    expect(() => afterCommit(() => {})).to.throw('afterCommit() was called outside a transaction.');
    expect((await failureOf(db.run({}, () => afterCommit(() => afterCommit(() => {}))))).message).to.contain(
      'Too late',
    );
    await db.run({}, () => {
      expect(() => registerSynchronization({ aftercommit() {} } as never)).to.throw('needs one of the methods');
      expect(() => afterCommit(Promise.resolve() as never)).to.throw('takes a function');
    });
  });

  it('find the status and the name from anywhere in the call', async () => {
    const status = await db.run({ name: 'outer' }, () =>
      db.run({ name: 'inner' }, async (inner) => {
        await new Promise((resolve) => setImmediate(resolve));
        expect(TransactionAspectSupport.currentTransactionStatus()).to.equal(inner);
        expect([getCurrentTransactionName(), inner.isCompleted()]).to.deep.equal(['outer', false]);
        return inner;
      }),
    );
    expect(status.isCompleted()).to.equal(true);
    expect(() => status.setRollbackOnly()).to.throw('outlived the transaction of outer');
  });
});
