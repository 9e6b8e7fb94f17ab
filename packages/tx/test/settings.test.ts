import { type TransactionOptions, TransactionDefinition, TransactionSynchronizationManager } from '@vernal/tx';
import { expect } from 'chai';
import { failureOf, onBoth } from './fixtures/databases.js';

class Declined extends Error {}
class Fraud extends Declined {}

onBoth('settings', (db) => {
  it('sets each isolation level, for one transaction only', async () => {
    const level = () => db.value("current_setting('transaction_isolation')");
    const levels = [];
    for (const isolation of [
      'READ_UNCOMMITTED',
      'READ_COMMITTED',
      'REPEATABLE_READ',
      'SERIALIZABLE',
      'DEFAULT',
    ] as const)
      levels.push(await db.run({ isolation }, level));
    expect(levels).to.deep.equal([
      'read uncommitted',
      'read committed',
      'repeatable read',
      'serializable',
      'read committed',
    ]);
  });

  it('has the database refuse a write in a read-only transaction, also from a call that joins', async () => {
    const error = await failureOf(
      db.run({ readOnly: true }, () =>
        db.run({}, () => {
          expect(TransactionSynchronizationManager.isCurrentTransactionReadOnly()).to.equal(true);
          return db.write('a');
        }),
      ),
    );
    expect(error.code).to.equal('25006');
    await db.write('b');
  });

  it('refuses to join with other settings under validateExistingTransaction', async () => {
    db.manager.validateExistingTransaction = true;
    const joining = (outer: TransactionOptions, inner: TransactionOptions) =>
      db.run(outer, () => db.run(inner, () => 1));
    expect((await failureOf(joining({}, { isolation: 'SERIALIZABLE' }))).message).to.contain('asks for SERIALIZABLE');
    expect((await failureOf(joining({ readOnly: true }, {}))).message).to.contain('is not read-only');
    expect(await joining({ isolation: 'SERIALIZABLE' }, { readOnly: true })).to.equal(1);
  });

  it('commits despite an error of noRollbackFor, which still reaches the caller', async () => {
    const rules = { noRollbackFor: Declined, rollbackFor: [Fraud] };
    for (const [note, error] of Object.entries({
      declined: new Declined(),
      fraud: new Fraud(),
      text: 'no',
      none: undefined,
    })) {
      const thrown = await failureOf(db.run(rules, () => db.write(note).then(() => Promise.reject(error))));
      expect(thrown).to.equal(error);
    }
    await db.run({}, () =>
      failureOf(db.run(rules, () => Promise.reject(new Declined()))).then(() => db.write('joined')),
    );
    expect(await db.notes()).to.deep.equal(['declined', 'joined']);
  });

  it('rolls back quietly when its owner asks, and loudly when a participant does', async () => {
    const result = await db.run({}, async (status) => {
      await db.write('a');
      status.setRollbackOnly();
      return 'result';
    });
    expect(result).to.equal('result');
    const error = await failureOf(
      db.run({ name: 'Orders.place' }, async () => {
        await db.write('b');
        await db.run({ name: 'Stock.take' }, (status) => status.setRollbackOnly());
      }),
    );
    expect(String(error)).to.contain(
      'UnexpectedRollbackException: Rolled back the transaction of Orders.place: Stock.take had marked it as rollback-only.',
    );
    expect(await db.notes()).to.deep.equal([]);
  });
});

describe('TransactionDefinition', () => {
  const rollsBack = (options: TransactionOptions, error: unknown) =>
    new TransactionDefinition(options).rollbackOn(error);

  it('follows the nearest rollback rule, and rolls back on a tie', () => {
    expect(rollsBack({ rollbackFor: Error, noRollbackFor: Declined }, new Fraud())).to.equal(false);
    expect(rollsBack({ rollbackFor: Declined, noRollbackFor: Error }, new Fraud())).to.equal(true);
    expect(rollsBack({ rollbackFor: 'Fraud', noRollbackFor: Fraud }, new Fraud())).to.equal(true);
    expect(rollsBack({ noRollbackFor: Fraud }, new Declined())).to.equal(true);
  });

  it("matches part of a name, the last part of a qualified one, and an error's own name", () => {
    expect(rollsBack({ noRollbackFor: 'Declin' }, new Fraud())).to.equal(false);
    expect(rollsBack({ noRollbackFor: 'shop.Declined' }, new Fraud())).to.equal(false);
    expect(rollsBack({ noRollbackFor: 'shop.Declin' }, new Fraud())).to.equal(true);
    expect(rollsBack({ noRollbackFor: 'Late' }, Object.assign(new Error(), { name: 'Late' }))).to.equal(false);
    expect(rollsBack({ noRollbackFor: 'AbortError' }, AbortSignal.abort().reason)).to.equal(false);
  });

  it("ranks Java's general errors", () => {
    const rules = { rollbackFor: 'java.lang.Exception', noRollbackFor: 'java.lang.RuntimeException' };
    expect(rollsBack(rules, new Fraud())).to.equal(false);
    expect(rollsBack({ noRollbackFor: 'Throwable' }, 'text')).to.equal(false);
    expect(rollsBack({ noRollbackFor: 'Throwable', rollbackFor: 'Exception' }, new Fraud())).to.equal(true);
  });

  const mistakes: [object, string][] = [
    [{ readonly: true }, "'readonly' is not an option. Did you mean 'readOnly'?"],
    [{ propagation: 'REQUIRE_NEW' }, "Did you mean 'REQUIRES_NEW'?"],
    [{ isolation: 'SNAPSHOT' }, 'Use one of: DEFAULT, READ_UNCOMMITTED'],
    [{ readOnly: 'false' }, 'readOnly must be true or false'],
    [{ timeout: 0 }, 'timeout is 0, but must be a number of seconds'],
    [{ timeout: 1e9 }, 'timeout is 1000000000'],
    [{ noRollbackFor: [undefined] }, "noRollbackFor takes error classes or their names, not 'undefined'."],
    [{ noRollbackFor: '' }, 'noRollbackFor takes error classes'],
  ];
  for (const [options, message] of mistakes)
    it(`refuses ${JSON.stringify(options)}`, () => expect(() => new TransactionDefinition(options)).to.throw(message));
});
