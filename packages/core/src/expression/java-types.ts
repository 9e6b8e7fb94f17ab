import os from 'node:os';
import { builtInClass } from '../reflect/class-path/type-names.js';
import { Problem } from './errors.js';
import { asList, asMap, checkSize, describe, isNumeric, joinTexts, toInteger, toText } from './values.js';

/** One of Java's everyday classes, as `T(...)` gives it. */
export class JavaType {
  constructor(
    readonly name: string,
    readonly statics: Readonly<Record<string, unknown>>,
    /** JavaScript's counterpart, whose static members count too. */
    readonly counterpart?: object,
    readonly accepts?: (value: unknown) => boolean,
    readonly create?: (...args: unknown[]) => unknown,
  ) {}
}

function parseWhole(value: unknown, radix: unknown = 10): number | bigint {
  if (typeof value !== 'string') return toInteger(value);
  const digits = '0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, toInteger(radix));
  if (!new RegExp(`^[+-]?[${digits}]+$`, 'i').test(value)) throw new Problem('The text is not a whole number.');
  const number = Number.parseInt(value, digits.length);
  return Number.isSafeInteger(number) || radix !== 10 ? number : BigInt(value);
}

function parseReal(value: unknown): number {
  const number = isNumeric(value) || (typeof value === 'string' && value.trim() !== '') ? Number(value) : NaN;
  if (Number.isNaN(number)) throw new Problem(`Expected a number, but found ${describe(value)} that is none.`);
  return number;
}

function format(template: unknown, ...args: unknown[]): string {
  return toText(template).replaceAll(/%([-0]?)(\d{0,3})(?:\.(\d\d?))?([^]?)/g, (_, flag, width, digits, kind) => {
    if (kind === '%' || kind === 'n') return kind === 'n' ? os.EOL : '%';
    if (!/^[sdfxb]$/.test(kind)) throw new Problem('format knows %s, %d, %f, %x, %b, %n and %%.');
    if (args.length === 0) throw new Problem('format has too few arguments.');
    const value = args.shift();
    let text = toText(value).slice(0, kind === 's' && digits ? Number(digits) : undefined);
    if (kind === 'f') text = parseReal(value).toFixed(Number(digits ?? 6));
    if (kind === 'd' || kind === 'x') text = parseWhole(value).toString(kind === 'x' ? 16 : 10);
    if (flag === '-') return text.padEnd(Number(width));
    const sign = flag === '0' && text.startsWith('-') ? '-' : '';
    return sign + text.slice(sign.length).padStart(Number(width) - sign.length, flag || ' ');
  });
}

function javaTypes(): JavaType[] {
  const parseBoolean = (value: unknown): boolean => toText(value).toLowerCase() === 'true';
  const isWhole = (value: unknown): boolean => typeof value === 'bigint' || Number.isInteger(value);
  const isNumber = (value: unknown): boolean => typeof value === 'number';
  const whole = (name: string, parse: string, MIN_VALUE: unknown, MAX_VALUE: unknown): JavaType =>
    new JavaType(
      name,
      { MIN_VALUE, MAX_VALUE, valueOf: parseWhole, [parse]: parseWhole, toString: toText },
      undefined,
      isWhole,
      parseWhole,
    );
  const real = (name: string): JavaType =>
    new JavaType(
      name,
      { valueOf: parseReal, [`parse${name}`]: parseReal, toString: toText },
      Number,
      isNumber,
      parseReal,
    );
  const join = (separator: unknown, ...items: unknown[]): string =>
    joinTexts((asList(items[0]) ?? items).map(toText), toText(separator));
  const list = (...items: unknown[]): unknown[] => items;
  const copy = (from?: unknown): unknown[] => [...(asList(from) ?? [])];
  const pairs = (...items: unknown[]): Map<unknown, unknown> =>
    new Map(items.flatMap((key, index) => (index % 2 ? [] : [[key, items[index + 1]]])));

  return [
    whole('Integer', 'parseInt', -(2 ** 31), 2 ** 31 - 1),
    whole('Long', 'parseLong', -(2n ** 63n), 2n ** 63n - 1n),
    whole('Short', 'parseShort', -(2 ** 15), 2 ** 15 - 1),
    whole('Byte', 'parseByte', -128, 127),
    real('Double'),
    real('Float'),
    new JavaType(
      'Boolean',
      { TRUE: true, FALSE: false, valueOf: parseBoolean, parseBoolean },
      Boolean,
      (value) => typeof value === 'boolean',
      parseBoolean,
    ),
    new JavaType(
      'String',
      { valueOf: toText, join, format },
      String,
      (value) => typeof value === 'string',
      (value = '') => toText(value),
    ),
    new JavaType(
      'Math',
      {
        signum: Math.sign,
        toRadians: (degrees: number) => (degrees / 180) * Math.PI,
        toDegrees: (radians: number) => (radians * 180) / Math.PI,
      },
      Math,
    ),
    new JavaType('JSON', {}, JSON),

    new JavaType('Runtime', { getRuntime: () => ({ availableProcessors: os.availableParallelism }) }),
    new JavaType('UUID', { randomUUID: () => crypto.randomUUID() }),
    new JavaType('Arrays', { asList: (...items: unknown[]) => (items.length === 1 && asList(items[0])) || items }),
    new JavaType('Collections', { emptyList: list, emptySet: () => new Set(), emptyMap: pairs, singletonList: list }),
    ...['List', 'ArrayList', 'LinkedList'].map((name) => new JavaType(name, { of: list }, Array, Array.isArray, copy)),
    new JavaType('Collection', {}, undefined, (value) => Array.isArray(value) || value instanceof Set),
    ...['Set', 'HashSet', 'LinkedHashSet'].map(
      (name) =>
        new JavaType(
          name,
          { of: (...items: unknown[]) => new Set(items) },
          Set,
          (value) => value instanceof Set,
          (from) => new Set(copy(from)),
        ),
    ),
    ...['Map', 'HashMap', 'LinkedHashMap'].map(
      (name) =>
        new JavaType(
          name,
          { of: pairs },
          Map,
          (value) => asMap(value) !== undefined,
          (from) => new Map(asMap(from)),
        ),
    ),
  ];
}

function system(properties: (() => unknown) | undefined): JavaType {
  const getenv = (name?: unknown): unknown => {
    const variables = new Map(Object.entries(process.env));
    return name === undefined ? variables : variables.get(toText(name));
  };
  const getProperty = (key: unknown, fallback?: unknown): unknown => {
    const map = asMap(properties?.());
    if (!map) throw new Problem("System properties belong to an application context. Pass one as 'beans'.");
    return map.get(key) ?? fallback;
  };
  return new JavaType('System', { currentTimeMillis: Date.now, lineSeparator: () => os.EOL, getenv, getProperty });
}

const PRIMITIVES: Readonly<Record<string, string>> = {
  int: 'Integer',
  long: 'Long',
  short: 'Short',
  byte: 'Byte',
  double: 'Double',
  float: 'Float',
  boolean: 'Boolean',
  string: 'String',
};

let types: ReadonlyMap<string, JavaType> | undefined;

export function javaType(name: string, systemProperties?: () => unknown): JavaType | undefined {
  if (/^(java\.lang\.)?System$/.test(name)) return system(systemProperties);
  types ??= new Map(javaTypes().map((type) => [type.name, type]));
  return types.get(Object.hasOwn(PRIMITIVES, name) ? PRIMITIVES[name]! : name.replace(/^java\.(lang|util)\./, ''));
}

/** What an expression gives for a type: the JavaScript class, where there is one. */
export function exposed(value: unknown): unknown {
  if (Array.isArray(value) && value.some((each) => each instanceof JavaType)) return value.map(exposed);
  return value instanceof JavaType ? (builtInClass(value.name) ?? value.counterpart ?? value) : value;
}

/** `new int[3]` */
export function emptyArray(typeName: string, length: number): unknown[] {
  if (length < 0) throw new Problem('An array cannot have a negative length.');
  checkSize(length);
  const initial = typeName === 'boolean' ? false : /^(int|long|short|byte|double|float)$/.test(typeName) ? 0 : null;
  return Array<unknown>(length).fill(initial);
}

export function isInstanceOf(value: unknown, type: unknown): boolean {
  if (type instanceof JavaType) return type.accepts?.(value) ?? false;
  if (typeof type === 'function' && (type.prototype || Object.hasOwn(type, Symbol.hasInstance)))
    return value != null && Object(value) instanceof type;
  throw new Problem(`The right side of 'instanceof' must be a class, as in T(String), but is ${describe(type)}.`);
}
