import { didYouMean, IllegalArgumentException } from '@vernal/core';
import { type ErrorPattern, rollbackRule } from './rollback-rules.js';

/** What a call does about the transaction that is under way, or the lack of one. */
export const Propagation = {
  REQUIRED: 'REQUIRED',
  SUPPORTS: 'SUPPORTS',
  MANDATORY: 'MANDATORY',
  REQUIRES_NEW: 'REQUIRES_NEW',
  NOT_SUPPORTED: 'NOT_SUPPORTED',
  NEVER: 'NEVER',
  NESTED: 'NESTED',
} as const;
export type Propagation = keyof typeof Propagation;

/** An isolation level. `DEFAULT` is the database's own. */
export const Isolation = {
  DEFAULT: 'DEFAULT',
  READ_UNCOMMITTED: 'READ_UNCOMMITTED',
  READ_COMMITTED: 'READ_COMMITTED',
  REPEATABLE_READ: 'REPEATABLE_READ',
  SERIALIZABLE: 'SERIALIZABLE',
} as const;
export type Isolation = keyof typeof Isolation;

/** What can be asked of a transaction. Isolation, read-only and timeout count only where a new one begins. */
export interface TransactionOptions {
  /** `REQUIRED` by default. */
  readonly propagation?: Propagation;
  readonly isolation?: Isolation;
  readonly readOnly?: boolean;
  /** Seconds from the call to the commit, the wait for a connection included. None by default, or with -1. */
  readonly timeout?: number;
  /** Errors that commit all the same. Any other rolls back. */
  readonly noRollbackFor?: ErrorPattern | readonly ErrorPattern[];
  /** Exceptions to `noRollbackFor`. The rule nearest to the error's own class wins. */
  readonly rollbackFor?: ErrorPattern | readonly ErrorPattern[];
  /** What errors call it. By default, the method's name. */
  readonly name?: string;
}

const OPTIONS = ['propagation', 'isolation', 'readOnly', 'timeout', 'noRollbackFor', 'rollbackFor', 'name'];

/** The longest that `setTimeout` can wait. */
const MAX_TIMEOUT_SECONDS = 2_147_483;

/** Options that have been checked, with the defaults filled in. */
export class TransactionDefinition {
  readonly propagation: Propagation;
  readonly isolation: Isolation;
  readonly readOnly: boolean;
  /** In seconds. */
  readonly timeout: number | undefined;
  readonly name: string | undefined;
  /** Whether an error of the work rolls the transaction back. */
  readonly rollbackOn: (error: unknown) => boolean;

  constructor(options: TransactionOptions = {}) {
    const { propagation = 'REQUIRED', isolation = 'DEFAULT', readOnly = false, timeout = -1 } = options;
    this.name = options.name;
    const refuse = (problem: string): never => {
      throw new IllegalArgumentException(`Cannot define ${this}: ${problem}`);
    };
    const oneOf = <Word extends string>(what: string, word: Word, words: readonly string[]): Word =>
      words.includes(word)
        ? word
        : refuse(`'${word}' is not ${what}.${didYouMean(String(word), words) || ` Use one of: ${words.join(', ')}.`}`);

    for (const key of Object.keys(options)) oneOf('an option', key, OPTIONS);
    if (typeof readOnly !== 'boolean')
      refuse(`readOnly must be true or false, not the ${typeof readOnly} ${readOnly}.`);
    if (!isTimeout(timeout)) refuse(`timeout is ${timeout}, but ${TIMEOUT_RULE}`);
    this.propagation = oneOf('a propagation', propagation, Object.keys(Propagation));
    this.isolation = oneOf('an isolation level', isolation, Object.keys(Isolation));
    this.readOnly = readOnly;
    this.timeout = timeout === -1 ? undefined : timeout;
    this.rollbackOn = rollbackRule(options, refuse);
  }

  /** `the transaction of Orders.place`, for messages. */
  toString(): string {
    return this.name === undefined ? 'the transaction' : `the transaction of ${this.name}`;
  }
}

export const TIMEOUT_RULE = `must be a number of seconds above 0 and up to ${MAX_TIMEOUT_SECONDS}, or -1 for none.`;

export function isTimeout(seconds: unknown): boolean {
  return typeof seconds === 'number' && (seconds === -1 || (seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS));
}
