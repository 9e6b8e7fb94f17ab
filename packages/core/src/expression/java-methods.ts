import { isPlainObject } from '../support/plain-object.js';
import { Problem } from './errors.js';
import { matchesWhole, withPattern } from './patterns.js';
import { areEqual, asList, asMap, checkSize, compare, isNumeric, joinTexts, toInteger, toText } from './values.js';

type Methods<Target> = Readonly<Record<string, (target: Target, ...args: unknown[]) => unknown>>;

export function checkedIndex(index: unknown, length: number, last = length - 1): number {
  const position = toInteger(index);
  if (position >= 0 && position <= last) return position;
  throw new Problem(`The index ${position} is out of bounds for a length of ${length}.`);
}

function range(length: number, from: unknown, to: unknown = length): [number, number] {
  const end = checkedIndex(to, length, length);
  return [checkedIndex(from, length, end), end];
}

function split(text: string, pattern: unknown, limit: unknown = 0): string[] {
  const most = toInteger(limit);
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: separator, index } of withPattern(text, pattern, 'g', (expression) => [
    ...text.matchAll(expression),
  ])) {
    if (pieces.length === most - 1) break;
    if (index === 0 && separator === '') continue;
    pieces.push(text.slice(start, index));
    start = index + separator.length;
  }
  pieces.push(text.slice(start));
  return most === 0 && text !== '' ? pieces.slice(0, pieces.findLastIndex(Boolean) + 1) : pieces;
}

/** In Java's replacement, `$1` is a group and a backslash escapes. */
function replacePattern(text: string, pattern: unknown, replacement: unknown, flags: string): string {
  let size = text.length;
  const fill = (...groups: unknown[]): string => {
    const filled = toText(replacement).replaceAll(/\\([^])|\$(\d)/g, (_, escaped?: string, group?: string) => {
      if (Number(group) >= groups.findIndex((each) => typeof each === 'number')) {
        throw new Problem(`The pattern has no group ${group}.`);
      }
      return escaped ?? String(groups[Number(group)] ?? '');
    });
    if (filled.length > String(groups[0]).length) checkSize((size += filled.length));
    return filled;
  };
  return withPattern(text, pattern, flags, (expression) => text.replace(expression, fill));
}

const ANY: Methods<unknown> = { equals: areEqual, compareTo: compare };

/** Where both languages have a method, such as `split` or `replace`, it is Java's: a Spring file keeps its meaning. */
const TEXT: Methods<string> = {
  length: (text) => text.length,
  isEmpty: (text) => text === '',
  isBlank: (text) => text.trim() === '',
  contains: (text, part) => text.includes(toText(part)),
  equalsIgnoreCase: (text, other) => typeof other === 'string' && text.toLowerCase() === other.toLowerCase(),
  charAt: (text, index) => text[checkedIndex(index, text.length)],
  substring: (text, from, to) => text.slice(...range(text.length, from, to)),
  strip: (text) => text.trim(),
  getBytes: (text) => Buffer.from(text),
  toCharArray: (text) => text.split(''),
  repeat: (text, count) => (checkSize(text.length * toInteger(count)), text.repeat(toInteger(count))),
  concat: (text, ...others) => joinTexts([text, ...others.map(toText)], ''),
  matches: matchesWhole,
  split,
  replace: (text, part, replacement) => {
    const pieces = text.split(toText(part));
    return joinTexts(part === '' ? ['', ...pieces, ''] : pieces, toText(replacement));
  },
  replaceAll: (text, pattern, replacement) => replacePattern(text, pattern, replacement, 'g'),
  replaceFirst: (text, pattern, replacement) => replacePattern(text, pattern, replacement, ''),
};

const NUMBER: Methods<number | bigint> = {
  intValue: toInteger,
  longValue: toInteger,
  doubleValue: Number,
  floatValue: Number,
};

const contains = (items: Iterable<unknown>, item: unknown): boolean => [...items].some((each) => areEqual(each, item));

const COLLECTION: Methods<unknown[] | Set<unknown>> = {
  size: (items) => asList(items)!.length,
  isEmpty: (items) => asList(items)!.length === 0,
  contains,
  containsAll: (items, others) => (asList(others) ?? [others]).every((each) => contains(items, each)),
  toArray: (items) => [...items],
  toString: (items: Iterable<unknown>) => `[${joinTexts([...items].map(toText), ', ')}]`,
};

const LIST: Methods<unknown[]> = {
  get: (list, index) => list[checkedIndex(index, list.length)],
  getFirst: (list) => list[checkedIndex(0, list.length)],
  getLast: (list) => list[checkedIndex(list.length - 1, list.length)],
  subList: (list, from, to) => list.slice(...range(list.length, from, to)),
  add: (list, item) => list.push(item) > 0,
};

const MAP: Methods<ReadonlyMap<unknown, unknown>> = {
  size: (map) => map.size,
  isEmpty: (map) => map.size === 0,
  get: (map, key) => map.get(key),
  getOrDefault: (map, key, fallback) => (map.has(key) ? map.get(key) : fallback),
  getProperty: (map, key, fallback) => map.get(key) ?? fallback,
  containsKey: (map, key) => map.has(key),
  containsValue: (map, value) => contains(map.values(), value),
  keySet: (map) => new Set(map.keys()),
  values: (map) => [...map.values()],
  entrySet: (map) => [...map].map(([key, value]) => ({ key, value })),
  toString: toText,
};

function tablesOf(target: unknown): readonly Methods<never>[] {
  if (typeof target === 'string') return [TEXT];
  if (isNumeric(target)) return [NUMBER];
  if (Array.isArray(target)) return [LIST, COLLECTION];
  if (target instanceof Set) return [COLLECTION];
  return target instanceof Map || isPlainObject(target) ? [MAP] : [];
}

/** The method that Java has under this name for such a value. */
export function javaMethod(target: unknown, name: string): ((...args: unknown[]) => unknown) | undefined {
  const table = [...tablesOf(target), ANY].find((each) => Object.hasOwn(each, name));
  return table?.[name]!.bind(undefined, (table === MAP ? asMap(target) : target) as never);
}

export function javaMethodNames(target: unknown): string[] {
  return tablesOf(target).flatMap((table) => Object.keys(table));
}
