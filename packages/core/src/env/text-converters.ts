import { javaPattern } from '../expression/patterns.js';

/** Reads text as one simple type. */
export interface TextConverter {
  /** Undefined where the text is not of the type. */
  parse(text: string): unknown;
  /** How to write such a value, as a sentence. */
  readonly mend: string;
}

const LONGEST_NUMBER = 10_000;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WHOLE = /^([+-]?)(?:(\d+)|(?:0x|#)([\da-f]+))$/i;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

const BOOLEANS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

/** By the name of a primitive or of a built-in class. */
export const TEXT_CONVERTERS: ReadonlyMap<string, TextConverter> = new Map<string, TextConverter>([
  ['number', { parse: parseNumber, mend: 'Write it as 42, -2.5, 1e3 or 0x1F. Whole numbers past 2^53 need a bigint.' }],
  ['bigint', { parse: parseWhole, mend: 'Write a whole number.' }],
  [
    'boolean',
    {
      parse: (text) => BOOLEANS.get(text.trim().toLowerCase()),
      mend: 'Write true or false (or yes, no, on, off, 1, 0).',
    },
  ],
  ['Date', { parse: parseDate, mend: 'Write it as 2030-01-31 or 2030-01-31T09:30:00Z.' }],
  ['URL', { parse: parseUrl, mend: 'Write a whole URL, with its scheme.' }],
  ['RegExp', { parse: parseRegExp, mend: 'Write a pattern, without slashes around it.' }],
  ['Uint8Array', { parse: (text) => new TextEncoder().encode(text), mend: '' }],
  ['Buffer', { parse: (text) => Buffer.from(text), mend: '' }],
]);

function parseWhole(text: string): bigint | undefined {
  const [, sign, decimal, hex] = (text.length <= LONGEST_NUMBER && WHOLE.exec(text.trim())) || [];
  if (sign === undefined) return undefined;
  const size = BigInt(decimal ?? `0x${hex}`);
  return sign === '-' ? -size : size;
}

function parseNumber(text: string): number | undefined {
  const whole = parseWhole(text);
  if (whole !== undefined)
    return BigInt(Number.MIN_SAFE_INTEGER) <= whole && whole <= Number.MAX_SAFE_INTEGER ? Number(whole) : undefined;
  const trimmed = text.trim();
  if (/^([+-]?Infinity|NaN)$/.test(trimmed)) return Number(trimmed);
  // Java allows `1.5f` and `2d`.
  const digits = trimmed.replace(/[fd]$/i, '');
  return DECIMAL.test(digits) && Number.isFinite(Number(digits)) ? Number(digits) : undefined;
}

function parseDate(text: string): Date | undefined {
  const [whole, day] = ISO_DATE.exec(text.trim()) ?? [];
  if (whole === undefined) return undefined;
  const date = new Date(whole.replace(' ', 'T'));
  // `Date` would turn 30 February into a day in March.
  return !Number.isNaN(date.getTime()) && new Date(day!).toISOString().startsWith(day!) ? date : undefined;
}

function parseUrl(text: string): URL | undefined {
  // `URL` would take the host of `localhost:8080` for a scheme.
  const lacksScheme = /^\s*[\w.-]+:\d{1,5}(\/|\s*$)/.test(text);
  return URL.canParse(text) && !lacksScheme ? new URL(text) : undefined;
}

function parseRegExp(text: string): RegExp | undefined {
  try {
    return javaPattern(text);
  } catch {
    return undefined;
  }
}
