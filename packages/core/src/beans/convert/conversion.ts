import type { Type } from '../../reflect/type-model.js';
import { classOf, declarationOf } from '../../reflect/type-reader.js';
import { formatType } from '../../reflect/type-relations.js';
import { messageOf } from '../../support/errors.js';
import { isPlainObject } from '../../support/plain-object.js';
import { looksSecret, quoteValue } from '../../support/secrets.js';
import { ConversionNotSupportedException, TypeMismatchException } from '../errors.js';

/** A value on its way to a type. `name` is what it goes under, which tells whether it may be shown. */
export interface Conversion<Value = unknown, Target extends Type = Type> {
  readonly value: Value;
  readonly type: Target;
  readonly name: string | undefined;
}

/** Converts a part of a value: an element, a key or a member. */
export type Convert = (value: unknown, type: Type, name: string | undefined) => unknown;

export const STRING: Type = { kind: 'primitive', name: 'string' };

/** The value is of a kind that converts, but this one does not. */
export function mismatch(conversion: Conversion, mend: string, cause?: unknown): TypeMismatchException {
  return new TypeMismatchException(problem(conversion, mend), cause === undefined ? {} : { cause });
}

/** No value of this kind converts. */
export function unsupported(conversion: Conversion, mend: string): TypeMismatchException {
  return new ConversionNotSupportedException(problem(conversion, mend));
}

function problem({ value, type, name }: Conversion, mend: string): string {
  return `Cannot convert ${describe(value, name)} to ${formatType(type)}. ${mend}`.trimEnd();
}

function describe(value: unknown, name: string | undefined): string {
  if (value == null) return String(value);
  if (typeof value === 'string') return quoteValue(name, value);
  if (typeof value === 'function') return `the class or function ${value.name}`;
  if (typeof value !== 'object') return `the ${typeof value} ${quoteValue(name, String(value))}`;
  return isPlainObject(value) ? 'an object' : `an instance of ${declarationOf(classOf(value)).name}`;
}

export function textMend(type: Type): string {
  return `If it names a bean, use ref in place of value. Else add a converter for ${formatType(type)}.`;
}

/** Runs the user's code, whose message may quote the value. */
export function attempt<T>(conversion: Conversion, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    const { name, value } = conversion;
    if (typeof value === 'string' && looksSecret(name, value)) throw mismatch(conversion, 'Its converter refused it.');
    throw mismatch(conversion, messageOf(error), error);
  }
}
