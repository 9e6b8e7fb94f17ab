import { parseProperties } from '../../env/formats/properties.js';
import type { ReferenceType, TupleType, Type } from '../../reflect/type-model.js';
import { isGlobal, isNullable, UNKNOWN } from '../../reflect/type-relations.js';
import { isObject, isPlainObject } from '../../support/plain-object.js';
import { didYouMean } from '../../support/suggestion.js';
import { orUndefined } from './choice-conversion.js';
import { type Conversion, type Convert, mismatch, unsupported } from './conversion.js';
import { requiredNames, type Shape } from './shapes.js';

// A collection that needs no change is passed on itself, so that beans which share one still do.

/** To an array, a `Set` or an `Iterable`. */
export function toCollection({ value, type, name }: Conversion, element: Type, convert: Convert): unknown {
  const isSet = isGlobal(type, 'Set');
  const isIterable = typeof value === 'object' && Symbol.iterator in value!;
  if (isGlobal(type, 'Iterable') && isIterable && !Array.isArray(value) && !(value instanceof Set)) return value;
  const given = elementsOf(value, element);
  const elements = given.map((each) => convert(each, element, name));
  const hasKind = (Array.isArray(value) && !isSet) || (value instanceof Set && type.kind !== 'array');
  if (hasKind && elements.every((each, i) => Object.is(each, given[i]))) return value;
  return isSet ? new Set(elements) : elements;
}

export function toTuple(conversion: Conversion<unknown, TupleType>, convert: Convert): unknown[] {
  const { value, type, name } = conversion;
  const given = elementsOf(value, type);
  const fits = given.length <= type.elements.length && type.elements.slice(given.length).every(isNullable);
  if (!fits) throw mismatch(conversion, `It has ${given.length} of ${type.elements.length} elements.`);
  return given.map((each, i) => convert(each, type.elements[i]!, name));
}

export function toMap(conversion: Conversion<unknown, ReferenceType>, convert: Convert): unknown {
  const { value, type, name } = conversion;
  const [keyType = UNKNOWN, valueType = UNKNOWN] = type.typeArguments;
  const given = entriesOf(conversion);
  const entries = given.map(
    ([key, each]) => [convert(key, keyType, name), convert(each, valueType, nameUnder(name, key))] as const,
  );
  return value instanceof Map && isUnchanged(entries, given) ? value : new Map(entries);
}

/** To a plain object: a `Record`, or options. */
export function toObject(conversion: Conversion, shape: Shape, convert: Convert): unknown {
  const types = new Map<string, Type>([
    ...shape.methods.map(({ name }) => [name, UNKNOWN] as const),
    ...shape.fields.map(({ name, type }) => [name, type] as const),
  ]);
  const given = entriesOf(conversion);
  // An object that code made may hold more than its type names, as TypeScript allows.
  const isLoose =
    types.size === 0 || (isPlainObject(conversion.value) && given.some(([, each]) => typeof each !== 'string'));
  const entries = given.map(([key, each]) => {
    if (typeof key !== 'string' && typeof key !== 'number') throw mismatch(conversion, 'Its keys must be text.');
    if (key === '__proto__') throw mismatch(conversion, `The key '__proto__' is not allowed.`);
    const type = types.get(String(key)) ?? shape.others ?? (isLoose ? UNKNOWN : undefined);
    if (!type) throw mismatch(conversion, `It has no member '${key}'.${didYouMean(String(key), types.keys())}`);
    const isMadeByCode = isPlainObject(conversion.value) && isObject(each);
    const isOptional = shape.fields.some((field) => field.optional && field.name === key);
    return [
      key,
      isMadeByCode ? each : convert(each, isOptional ? orUndefined(type, each) : type, nameUnder(conversion.name, key)),
    ] as const;
  });
  const result =
    isPlainObject(conversion.value) && isUnchanged(entries, given) ? conversion.value : Object.fromEntries(entries);
  const missing = requiredNames(shape).filter((name) => !(name in result));
  if (missing.length > 0) throw mismatch(conversion, `Add ${missing.map((name) => `'${name}'`).join(', ')}.`);
  return result;
}

/** Text is a comma-separated list, except where it could as well be one element, of any type. */
export function elementsOf(value: unknown, element: Type): unknown[] {
  if (Array.isArray(value) || value instanceof Set) return [...(value as Iterable<unknown>)];
  if (typeof value !== 'string' || element.kind === 'unknown') return [value];
  return value.trim() === '' ? [] : value.split(',').map((each) => each.trim());
}

function entriesOf(conversion: Conversion): (readonly [unknown, unknown])[] {
  const { value } = conversion;
  if (value instanceof Map) return [...value];
  if (isPlainObject(value)) return Object.entries(value);
  if (typeof value !== 'string' || isGlobal(conversion.type, 'Map'))
    throw unsupported(conversion, 'Give a <map> or <props>.');
  return [
    ...parseProperties(value, (_, problem) => {
      throw mismatch(conversion, problem);
    }),
  ];
}

function isUnchanged(entries: readonly (readonly unknown[])[], given: readonly (readonly unknown[])[]): boolean {
  return entries.every(([key, value], i) => key === given[i]![0] && Object.is(value, given[i]![1]));
}

function nameUnder(name: string | undefined, key: unknown): string | undefined {
  return typeof key === 'string' ? `${name ?? ''}.${key}` : name;
}
