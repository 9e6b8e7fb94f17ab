import { type Awaitable, libraryInterface } from '@vernal/core';
import type { ServerWebExchange } from '../http/exchange.js';
import type { ResponseEntity } from '../http/response-entity.js';

/** Finds the handler of a request. All beans that implement it are asked, in order. */
export interface HandlerMapping {
  /** Any object that a `HandlerAdapter` supports, or undefined to let the next mapping try. */
  getHandler(exchange: ServerWebExchange): Awaitable<unknown>;
  /** Called once, when all singletons exist. The handlers that it gives are prepared before any request comes. */
  detectHandlers?(): Awaitable<Iterable<unknown>>;
}
/** The interface as a value. */
export const HandlerMapping = libraryInterface<HandlerMapping>('@vernal/web', 'HandlerMapping', {
  methods: ['getHandler'],
});

/** Calls one kind of handler. The first bean that supports a handler gets it. */
export interface HandlerAdapter {
  supports(handler: unknown): boolean;
  /** Gives the response to send, or nothing if the handler sends its own. */
  handle(exchange: ServerWebExchange, handler: unknown): Awaitable<ResponseEntity | undefined | void>;
  /** Plans the calls of a handler, at start-up. An error stops start-up. */
  prepare?(handler: unknown): Awaitable<void>;
}
/** The interface as a value. */
export const HandlerAdapter = libraryInterface<HandlerAdapter>('@vernal/web', 'HandlerAdapter', {
  methods: ['supports', 'handle'],
});

/** Turns an error into a response. All beans that implement it are asked, in order. */
export interface HandlerExceptionResolver {
  /** Undefined lets the next resolver try. `handler` is undefined if none was found. */
  resolveException(
    exchange: ServerWebExchange,
    handler: unknown,
    error: unknown,
  ): Awaitable<ResponseEntity | undefined>;
}
/** The interface as a value. */
export const HandlerExceptionResolver = libraryInterface<HandlerExceptionResolver>(
  '@vernal/web',
  'HandlerExceptionResolver',
  { methods: ['resolveException'] },
);
