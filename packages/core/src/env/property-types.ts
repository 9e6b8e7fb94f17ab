import { IllegalArgumentException } from '../support/errors.js';
import { quoteValue } from '../support/secrets.js';
import { TEXT_CONVERTERS } from './text-converters.js';

/** What `Environment.getProperty` converts to. For any other type, use the `ConversionService`. */
export type PropertyType =
  | typeof String
  | typeof Number
  | typeof Boolean
  | typeof BigInt
  | typeof Date
  | typeof URL
  | typeof RegExp;

export type ValueOf<Type extends PropertyType> = Type extends typeof Date
  ? Date
  : Type extends (text: string) => infer Value
    ? Value
    : URL;

const TYPE_NAMES = new Map<unknown, string>([
  [Number, 'number'],
  [Boolean, 'boolean'],
  [BigInt, 'bigint'],
  [Date, 'Date'],
  [URL, 'URL'],
  [RegExp, 'RegExp'],
]);

/** Empty text is no value of any type but `String`. */
export function propertyAs(key: string, text: string, type: PropertyType): unknown {
  if (type === String) return text;
  const name = TYPE_NAMES.get(type) ?? '';
  const converter = TEXT_CONVERTERS.get(name);
  if (!converter)
    throw new IllegalArgumentException(`A property cannot be read as ${type.name}. Use the ConversionService.`);
  if (text === '') return undefined;
  const value = converter.parse(text);
  if (value !== undefined) return value;
  throw new IllegalArgumentException(
    `The property '${key}' is ${quoteValue(key, text)}, which is not a ${name}. ${converter.mend}`,
  );
}
