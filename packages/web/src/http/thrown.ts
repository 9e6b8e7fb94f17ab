// Anything can be thrown, and not only an `Error`.

import { format } from 'node:util';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : format('%s', error);
}

/** An error, its cause, that one's cause, and so on. */
export function causeChainOf(error: unknown): unknown[] {
  const chain = new Set([error]);
  for (const each of chain) if (each instanceof Error && each.cause !== undefined) chain.add(each.cause);
  return [...chain];
}
