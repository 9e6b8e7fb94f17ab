import type { Type } from '../../reflect/type-model.js';
import { classOf, classType, findField, findMethods } from '../../reflect/type-reader.js';
import { isGlobal, UNKNOWN, withoutNullish } from '../../reflect/type-relations.js';
import { hasMethod } from '../callbacks.js';
import { InvalidPropertyException, NotReadablePropertyException, NullValueInNestedPathException } from '../errors.js';
import { accessorName, fieldTypeOf, writableProperty } from '../matching/properties.js';

/** `pool`, or the `0` of `hosts[0]`. */
interface Segment {
  readonly name: string;
  readonly indexed: boolean;
}

/** An object on the way, with what its holder declares it to be. */
interface Holder {
  readonly value: object;
  readonly type: Type;
}

/** The place that a path leads to. */
export interface PathTarget {
  readonly type: Type;
  write(value: unknown): unknown;
}

/** Turns the text of a key into what a `Map` declares its keys to be. */
type KeyConverter = (key: string, type: Type) => unknown;

const SEGMENT = /(?:^|\.)([^.[\]]+)|\[(?:'([^']*)'|"([^"]*)"|([^\]]*))\]/y;
const FORBIDDEN = new Set(['__proto__', 'constructor', 'prototype']);
const LONGEST_GROWN_ARRAY = 10_000;

export function isNestedPath(path: string): boolean {
  return /[.[\]]/.test(path);
}

/** Splits `pool.hosts[0]`, and refuses any step that leads out of the bean's own data. */
export function parsePropertyPath(path: string): Segment[] {
  const segments: Segment[] = [];
  for (SEGMENT.lastIndex = 0; SEGMENT.lastIndex < path.length || segments.length === 0;) {
    const match = path.startsWith('.') ? null : SEGMENT.exec(path);
    if (!match)
      throw new InvalidPropertyException(
        `'${path}' is not a property path. Write it as name, a.b, list[0] or map[key].`,
      );
    const name = match[1] ?? match[2] ?? match[3] ?? match[4]!;
    if (FORBIDDEN.has(name)) throw new InvalidPropertyException(`A property path cannot use '${name}'.`);
    segments.push({ name, indexed: match[1] === undefined });
  }
  return segments;
}

/** The class of an instance says more than its holder's declaration; a collection's or a literal's says less. */
export function typeOfHolder(value: object, declared: Type): Type {
  const type = withoutNullish(declared);
  const isData = Array.isArray(value) || value instanceof Map || value instanceof Set || classOf(value) === Object;
  if (!isData) return classType(classOf(value));
  return type.kind === 'unread' && !type.erased ? UNKNOWN : type;
}

/** Walks a path through getters, fields and collections, up to its last step. */
export function followPath(bean: object, type: Type, path: string, convertKey: KeyConverter): PathTarget {
  const { holder, last } = walk({ value: bean, type }, path, convertKey);
  return target(holder, last, convertKey);
}

/** The value that a path leads to. */
export function readPath(bean: unknown, path: string, convertKey: KeyConverter): unknown {
  const value = Object(bean) as object;
  const { holder, last } = walk({ value, type: typeOfHolder(value, UNKNOWN) }, path, convertKey);
  return read(holder, last, convertKey).value;
}

function walk(start: Holder, path: string, convertKey: KeyConverter): { holder: Holder; last: Segment } {
  const segments = parsePropertyPath(path);
  let holder = start;
  for (const segment of segments.slice(0, -1)) {
    const { value, type } = read(holder, segment, convertKey);
    if (value == null) {
      throw new NullValueInNestedPathException(
        `'${segment.name}' is ${value}, so '${path}' leads nowhere. Set '${segment.name}' first.`,
      );
    }
    if (typeof value === 'function')
      throw new InvalidPropertyException(`'${segment.name}' is a function, which a path cannot enter.`);
    holder = { value: Object(value) as object, type: typeOfHolder(Object(value) as object, type) };
  }
  return { holder, last: segments.at(-1)! };
}

function read(holder: Holder, { name, indexed }: Segment, convertKey: KeyConverter): { value: unknown; type: Type } {
  const { value, type } = holder;
  if (value instanceof Map)
    return { value: value.get(convertKey(name, typeArgument(type, 0))), type: typeArgument(type, 1) };
  if (indexed && (Array.isArray(value) || value instanceof Set))
    return { value: [...value][indexOf(name)], type: elementType(type, indexOf(name)) };
  const getter = [accessorName('get', name), accessorName('is', name)].find((each) => hasMethod(value, each));
  const reference = type.kind === 'reference' ? type : undefined;
  if (getter) {
    return {
      value: (value as Record<string, () => unknown>)[getter]!(),
      type: (reference && findMethods(reference, getter)[0]?.returnType) ?? UNKNOWN,
    };
  }
  const field = reference && findField(reference, name);
  if (!field && !(name in value) && classOf(value) !== Object) {
    throw new NotReadablePropertyException(
      `${classOf(value).name} has no property '${name}' to read. Add a getter or a field.`,
    );
  }
  return { value: Reflect.get(value, name), type: field?.type ?? fieldTypeOf(type, name) };
}

function target({ value: holder, type }: Holder, { name, indexed }: Segment, convertKey: KeyConverter): PathTarget {
  if (holder instanceof Map) {
    return {
      type: typeArgument(type, 1),
      write: (value) => void holder.set(convertKey(name, typeArgument(type, 0)), value),
    };
  }
  if (indexed && Array.isArray(holder))
    return { type: elementType(type, indexOf(name)), write: (value) => void (holder[indexOf(name)] = value) };
  if (indexed && classOf(holder) !== Object) {
    throw new InvalidPropertyException(
      `[${name}] needs an array, a Map or a plain object, not a ${classOf(holder).name}.`,
    );
  }
  const { key, isSetter, type: propertyType } = writableProperty(holder, type, name);
  const members = holder as Record<string, unknown>;
  return {
    type: propertyType,
    write: (value) => (isSetter ? (members[key] as (value: unknown) => unknown)(value) : void (members[key] = value)),
  };
}

function indexOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < LONGEST_GROWN_ARRAY) return Number(text);
  throw new InvalidPropertyException(`[${text}] is not an index. Use a whole number below ${LONGEST_GROWN_ARRAY}.`);
}

function typeArgument(type: Type, index: number): Type {
  return (type.kind === 'reference' ? type.typeArguments[index] : undefined) ?? UNKNOWN;
}

function elementType(type: Type, index: number): Type {
  if (type.kind === 'tuple') return type.elements[index] ?? UNKNOWN;
  return type.kind === 'array' ? type.element : isGlobal(type, 'Set') ? typeArgument(type, 0) : UNKNOWN;
}
