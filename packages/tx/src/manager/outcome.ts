import type { Awaitable } from '@vernal/core';
import { TransactionException } from '../errors.js';

/** How something ended. Anything can be thrown, `undefined` too, so the error alone would not tell. */
export type Outcome<T> = { readonly failed: false; readonly value: T } | Failure;

export interface Failure {
  readonly failed: true;
  readonly error: unknown;
}

export async function attempt<T>(action: () => Awaitable<T>): Promise<Outcome<T>> {
  try {
    return { failed: false, value: await action() };
  } catch (error) {
    return { failed: true, error };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if (outcome.failed) throw outcome.error;
  return outcome.value;
}

/** Puts an error in the place of an outcome, keeping the outcome's own error within reach. */
export function overruled(outcome: Outcome<unknown>, error: unknown): Failure {
  if (outcome.failed && outcome.error !== error && error instanceof TransactionException)
    error.applicationException = outcome.error;
  return { failed: true, error };
}
