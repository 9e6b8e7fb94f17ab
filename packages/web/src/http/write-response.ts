import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { IllegalStateException } from '@vernal/core';
import { requestedPath, type ServerWebExchange } from './exchange.js';
import { HttpStatus } from './http-status.js';
import { isJson, JSON_TYPE, parseMediaType } from './media-type.js';
import { ProblemDetail } from './problem-detail.js';
import type { ResponseEntity } from './response-entity.js';
import { toJson } from './to-json.js';

const BYTES_TYPE = 'application/octet-stream';

/** Sends a response. Gives a promise only for a body that is a stream. */
export function writeResponse(exchange: ServerWebExchange, entity: ResponseEntity): void | Promise<void> {
  const { request, response } = exchange;
  const { status, body } = entity;
  if (isTakenOver(response)) {
    if (body == null || body === response) return undefined;
    throw new IllegalStateException('A body was returned, but the response had been started already.');
  }
  if (isStream(body)) return writeStream(exchange, entity, body);
  const headers = headersOf(entity);
  if (status === HttpStatus.NO_CONTENT || status === HttpStatus.NOT_MODIFIED)
    return void response.writeHead(status, headers).end();
  if (body == null) {
    if (request.method !== 'HEAD') headers['content-length'] = 0;
    return void response.writeHead(status, headers).end();
  }
  const [type, content] = serialize(body, statedTypeOf(exchange, headers), exchange);
  headers['content-type'] = type;
  headers['content-length'] = Buffer.byteLength(content);
  return void response.writeHead(status, headers).end(content);
}

/** Whether a handler has written to the response itself, or piped a stream into it. */
function isTakenOver(response: ServerResponse): boolean {
  return response.headersSent || response.listenerCount('unpipe') > 0;
}

function headersOf({ headers }: ResponseEntity): OutgoingHttpHeaders {
  const all: OutgoingHttpHeaders = {};
  for (const name in headers) all[name.toLowerCase()] = headers[name] as string;
  return all;
}

function statedTypeOf({ response, producedType }: ServerWebExchange, headers: OutgoingHttpHeaders): string | undefined {
  return (headers['content-type'] ?? response.getHeader('content-type') ?? producedType)?.toString();
}

function serialize(
  body: unknown,
  statedType: string | undefined,
  { request }: ServerWebExchange,
): [type: string, content: string | Uint8Array] {
  if (typeof body === 'string') return [withCharset(statedType ?? 'text/plain'), body];
  if (body instanceof Uint8Array) return [statedType ?? BYTES_TYPE, body];
  if (body instanceof ProblemDetail)
    return [
      'application/problem+json',
      toJson({ ...body.toJSON(), instance: body.instance ?? requestedPath(request) }),
    ];
  if (statedType === undefined || isJson(parseMediaType(statedType).type))
    return [statedType ?? JSON_TYPE, toJson(body)];
  throw new IllegalStateException(`Only a string, bytes or a stream can be sent as ${statedType}.`);
}

function withCharset(type: string): string {
  return type.startsWith('text/') && !type.includes(';') ? `${type}; charset=utf-8` : type;
}

function isStream(body: unknown): body is AsyncIterable<unknown> {
  return typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
}

/** The status waits for the first chunk, so that a stream that cannot start still gets an error response. */
async function writeStream(
  exchange: ServerWebExchange,
  entity: ResponseEntity,
  body: AsyncIterable<unknown>,
): Promise<void> {
  const { request, response, signal } = exchange;
  const source = body instanceof Readable ? body : Readable.from(body, { highWaterMark: 0 });
  const stop = (): unknown => source.destroy();
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    const chunks = source[Symbol.asyncIterator]();
    let next = await chunks.next();
    const headers = headersOf(entity);
    response.writeHead(entity.status, { ...headers, 'content-type': statedTypeOf(exchange, headers) ?? BYTES_TYPE });
    if (request.method === 'HEAD') return void response.end();
    await pipeline(async function* () {
      for (; !next.done; next = await chunks.next()) yield next.value;
    }, response);
  } finally {
    stop();
  }
}
