import {
  type ConfigurableListableBeanFactory,
  IllegalArgumentException,
  type Type,
  withoutNullish,
} from '@vernal/core';
import { objectReader } from '../convert/object-reader.js';
import { Mismatch, MISSING, type Reader } from '../convert/reader.js';
import { shapeOf } from '../convert/shape.js';
import { convertingReader, elementTypeOf, isScalar, textsReader } from '../convert/text-readers.js';
import { MethodArgumentTypeMismatchException, MissingRequestValueException } from '../http/errors.js';
import type { ServerWebExchange } from '../http/exchange.js';
import type { ArgumentResolver } from './context-arguments.js';
import type { Binding, Source } from './parameters.js';

type TypeServices = Pick<ConfigurableListableBeanFactory, 'classPath' | 'conversionService'>;

interface TextSource {
  readonly label: string;
  valuesOf(exchange: ServerWebExchange, name: string): readonly string[];
}

const SOURCES: Readonly<Record<Exclude<Source, 'body'>, TextSource>> = {
  path: { label: 'path variable', valuesOf: ({ pathVariables }, name) => textsIn(pathVariables, name) },
  query: { label: 'query parameter', valuesOf: ({ query }, name) => query.getAll(name) },
  header: { label: 'header', valuesOf: ({ request }, name) => textsIn(request.headers, name.toLowerCase()) },
  cookie: { label: 'cookie', valuesOf: ({ request }, name) => cookieValues(request.headers.cookie, name) },
};

/** The resolver of a parameter that comes from the path, the query, a header or a cookie. */
export async function textArgument(binding: Binding, factory: TypeServices): Promise<ArgumentResolver> {
  const { name, type, required, defaultValue, absent } = binding;
  if (binding.source === 'query' && isQueryObject(type, factory)) return queryObjectArgument(binding, factory);
  if (name === undefined) throw new IllegalArgumentException('It has no name. Give it one.');
  const source = SOURCES[binding.source as keyof typeof SOURCES];
  const read = textsReader(type, factory.conversionService);
  const fallback = defaultValue === undefined ? undefined : read([defaultValue]);
  if (fallback instanceof Mismatch) throw new IllegalArgumentException(`Its defaultValue ${fallback.problem}`);
  return (exchange) => {
    const given = source.valuesOf(exchange, name);
    const texts = defaultValue !== undefined && given.length <= 1 && !given[0] ? [defaultValue] : given;
    const value = texts.length === 0 ? undefined : read(texts);
    if (value instanceof Mismatch) throw refusal(source, value.at(name));
    if (value !== undefined) return value;
    if (required) throw refusal(source, MISSING.at(name));
    return absent;
  };
}

function isQueryObject(type: Type, { conversionService }: TypeServices): boolean {
  if (convertingReader(type, conversionService)) return false;
  return !isScalar(type) && elementTypeOf(type) === undefined && withoutNullish(type).kind !== 'unknown';
}

/** Each member is one parameter of the query. Others are left alone, since links gather them on their way. */
async function queryObjectArgument(
  { type, required, absent }: Binding,
  { classPath, conversionService }: TypeServices,
): Promise<ArgumentResolver> {
  const shape = await shapeOf(withoutNullish(type), classPath);
  const readerOf = (memberType: Type): Reader => textsReader(memberType, conversionService) as Reader;
  const members = shape.members.map((member) => ({ ...member, read: readerOf(member.type) }));
  const read = objectReader(shape, members, shape.indexValue ? readerOf(shape.indexValue) : 'ignore');
  const isWanted = (name: string): boolean =>
    shape.indexValue ? name !== '__proto__' && name !== 'constructor' : members.some((each) => each.name === name);
  return ({ query }) => {
    const given: Record<string, string[]> = Object.create(null);
    for (const [name, text] of query) if (isWanted(name)) (given[name] ??= []).push(text);
    if (!required && Object.keys(given).length === 0) return absent;
    const value = read(given);
    if (value instanceof Mismatch) throw refusal(SOURCES.query, value);
    return value;
  };
}

function refusal({ label }: TextSource, { field, problem, isMissing }: Mismatch): Error {
  const reason = field === undefined ? `The query ${problem}` : `The ${label} '${field}' ${problem}`;
  return new (isMissing ? MissingRequestValueException : MethodArgumentTypeMismatchException)(reason, { field });
}

function textsIn(values: Readonly<Record<string, string | string[] | undefined>>, name: string): readonly string[] {
  const value = values[name];
  return typeof value === 'string' ? [value] : Array.isArray(value) ? value : [];
}

/** Of two cookies with one name, a browser sends the more specific first. */
function cookieValues(header: string | undefined, name: string): string[] {
  const cookie = header?.split(';').find((each) => each.trimStart().startsWith(`${name}=`));
  if (cookie === undefined) return [];
  const text = cookie
    .slice(cookie.indexOf('=') + 1)
    .trim()
    .replace(/^"(.*)"$/, '$1');
  try {
    return [decodeURIComponent(text)];
  } catch {
    // Percent-encoding is only a custom among cookies.
    return [text];
  }
}
