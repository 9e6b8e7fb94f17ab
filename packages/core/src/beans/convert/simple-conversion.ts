import { TEXT_CONVERTERS } from '../../env/text-converters.js';
import type { UnreadType } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { isInstance } from '../../reflect/type-relations.js';
import { isObject } from '../../support/plain-object.js';
import { TypeMismatchException } from '../errors.js';
import { type Conversion, mismatch, textMend, unsupported } from './conversion.js';

export function nothingAs(conversion: Conversion): unknown {
  const { type } = conversion;
  // As in Java, anything may be null but a number or a boolean.
  if (type.kind !== 'primitive' || !TEXT_CONVERTERS.has(type.name)) return conversion.value;
  throw mismatch(conversion, `Declare it as '${type.name} | null', or give a value.`);
}

export function unreadAs({ value, type }: Conversion<unknown, UnreadType>): unknown {
  const mayNeedConverting =
    typeof value === 'string' || Array.isArray(value) || [Map, Set].some((kind) => classOf(Object(value)) === kind);
  if (!type.erased || !mayNeedConverting) return value;
  throw new TypeMismatchException(`The declared type is needed to convert the value. ${type.reason}`);
}

export function toPrimitive(conversion: Conversion, name: string): unknown {
  const { value, type } = conversion;
  if (isInstance(value, type)) return value;
  if (isObject(value) || typeof value === 'symbol') {
    // Spring has editors for numbers and booleans, so for them it is a mismatch.
    throw (TEXT_CONVERTERS.has(name) ? mismatch : unsupported)(conversion, 'Give a value of that type.');
  }
  return name === 'string' ? String(value) : fromText({ ...conversion, value: String(value) }, name);
}

export function fromText(conversion: Conversion<string>, typeName: string): unknown {
  const converter = TEXT_CONVERTERS.get(typeName);
  if (!converter) throw unsupported(conversion, textMend(conversion.type));
  const result = converter.parse(conversion.value);
  if (result !== undefined) return result;
  const isPlaceholder = /^\$\{.+\}$/.test(conversion.value);
  throw mismatch(conversion, isPlaceholder ? 'To resolve it, add <context:property-placeholder/>.' : converter.mend);
}
