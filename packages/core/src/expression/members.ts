import { messageOf } from '../support/errors.js';
import { isPlainObject } from '../support/plain-object.js';
import { didYouMean } from '../support/suggestion.js';
import { Problem } from './errors.js';
import { checkedIndex, javaMethod, javaMethodNames } from './java-methods.js';
import { exposed, JavaType } from './java-types.js';
import { checkName, checkValue, isOutOfReach } from './reach.js';
import { asList, describe, toText } from './values.js';

type Method = (...args: unknown[]) => unknown;
type Members = Record<string, unknown>;

const BUILT_IN: readonly object[] = [String, Array, Set, Map, Object].map((type) => type.prototype);

const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** Runs the application's code, and tells its failure from the expression's own. */
export function attempt(what: string, work: () => unknown): unknown {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof Problem ? cause : new Problem(`${what} failed: ${messageOf(cause)}`, { cause });
  }
}

/** A map's entry, a getter, a field, or a method without parameters, in that order. */
export function readProperty(target: unknown, name: string): unknown {
  checkName(target, name);
  if (target instanceof Map && target.has(name)) return target.get(name);
  const holder = holderOf(target, name);
  const own = Object.hasOwn(holder, name);
  if (own && isPlainObject(holder)) return attempt(`Reading '${name}'`, () => holder[name]);

  const getter = [`get${capitalized(name)}`, `is${capitalized(name)}`]
    .map((each) => methodOf(target, each))
    .find((method) => method?.length === 0);
  if (getter) return attempt(`The getter of '${name}'`, getter);
  if (name in holder) {
    const value = attempt(`Reading '${name}'`, () => holder[name]);
    if (typeof value !== 'function' || own) return value;
  }
  const method = methodOf(target, name);
  if (method?.length === 0) return attempt(`The method '${name}'`, method);
  if (method) throw new Problem(`'${name}' is a method. Call it: ${name}(…).`);
  if (isEnvironment(target)) return attempt(`Reading '${name}'`, () => target.getProperty(name));
  throw noSuchMember(target, 'property', name);
}

export function writeProperty(target: unknown, name: string, value: unknown): void {
  checkName(target, name);
  if (target instanceof Map) return void target.set(name, value);
  const setter = methodOf(target, `set${capitalized(name)}`);
  if (setter) return void attempt(`The setter of '${name}'`, () => setter(value));
  // Classes and functions are shared by the whole process.
  const isWritable = typeof target === 'object' && !(target instanceof JavaType);
  if (isWritable && !isPlainObject(target) && !(name in target!)) throw noSuchMember(target, 'property', name);
  if (!isWritable || !attempt(`Setting '${name}'`, () => Reflect.set(target!, name, value))) {
    throw new Problem(`The property '${name}' of ${describeTarget(target)} cannot be set.`);
  }
}

export function callMethod(target: unknown, name: string, args: readonly unknown[]): unknown {
  checkName(target, name);
  const method = methodOf(target, name);
  if (method) return attempt(`The method '${name}'`, () => method(...args.map(exposed)));

  // Java's accessors stand for the plain properties of TypeScript.
  const [, verb, rest] = /^(get|is|set)(\p{Lu}.*)$/u.exec(name) ?? [];
  const holder = holderOf(target, name);
  const property = [rest && rest[0]!.toLowerCase() + rest.slice(1), rest].find((each) => each && each in holder);
  if (property && args.length === Number(verb === 'set')) {
    return verb === 'set' ? writeProperty(target, property, args[0]) : readProperty(target, property);
  }
  throw noSuchMember(target, 'method', name);
}

export function readIndex(target: unknown, index: unknown): unknown {
  if (target instanceof Map) return target.get(index);
  if (isPlainObject(target) || isEnvironment(target)) {
    const key = toText(index);
    checkName(target, key);
    if (isEnvironment(target)) return attempt('Reading a property', () => target.getProperty(key));
    return Object.hasOwn(target, key) ? attempt('Reading an entry', () => target[key]) : null;
  }
  const list = typeof target === 'string' ? target : asList(target);
  return list === undefined ? readProperty(target, toText(index)) : list[checkedIndex(index, list.length)];
}

export function writeIndex(target: unknown, index: unknown, value: unknown): void {
  if (target instanceof Map) target.set(index, value);
  else if (Array.isArray(target)) target[checkedIndex(index, target.length)] = value;
  else writeProperty(target, toText(index), value);
}

/** The object on which a member is sought. */
function holderOf(target: unknown, name: string): Members {
  if (!(target instanceof JavaType)) return Object(target) as Members;
  return (Object.hasOwn(target.statics, name) ? target.statics : (target.counterpart ?? {})) as Members;
}

/** The method, bound. Its `length` tells whether it takes arguments. */
function methodOf(target: unknown, name: string): Method | undefined {
  const holder = holderOf(target, name);
  const found = attempt(`Reading '${name}'`, () => holder[name]);
  const own = typeof found === 'function' ? (checkValue(found) as Method) : undefined;
  const isBuiltIn =
    !own || BUILT_IN.some((prototype) => Object.getOwnPropertyDescriptor(prototype, name)?.value === own);
  const java = isBuiltIn && !(target instanceof JavaType) ? javaMethod(target, name) : undefined;
  return java ?? own?.bind(target instanceof JavaType ? holder : target);
}

/** The environment answers `environment['db.url']`. It is in a layer above, so it is known by its shape. */
function isEnvironment(target: unknown): target is { getProperty(key: string): unknown } {
  const { getProperty, containsProperty } = Object(target) as Members;
  return typeof getProperty === 'function' && typeof containsProperty === 'function';
}

function describeTarget(target: unknown): string {
  return target instanceof JavaType ? `the class ${target.name}` : describe(target);
}

function noSuchMember(target: unknown, kind: string, name: string): Problem {
  const names = target instanceof JavaType ? Object.keys(target.statics) : javaMethodNames(target);
  if (target instanceof Map) for (const key of target.keys()) if (typeof key === 'string') names.push(key);
  let holder: object | null = holderOf(target, name);
  if (typeof target === 'string' || Array.isArray(target)) holder = Object.getPrototypeOf(holder);
  for (; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const each of Object.getOwnPropertyNames(holder)) if (!isOutOfReach(each)) names.push(each);
  }
  const mayBeAbsent = kind === 'property' && (target instanceof Map || isPlainObject(target));
  const mend = didYouMean(name, names) || (mayBeAbsent ? ` If it may be absent, write ['${name}'].` : '');
  return new Problem(`There is no ${kind} '${name}' on ${describeTarget(target)}.${mend}`);
}
