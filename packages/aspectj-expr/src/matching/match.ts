import { some } from './logic.js';
import type { Call, MethodInfo, Subject } from './type-model.js';

/** A method matches, on every call or on some. */
export interface Match {
  /** What is left to decide on each call. Undefined if every call matches. */
  readonly test?: (call: Call) => boolean;
  /** How to get the value of each bound parameter from a matching call. */
  readonly bindings: ReadonlyMap<string, (call: Call) => unknown>;
}

/** A node of an expression, with its names resolved. */
export interface Matcher {
  /** The parameters that each of its matches binds. */
  readonly binds: readonly string[];
  /** True or false if the class settles it for all its methods. */
  matchClass(subject: Subject): boolean | undefined;
  /** Undefined if no call of the method matches. */
  matchMethod(subject: Subject, method: MethodInfo): Match | undefined;
}

export const ALWAYS: Match = { bindings: new Map() };

/** A match from what is known at start-up: yes, no, or a test for each call. */
export function matchIf(
  condition: boolean | ((call: Call) => boolean),
  name?: string,
  value?: (call: Call) => unknown,
): Match | undefined {
  if (condition === false) return undefined;
  const bindings = name !== undefined && value ? new Map([[name, value]]) : ALWAYS.bindings;
  if (condition !== true) return { test: condition, bindings };
  return bindings.size > 0 ? { bindings } : ALWAYS;
}

export function matchAll<T>(items: readonly T[], match: (item: T) => Match | undefined): Match | undefined {
  const matches: Match[] = [];
  const fails = some(items, (item) => {
    const found = match(item);
    if (found && found !== ALWAYS) matches.push(found);
    return !found;
  });
  if (fails) return undefined;
  if (matches.length <= 1) return matches[0] ?? ALWAYS;
  const tests = matches.flatMap(({ test }) => test ?? []);
  return {
    test: tests.length <= 1 ? tests[0] : (call) => tests.every((test) => test(call)),
    bindings: new Map(matches.flatMap(({ bindings }) => [...bindings])),
  };
}

/** The first alternative that a call matches supplies the bindings. */
export function matchAny<T>(items: readonly T[], match: (item: T) => Match | undefined): Match | undefined {
  const matches: Match[] = [];
  const isCertain = some(items, (item) => {
    const found = match(item);
    if (found) matches.push(found);
    return found !== undefined && !found.test;
  });
  if (matches.length <= 1) return matches[0];
  const chosen = (call: Call): Match | undefined => matches.find(({ test }) => !test || test(call));
  const names = [...matches[0]!.bindings.keys()];
  return {
    test: isCertain ? undefined : (call) => chosen(call) !== undefined,
    bindings: new Map(names.map((name) => [name, (call) => chosen(call)?.bindings.get(name)?.(call)])),
  };
}

export function matchNot(match: Match | undefined): Match | undefined {
  if (!match) return ALWAYS;
  const { test } = match;
  return test && matchIf((call) => !test(call));
}
