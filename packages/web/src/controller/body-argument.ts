import type { IncomingMessage } from 'node:http';
import { type Awaitable, IllegalStateException, isGlobal, type Type, withoutNullish } from '@vernal/core';
import type { JsonReaders } from '../convert/json-readers.js';
import { findHazard, parseJson } from '../convert/parse-json.js';
import { Mismatch, MISSING } from '../convert/reader.js';
import { HttpMessageNotReadableException, unsupportedContentType } from '../http/errors.js';
import type { ServerWebExchange } from '../http/exchange.js';
import { contentTypeOf, isJson, JSON_TYPE } from '../http/media-type.js';
import { decodeBody, hasBody, readBody } from '../http/read-body.js';
import type { Binding } from './parameters.js';

/** Hands the argument to `use`, as soon as the body has come. */
export type BodyResolver = <T>(exchange: ServerWebExchange, use: (value: unknown) => Awaitable<T>) => Awaitable<T>;

/** How a body becomes an argument. */
interface BodyFormat {
  readonly isJson?: true;
  fromBytes(bytes: Buffer, charset: string | undefined): unknown;
  /** From what a framework's body parser has made of the bytes. Undefined if that cannot be used. */
  fromParsed(body: unknown): unknown;
}

const BYTES: BodyFormat = { fromBytes: (bytes) => bytes, fromParsed: () => undefined };
const TEXT: BodyFormat = { fromBytes: decodeBody, fromParsed: (body) => (typeof body === 'string' ? body : undefined) };

/** The resolver of the parameter that takes the body. As in Spring, a `string` takes its text as it is. */
export async function bodyArgument(binding: Binding, readers: JsonReaders, limit: number): Promise<BodyResolver> {
  const format = rawFormatOf(withoutNullish(binding.type)) ?? (await jsonFormat(binding.type, readers));
  const absent = (): unknown => {
    if (binding.required) throw refusal(MISSING);
    return binding.absent;
  };
  return ({ request }, use) => {
    if (!hasBody(request)) return use(absent());
    const { type, charset } = contentTypeOf(request);
    if (format.isJson && !isJson(type)) throw unsupportedContentType([JSON_TYPE]);
    const useBytes = (bytes: Buffer): ReturnType<typeof use> =>
      use(bytes.length === 0 ? absent() : format.fromBytes(bytes, charset));
    if (!request.readableEnded) return readBody(request, limit).then(useBytes);

    const body = parsedBodyOf(request);
    if (Buffer.isBuffer(body)) return useBytes(body);
    const value = body === undefined ? undefined : format.fromParsed(body);
    if (value !== undefined) return use(value);
    throw new IllegalStateException(
      'Something else has read the request body. Mount the DispatcherServlet before any body parser.',
    );
  };
}

function rawFormatOf(type: Type): BodyFormat | undefined {
  if (type.kind === 'primitive' && type.name === 'string') return TEXT;
  return isGlobal(type, 'Buffer') || isGlobal(type, 'Uint8Array') ? BYTES : undefined;
}

async function jsonFormat(type: Type, readers: JsonReaders): Promise<BodyFormat> {
  const read = await readers.readerOf(type);
  const fromParsed = (body: unknown): unknown => {
    const value = findHazard(body) ?? read(body);
    if (value instanceof Mismatch) throw refusal(value);
    return value;
  };
  return { isJson: true, fromParsed, fromBytes: (bytes, charset) => fromParsed(parseJson(decodeBody(bytes, charset))) };
}

/** Where Express's parsers leave it. */
function parsedBodyOf(request: IncomingMessage & { body?: unknown }): unknown {
  return request.body;
}

function refusal({ field, problem }: Mismatch): HttpMessageNotReadableException {
  const subject = field === undefined ? 'The request body' : `The field '${field}'`;
  return new HttpMessageNotReadableException(`${subject} ${problem}`, { field });
}
