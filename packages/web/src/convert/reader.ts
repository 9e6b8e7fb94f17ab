import { ResponseStatusException } from '../http/errors.js';

/** Checks a value from a request against a type. Gives the converted value, or a `Mismatch`. */
export type Reader<Input = unknown> = (value: Input) => unknown;

type Key = string | number;

const LONGEST_SHOWN_KEY = 60;

/** Where and why a value does not fit. It never holds the value, which may be a secret. */
export class Mismatch {
  constructor(
    /** The rest of a sentence whose subject is the value. */
    readonly problem: string,
    /** What would have fitted, where the value is of the wrong kind altogether. */
    readonly expected: readonly string[] = [],
    readonly path: readonly Key[] = [],
  ) {}

  static expecting(...expected: string[]): Mismatch {
    const choices = [...new Set(expected)];
    const list = choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];
    return new Mismatch(`must be ${list}.`, choices);
  }

  /** The same mismatch, as seen from what holds the value under `key`. */
  at(key: Key): Mismatch {
    return new Mismatch(this.problem, this.expected, [key, ...this.path]);
  }

  get isMissing(): boolean {
    return this.problem === MISSING.problem;
  }

  /** `lines[0].quantity`, or undefined for the value as a whole. */
  get field(): string | undefined {
    if (this.path.length === 0) return undefined;
    const step = (key: Key): string => (typeof key === 'number' ? `[${key}]` : `.${key.slice(0, LONGEST_SHOWN_KEY)}`);
    return this.path.map(step).join('').replace(/^\./, '');
  }
}

export const MISSING = new Mismatch('is required.');

/** Runs the application's own code on a value. Only a `ResponseStatusException` has a message meant for the client. */
export function refusable(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof ResponseStatusException) throw error;
    return new Mismatch('is not valid.');
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
