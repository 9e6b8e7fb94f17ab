import {
  type ConversionService,
  formatType,
  IllegalArgumentException,
  isGlobal,
  type Type,
  UNKNOWN,
  withoutNullish,
} from '@vernal/core';
import { arrayReader, setReader, unionReader } from './composite-readers.js';
import { Mismatch, type Reader, refusable } from './reader.js';
import { scalarReader } from './scalar-readers.js';

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

const REPEATED = new Mismatch('must be given only once.');
const INEXACT = new Mismatch('is too large to be held exactly.');

/** Whether a type's values can be written as one piece of text. */
export function isScalar(declared: Type): boolean {
  const type = withoutNullish(declared);
  if (type.kind === 'union') return type.members.every(isScalar);
  return scalarReader(type) !== undefined && !(type.kind === 'primitive' && type.name === 'object');
}

/** The type of the elements, if it is a list that text can give. */
export function elementTypeOf(declared: Type): Type | undefined {
  const type = withoutNullish(declared);
  if (type.kind === 'array') return type.element;
  return type.kind === 'reference' && isGlobal(type, 'Set') ? (type.typeArguments[0] ?? UNKNOWN) : undefined;
}

/**
 * Reads all the values that a request has under one name. As in Spring, a list may also be one value with commas,
 * and empty text is no value at all unless the type is a string.
 */
export function textsReader(type: Type, conversions: ConversionService): Reader<readonly string[]> {
  const element = elementTypeOf(type);
  const converted = convertingReader(element ?? type, conversions);
  const read = converted ?? textReader(element ?? type);
  if (element === undefined) {
    const takesEmpty = !converted && !(read('') instanceof Mismatch);
    return (texts) => (texts.length > 1 ? REPEATED : texts[0] || takesEmpty ? read(texts[0]!) : undefined);
  }
  const readAll = (withoutNullish(type).kind === 'array' ? arrayReader : setReader)(read as Reader);
  return (texts) => readAll(texts.length > 1 ? texts : texts[0] ? texts[0].split(',').map((each) => each.trim()) : []);
}

/** The reader of a type for which the application has added a `Converter`. */
export function convertingReader(type: Type, conversions: ConversionService): Reader<string> | undefined {
  const convert = conversions.findConverter(withoutNullish(type));
  return convert && ((text) => refusable(() => convert(text)));
}

/** Takes text for itself if the type allows, else for the number or the boolean that it spells. */
export function textReader(declared: Type): Reader<string> {
  const type = withoutNullish(declared);
  if (type.kind === 'unknown') return (text) => text;
  if (type.kind === 'unread') throw new IllegalArgumentException(type.reason);
  if (!isScalar(type)) {
    throw new IllegalArgumentException(
      `Text cannot be converted to ${formatType(type)}. Use a string, number, boolean, bigint, Date, URL or enum, an array of one, or a type that has a Converter.`,
    );
  }
  if (type.kind === 'primitive' && type.name === 'string') return (text) => text;
  const read = scalarReaderOf(type);
  return (text) => {
    const asText = read(text);
    if (!(asText instanceof Mismatch)) return asText;
    const number = Number(text);
    const asNumber = NUMBER.test(text) ? read(number) : asText;
    if (!(asNumber instanceof Mismatch))
      return !Number.isSafeInteger(number) && /^[-+]?\d+$/.test(text) ? INEXACT : asNumber;
    const flag = BOOLEANS.get(text.toLowerCase());
    return flag === undefined ? asText : read(flag);
  };
}

function scalarReaderOf(type: Type): Reader {
  return type.kind === 'union' ? unionReader(type.members.map(scalarReaderOf)) : scalarReader(type)!;
}
