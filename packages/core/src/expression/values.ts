import { isDeepStrictEqual } from 'node:util';
import { isPlainObject } from '../support/plain-object.js';
import { Problem } from './errors.js';
import { MAX_RESULT_SIZE } from './limits.js';

export type Numeric = number | bigint;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** What kind of value it is, for a message. The value itself may be a secret. */
export function describe(value: unknown): string {
  if (value == null) return 'null';
  if (typeof value === 'function') return `the ${value.prototype ? 'class' : 'function'} ${value.name}`;
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'a list';
  return isPlainObject(value) ? 'an object' : `an instance of ${value.constructor?.name}`;
}

/** A `Map`, or the plain object that stands for Java's `Properties`, as a map. */
export function asMap(value: unknown): ReadonlyMap<unknown, unknown> | undefined {
  return value instanceof Map ? value : isPlainObject(value) ? new Map(Object.entries(value)) : undefined;
}

export function asList(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const isIterable = typeof value === 'object' && value !== null && Symbol.iterator in value;
  return isIterable && !(value instanceof Map) ? [...(value as Iterable<unknown>)] : undefined;
}

export function toBoolean(value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  const word = typeof value === 'string' ? value.trim() : '';
  if (/^(true|on|yes|1)$/i.test(word)) return true;
  if (/^(false|off|no|0)$/i.test(word)) return false;
  throw new Problem(`Expected true or false, but found ${describe(value)}.`);
}

export function toInteger(value: unknown): number {
  const number =
    isNumeric(value) || (typeof value === 'string' && /^\s*[+-]?\d+\s*$/.test(value)) ? Number(value) : NaN;
  if (Number.isFinite(number)) return Math.trunc(number);
  throw new Problem(`Expected a whole number, but found ${describe(value)}.`);
}

/** As Spring converts to `String`: a list is joined with commas. */
export function toText(value: unknown): string {
  if (Array.isArray(value) || value instanceof Set) return joinTexts([...value].map(toText), ',');
  if (value instanceof Date) return value.toISOString();
  // `toString` gives a class's source, and a dictionary has none.
  if (typeof value === 'function') return value.name;
  const map = asMap(value);
  if (!map || (typeof value!.toString === 'function' && value!.toString !== Object.prototype.toString)) {
    return String(value ?? null);
  }
  const entries = [...map].map(([key, entry]) => `${toText(key)}=${toText(entry)}`);
  return `{${joinTexts(entries, ', ')}}`;
}

export function joinTexts(texts: readonly string[], separator: string): string {
  checkSize(texts.reduce((size, text) => size + text.length + separator.length, 0));
  return texts.join(separator);
}

export function checkSize(size: number): void {
  if (size > MAX_RESULT_SIZE) throw new Problem(`The result is larger than the limit of ${MAX_RESULT_SIZE}.`);
}

/** Java's `equals`: collections and dates by content, other objects by identity or by their own `equals`. */
export function areEqual(left: unknown, right: unknown): boolean {
  if (left === right || left == null || right == null) return (left ?? null) === (right ?? null);
  if (isNumeric(left) && isNumeric(right)) return compare(left, right) === 0;
  const { equals } = left as { equals?: unknown };
  if (typeof equals === 'function') return equals.call(left, right) === true;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((element, index) => areEqual(element, right[index]));
  }
  const [leftMap, rightMap] = [asMap(left), asMap(right)];
  if (leftMap && rightMap) {
    const same = ([key, value]: [unknown, unknown]): boolean => rightMap.has(key) && areEqual(value, rightMap.get(key));
    return leftMap.size === rightMap.size && [...leftMap].every(same);
  }
  return [Set, Date, URL].some((type) => left instanceof type) && isDeepStrictEqual(left, right);
}

/** Negative, zero or positive; `NaN` if either is. Null comes before everything. */
export function compare(left: unknown, right: unknown): number {
  if (left == null || right == null) return Number(left != null) - Number(right != null);
  const { compareTo } = left as { compareTo?: unknown };
  if (typeof compareTo === 'function') return Number(compareTo.call(left, right));
  const alike =
    (isNumeric(left) && isNumeric(right)) ||
    (left instanceof Date && right instanceof Date) ||
    (typeof left === typeof right && (typeof left === 'string' || typeof left === 'boolean'));
  if (!alike) throw new Problem(`Cannot compare ${describe(left)} with ${describe(right)}.`);
  return left < right ? -1 : left > right ? 1 : left <= right ? 0 : NaN;
}
