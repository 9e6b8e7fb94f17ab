import { IllegalStateException, isThenable } from '@vernal/core';

/** A replacer is slow, so it is used only after a sign of what needs it: a `Map` gives `{}`, a bigint throws. */
export function toJson(value: unknown): string {
  try {
    const json = JSON.stringify(value);
    if (!json.includes('{}')) return json;
  } catch {
    // Any other failure comes again below.
  }
  const json: string | undefined = JSON.stringify(value, replacer);
  if (json !== undefined) return json;
  throw new IllegalStateException(`A ${typeof value} cannot be the body of a response.`);
}

function replacer(key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (isThenable(value))
    throw new IllegalStateException(`The response has a promise as ${key ? `'${key}'` : 'its body'}. Await it.`);
  if (value instanceof Map) return Object.fromEntries(value);
  const isSequence = value instanceof Set || (Symbol.iterator in value && 'next' in value);
  return isSequence ? [...(value as Iterable<unknown>)] : value;
}
