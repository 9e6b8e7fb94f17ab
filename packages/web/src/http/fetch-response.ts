import { ResponseEntity } from './response-entity.js';

/** They describe the bytes that `fetch` received, and not the decoded body that it gives. */
const TRANSPORT_HEADERS = ['connection', 'content-encoding', 'content-length', 'keep-alive', 'transfer-encoding'];

/** By its tag, since the first mention of the global `Response` loads all of `fetch`. */
export function isFetchResponse(value: unknown): value is Response {
  return (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'Response';
}

export function entityOf({ body, headers, status, type }: Response): ResponseEntity {
  const builder = ResponseEntity.status(status);
  const wasFetched = type !== 'default';
  for (const [name, value] of headers)
    if (!(wasFetched && TRANSPORT_HEADERS.includes(name))) builder.header(name, value);
  return builder.body(body);
}
