// The four ways to run a call: in a new transaction, after a savepoint, in another's transaction, and in none.

import type { Logger } from '@vernal/core';
import type { TransactionDefinition } from '../definition/transaction-definition.js';
import { NestedTransactionNotSupportedException, reasonOf, UnexpectedRollbackException } from '../errors.js';
import { Lease, type OpenConnection } from './lease.js';
import { attempt, type Outcome, overruled, unwrap } from './outcome.js';
import type { TransactionCallback } from './platform-transaction-manager.js';
import { TransactionScope } from './transaction-scope.js';
import { type CompletionStatus, Synchronizations } from './synchronizations.js';
import { Transaction } from './transaction.js';

export interface Call<T> {
  readonly manager: { readonly logger: Logger };
  readonly definition: TransactionDefinition;
  readonly work: TransactionCallback<T>;
}

/** What the caller is to get, and whether the work is to be kept. */
interface Verdict<T> {
  readonly outcome: Outcome<T>;
  readonly commit: boolean;
}

export async function inNewTransaction<T, Client>(call: Call<T>, open: OpenConnection<Client>): Promise<T> {
  const { manager, definition, work } = call;
  const transaction = new Transaction<Client>(definition);
  const lease = await Lease.begin(transaction, open, manager.logger);
  const scope = new TransactionScope(manager, definition, new Synchronizations(manager.logger), transaction);

  const { outcome, commit } = await conclude(scope, await prepare(scope, await run(scope, work)));
  if (!commit) {
    await lease.rollback();
    return complete(scope, 'rolledBack', outcome);
  }
  const committed = await attempt(() => lease.commit());
  if (!committed.failed) return complete(scope, 'committed', outcome);
  const status = committed.error instanceof UnexpectedRollbackException ? 'rolledBack' : 'unknown';
  return complete(scope, status, overruled(outcome, committed.error));
}

export async function afterSavepoint<T>({ manager, definition, work }: Call<T>, outer: TransactionScope): Promise<T> {
  const parent = outer.transaction!;
  const { savepoints } = parent.connection;
  if (!savepoints)
    throw new NestedTransactionNotSupportedException(`Cannot nest ${definition}: the manager has no savepoints.`);
  const name = `vernal_${parent.depth + 1}`;
  const send = (command: keyof typeof savepoints): Promise<unknown> =>
    parent.root.race(() => savepoints[command](name));

  return parent.inTurn(async () => {
    await send('create');
    parent.assertOpen();
    const scope = new TransactionScope(
      manager,
      definition,
      new Synchronizations(manager.logger),
      new Transaction(definition, parent),
    );
    let { outcome, commit } = await conclude(scope, await run(scope, work));
    const released = commit ? await attempt(() => send('release')) : undefined;
    if (released?.failed) {
      const cause = released.error;
      const message = `Rolled back ${definition} to its savepoint, which could not be released: ${reasonOf(cause)}`;
      [outcome, commit] = [overruled(outcome, new UnexpectedRollbackException(message, { cause })), false];
    }
    if (!commit) {
      const undone = await attempt(() => send('rollBackTo').then(() => send('release')));
      if (undone.failed) parent.doomed ??= { by: definition, cause: undone.error };
    }
    outer.synchronizations.adopt(scope.synchronizations, !commit);
    return unwrap(outcome);
  });
}

export async function joining<T>({ manager, definition, work }: Call<T>, outer: TransactionScope): Promise<T> {
  const scope = new TransactionScope(manager, definition, outer.synchronizations, outer.transaction, true);
  const outcome = await attempt(() => scope.enter(work));
  scope.completed = true;
  if (outcome.failed && !scope.wantsCommit(outcome))
    outer.transaction!.doomed ??= { by: definition, cause: outcome.error };
  return unwrap(outcome);
}

/** Callbacks still work, as in Spring. They are those of `outer` if it has any, and else run when this call ends. */
export async function withoutTransaction<T>(
  { manager, definition, work }: Call<T>,
  outer?: TransactionScope,
): Promise<T> {
  if (outer?.synchronizations.isOpen) {
    const scope = new TransactionScope(manager, definition, outer.synchronizations);
    const { outcome } = await conclude(scope, await run(scope, work));
    return unwrap(outcome);
  }
  const scope = new TransactionScope(manager, definition, new Synchronizations(manager.logger));
  const { outcome, commit } = await prepare(scope, await run(scope, work));
  return complete(scope, commit ? 'committed' : 'rolledBack', outcome);
}

async function run<T>(scope: TransactionScope, work: TransactionCallback<T>): Promise<Verdict<T>> {
  const outcome = await attemptIn(scope, work);
  return { outcome, commit: scope.wantsCommit(outcome) };
}

/** Runs the callbacks that come before the end. */
async function prepare<T>(scope: TransactionScope, verdict: Verdict<T>): Promise<Verdict<T>> {
  const { synchronizations, definition } = scope;
  const prepared =
    verdict.commit && !scope.isRollbackOnly()
      ? await attemptIn(scope, () => synchronizations.beforeCommit(definition.readOnly))
      : undefined;
  await attemptIn(scope, () => synchronizations.beforeCompletion());
  if (prepared?.failed) return { outcome: overruled(verdict.outcome, prepared.error), commit: false };
  return { ...verdict, commit: scope.wantsCommit(verdict.outcome) };
}

/** Closes the transaction to further work, and overrules a wish to commit that can no longer be met. */
async function conclude<T>(scope: TransactionScope, verdict: Verdict<T>): Promise<Verdict<T>> {
  const { transaction, definition } = scope;
  scope.completed = true;
  await transaction?.end();
  const { abortReason, doomed } = transaction ?? {};
  if (!verdict.commit || !(abortReason ?? doomed)) return verdict;
  const error =
    abortReason ??
    new UnexpectedRollbackException(
      `Rolled back ${definition}: ${doomed!.by.name ?? 'a call inside it'} had marked it as rollback-only. ` +
        `To carry on after such a call fails, make it NESTED, or name its error in noRollbackFor.`,
      { cause: doomed!.cause },
    );
  return { outcome: overruled(verdict.outcome, error), commit: false };
}

/** Runs the last callbacks outside any transaction, so that they can use the database afresh. */
async function complete<T>(scope: TransactionScope, status: CompletionStatus, outcome: Outcome<T>): Promise<T> {
  const { manager, definition, synchronizations } = scope;
  const after = new TransactionScope(manager, definition, synchronizations);
  scope.completed = after.completed = true;
  return unwrap((await after.enter(() => synchronizations.complete(status))) ?? outcome);
}

function attemptIn<T>(scope: TransactionScope, work: TransactionCallback<T>): Promise<Outcome<T>> {
  const { transaction } = scope;
  return attempt(() => (transaction ? transaction.race(() => scope.enter(work)) : scope.enter(work)));
}
