import { isGlobal, type Type } from '@vernal/core';
import { isRecord, Mismatch, type Reader } from './reader.js';

/** Parsing a bigint takes more than linear time. */
const WHOLE_NUMBER = /^[-+]?\d{1,1000}$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(?:Z|[-+]\d\d:\d\d))?$/;

const PRIMITIVES: Readonly<Record<string, Reader | undefined>> = {
  string: checking('a string', (value) => typeof value === 'string'),
  number: checking('a number', Number.isFinite),
  boolean: oneOf([true, false]),
  null: oneOf([null]),
  undefined: oneOf([undefined]),
  never: checking('left out', () => false),
  object: checking('an object', (value) => isRecord(value) || Array.isArray(value)),
  bigint: converting('a whole number, as a string if it has more than 15 digits', (value) =>
    Number.isSafeInteger(value) || (typeof value === 'string' && WHOLE_NUMBER.test(value))
      ? BigInt(value as string)
      : undefined,
  ),
};

const readDate = converting('a date such as 2030-01-31 or 2030-01-31T09:30:00Z', (value) => {
  const day = typeof value === 'string' ? ISO_DATE.exec(value)?.[1] : undefined;
  if (day === undefined) return undefined;
  const date = new Date(value as string);
  // JavaScript takes 30 February for a day in March.
  return !Number.isNaN(date.getTime()) && new Date(day).toISOString().startsWith(day) ? date : undefined;
});

const readUrl = converting('an absolute URL', (value) =>
  typeof value === 'string' && URL.canParse(value) ? new URL(value) : undefined,
);

/** The reader of a type whose values have no parts. Undefined for any other type. */
export function scalarReader(type: Type): Reader | undefined {
  switch (type.kind) {
    case 'primitive':
      return PRIMITIVES[type.name];
    case 'literal':
      return typeof type.value === 'bigint' ? undefined : oneOf([type.value]);
    case 'intersection':
      // A branded type, such as `string & { brand: 'sku' }`, is its primitive at run time.
      return type.members.map(scalarReader).find((reader) => reader !== undefined && reader !== PRIMITIVES.object);
    case 'reference':
      if (type.declaration.kind === 'enum') return oneOf([...type.declaration.enumMembers.values()]);
      return isGlobal(type, 'Date') ? readDate : isGlobal(type, 'URL') ? readUrl : undefined;
    default:
      return undefined;
  }
}

function checking(expected: string, fits: (value: unknown) => boolean): Reader {
  const mismatch = Mismatch.expecting(expected);
  return (value) => (fits(value) ? value : mismatch);
}

function converting(expected: string, convert: (value: unknown) => unknown): Reader {
  const mismatch = Mismatch.expecting(expected);
  return (value) => convert(value) ?? mismatch;
}

function oneOf(values: readonly unknown[]): Reader {
  const mismatch = Mismatch.expecting(...values.map((each) => (typeof each === 'string' ? `'${each}'` : String(each))));
  return (value) => (values.includes(value) ? value : mismatch);
}
