import type { IncomingMessage, ServerResponse } from 'node:http';
import { IllegalStateException } from '@vernal/core';
import { ResponseStatusException } from './errors.js';
import { HttpStatus } from './http-status.js';
import { canonicalPath } from './request-path.js';

const EXCHANGE = Symbol('exchange');
const NO_VARIABLES = Object.freeze({});

type Holder = IncomingMessage & { [EXCHANGE]?: ServerWebExchange };

/** One request and its response, with what has been worked out about them. */
export class ServerWebExchange {
  /** Decoded, by name. The `HandlerMapping` sets them. */
  pathVariables: Readonly<Record<string, string>> = NO_VARIABLES;
  /** The media type that was agreed with the client, for a handler that says what it `produces`. */
  producedType: string | undefined;
  #path: string | undefined;
  #query: URLSearchParams | undefined;
  #attributes: Map<unknown, unknown> | undefined;
  #signal: AbortSignal | undefined;

  constructor(
    readonly request: IncomingMessage,
    readonly response: ServerResponse,
  ) {}

  /** The exchange of the request that an interceptor is given. */
  static of(request: IncomingMessage): ServerWebExchange {
    const exchange = (request as Holder)[EXCHANGE];
    if (exchange === undefined)
      throw new IllegalStateException(
        'This request has passed no interceptor. Declare a ServerWebExchange parameter instead.',
      );
    return exchange;
  }

  /** Without the query, and percent-encoded in one standard way. Under Express, it is below the mount point. */
  get path(): string {
    return (this.#path ??= canonicalPath(withoutQuery(this.request.url!)));
  }

  get query(): URLSearchParams {
    return (this.#query ??= parseQuery(this.request.url!));
  }

  /** For interceptors and handlers to pass values on. */
  get attributes(): Map<unknown, unknown> {
    return (this.#attributes ??= new Map());
  }

  /** Is aborted if the client leaves before the response is complete. */
  get signal(): AbortSignal {
    if (this.#signal === undefined) {
      const controller = new AbortController();
      whenClosed(this.response, () => this.response.writableFinished || controller.abort());
      this.#signal = controller.signal;
    }
    return this.#signal;
  }
}

export function linkToRequest(exchange: ServerWebExchange): void {
  (exchange.request as Holder)[EXCHANGE] = exchange;
}

/** The path as the client sent it, for messages. Express keeps it in `originalUrl`. */
export function requestedPath(request: IncomingMessage & { originalUrl?: string }): string {
  return withoutQuery(request.originalUrl ?? request.url!);
}

export function hasClientLeft({ request, response }: ServerWebExchange): boolean {
  return request.socket.destroyed && !response.writableFinished;
}

/** Calls back, once, when a response is complete or its connection is gone, which may be at once. */
export function whenClosed(response: ServerResponse, callback: () => unknown): void {
  const { socket } = response.req;
  if (response.closed || socket.destroyed) return void callback();
  const close = (): void => {
    response.off('close', close);
    socket.off('close', close);
    callback();
  };
  response.on('close', close);
  // A pipelined response has no socket until its turn comes, and does not hear of the connection's end.
  if (!response.socket) socket.setMaxListeners(0).on('close', close);
}

function withoutQuery(url: string): string {
  const end = url.indexOf('?');
  return end < 0 ? url : url.slice(0, end);
}

function parseQuery(url: string): URLSearchParams {
  const text = url.slice(withoutQuery(url).length);
  try {
    // URLSearchParams would put replacement characters in silence.
    if (text.includes('%')) decodeURIComponent(text);
  } catch {
    throw new ResponseStatusException(HttpStatus.BAD_REQUEST, 'The query is not percent-encoded UTF-8.');
  }
  return new URLSearchParams(text);
}
