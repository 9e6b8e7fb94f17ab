import type { Awaitable } from '@vernal/core';
import type { TransactionDefinition } from '../definition/transaction-definition.js';
import { IllegalTransactionStateException, TransactionTimedOutException } from '../errors.js';
import type { ManagedConnection } from './managed-connection.js';

/**
 * A transaction, or the part of one after a savepoint: who may use the connection, in what order, and until when.
 * Statements take turns. A nested transaction is one turn, so that its savepoint covers nobody else's work.
 */
export class Transaction<Client = unknown> {
  /** The one that holds the connection: itself, unless it is nested. */
  readonly root: Transaction<Client>;
  readonly depth: number;
  /** Set once it has begun. */
  connection!: ManagedConnection<Client>;
  /** Set where a participant has ruled out a commit. */
  doomed: { readonly by: TransactionDefinition; readonly cause?: unknown } | undefined;
  /** Why it was cut short, if it was. */
  abortReason: Error | undefined;

  readonly #timer: NodeJS.Timeout | undefined;
  readonly #waiting = new Set<(reason: Error) => void>();
  #deadline: number | undefined;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #nested: Transaction<Client> | undefined;
  #ended = false;

  constructor(
    readonly definition: TransactionDefinition,
    parent?: Transaction<Client>,
  ) {
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
    if (parent) {
      parent.#nested = this;
      this.connection = parent.connection;
    } else if (definition.timeout !== undefined) {
      this.#deadline = performance.now() + definition.timeout * 1000;
      this.#timer = setTimeout(() => this.#timeOut(), definition.timeout * 1000);
    }
  }

  get isOpen(): boolean {
    return !this.#ended && !this.abortReason;
  }

  /** Refuses work that comes too late. */
  assertOpen(): void {
    this.#throwIfAborted();
    if (this.#ended) throw this.#outlived();
  }

  /** Runs a statement, when its turn comes. */
  use<T>(statement: (client: Client) => Awaitable<T>): Promise<T> {
    const { root, connection } = this;
    return this.inTurn(async () => {
      const deadline = root.#deadline;
      if (deadline !== undefined)
        await root.race(() => connection.limitNextStatement?.(Math.max(1, Math.ceil(deadline - performance.now()))));
      return root.race(() => statement(connection.client));
    });
  }

  async inTurn<T>(turn: () => Promise<T>): Promise<T> {
    this.assertOpen();
    const result = this.#lastTurn.then(() => {
      this.#throwIfAborted();
      return turn();
    });
    this.#lastTurn = result.catch(() => {});
    return result;
  }

  /** Runs an action, but stops waiting for it if the transaction is aborted. */
  race<T>(action: () => Awaitable<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#throwIfAborted();
      this.#waiting.add(reject);
      const settle = <Value>(finish: (value: Value) => void) => {
        return (value: Value): void => {
          this.#checkDeadline();
          this.#waiting.delete(reject);
          finish(value);
        };
      };
      (async () => action())().then(settle(resolve), settle(reject));
    });
  }

  /** Fails all that waits on it, and all that is still to come. */
  abort(reason: Error): void {
    if (this.abortReason) return;
    this.abortReason = reason;
    for (const reject of this.#waiting) reject(reason);
    this.#waiting.clear();
    this.#nested?.abort(reason);
  }

  /** Takes no more work, and waits for the statements that were sent in time. After that it cannot time out. */
  async end(): Promise<void> {
    this.#ended = true;
    if (this.#nested?.isOpen) this.#nested.abort(this.#outlived());
    // An abort is left in `abortReason`.
    await this.root.race(() => this.#lastTurn).catch(() => {});
    clearTimeout(this.#timer);
    this.#deadline = undefined;
  }

  #throwIfAborted(): void {
    this.#checkDeadline();
    if (this.abortReason) throw this.abortReason;
  }

  /** A timer cannot fire while the event loop is busy, as it is during each of PGlite's statements. */
  #checkDeadline(): void {
    const { root } = this;
    if (root.#deadline !== undefined && performance.now() >= root.#deadline) root.#timeOut();
  }

  #timeOut(): void {
    const { definition } = this;
    this.abort(
      new TransactionTimedOutException(`Rolled back ${definition}: it timed out after ${definition.timeout} s.`),
    );
  }

  #outlived(): Error {
    return new IllegalTransactionStateException(
      `Refused work that has outlived ${this.definition}. Await it inside the transaction, start it from ` +
        `afterCommit(), or give it the propagation REQUIRES_NEW or NOT_SUPPORTED.`,
    );
  }
}
