import { type ConfigurableListableBeanFactory, IllegalStateException, isThenable } from '@vernal/core';
import { NoHandlerFoundException } from '../http/errors.js';
import { linkToRequest, requestedPath, type ServerWebExchange } from '../http/exchange.js';
import { ResponseEntity } from '../http/response-entity.js';
import { writeResponse } from '../http/write-response.js';
import { orderedBeans } from './beans.js';
import { ErrorResponder } from './error-responder.js';
import { findInterceptors, type HandlerInterceptor, type MappedInterceptor } from './interceptors.js';
import { checkEach } from './problems.js';
import { HandlerAdapter, HandlerExceptionResolver, HandlerMapping } from './strategies.js';

/** A promise only where there is something to wait for, so that a synchronous handler costs none. */
export type Pending = PromiseLike<void> | void;

/** Takes a request through a context's mappings, interceptors and adapters. */
export class Dispatch {
  private constructor(
    private readonly mappings: readonly HandlerMapping[],
    private readonly interceptors: readonly MappedInterceptor[],
    private readonly adapters: readonly HandlerAdapter[],
    private readonly errors: ErrorResponder,
  ) {}

  /** Finds the strategies among the beans, and plans every handler that is known beforehand. */
  static async of(factory: ConfigurableListableBeanFactory): Promise<Dispatch> {
    const dispatch = new Dispatch(
      await orderedBeans(factory, HandlerMapping, false),
      await findInterceptors(factory),
      await orderedBeans(factory, HandlerAdapter, false),
      new ErrorResponder(await orderedBeans(factory, HandlerExceptionResolver, false), factory.logger),
    );
    for (const mapping of dispatch.mappings) {
      const handlers = (await mapping.detectHandlers?.()) ?? [];
      await checkEach(handlers, (handler) => dispatch.#adapterFor(handler).prepare?.(handler));
    }
    return dispatch;
  }

  /** Asks the mappings from `index` on, and serves the first handler. A failure becomes the response. */
  handle(exchange: ServerWebExchange, next: (() => void) | undefined, index: number = 0): Pending {
    const { request } = exchange;
    try {
      const mapping = this.mappings[index];
      if (mapping === undefined) {
        if (next) return void next();
        throw new NoHandlerFoundException(request.method!, requestedPath(request));
      }
      const found = mapping.getHandler(exchange);
      if (!isThenable(found)) return this.#serve(exchange, found, next, index);
      return found.then(
        (handler) => this.#serve(exchange, handler, next, index),
        (error) => this.errors.respond(exchange, undefined, error),
      );
    } catch (error) {
      return this.errors.respond(exchange, undefined, error);
    }
  }

  #serve(exchange: ServerWebExchange, handler: unknown, next: (() => void) | undefined, index: number): Pending {
    if (handler == null) return this.handle(exchange, next, index + 1);
    if (this.interceptors.length > 0) return this.#serveIntercepted(exchange, handler);
    try {
      const result = this.#adapterFor(handler).handle(exchange, handler);
      if (!isThenable(result)) return this.#send(exchange, handler, result);
      return result.then(
        (entity) => this.#send(exchange, handler, entity as ResponseEntity | undefined),
        (error) => this.errors.respond(exchange, handler, error),
      );
    } catch (error) {
      return this.errors.respond(exchange, handler, error);
    }
  }

  #send(exchange: ServerWebExchange, handler: unknown, entity: ResponseEntity | undefined | void): Pending {
    try {
      const streaming = entity && writeResponse(exchange, entity);
      return streaming ? streaming.catch((error) => this.errors.respond(exchange, handler, error)) : undefined;
    } catch (error) {
      return this.errors.respond(exchange, handler, error);
    }
  }

  async #serveIntercepted(exchange: ServerWebExchange, handler: unknown): Promise<void> {
    const { request, response } = exchange;
    /** Those that have let the request pass, the innermost first. */
    const passed: HandlerInterceptor[] = [];
    let failure: unknown;
    linkToRequest(exchange);
    try {
      for (const mapped of this.interceptors) {
        if (!mapped.matches(exchange.path)) continue;
        if ((await mapped.interceptor.preHandle?.(request, response, handler)) === false)
          return writeResponse(exchange, new ResponseEntity(undefined, response.statusCode));
        passed.unshift(mapped.interceptor);
      }
      const entity = (await this.#adapterFor(handler).handle(exchange, handler)) ?? undefined;
      for (const each of passed) if (each.postHandle) await each.postHandle(request, response, handler, entity);
      if (entity) await writeResponse(exchange, entity);
    } catch (error) {
      failure = error;
      await this.errors.respond(exchange, handler, error);
    } finally {
      for (const each of passed) {
        try {
          if (each.afterCompletion) await each.afterCompletion(request, response, handler, failure);
        } catch (error) {
          this.errors.report(exchange, error);
        }
      }
    }
  }

  #adapterFor(handler: unknown): HandlerAdapter {
    for (const adapter of this.adapters) if (adapter.supports(handler)) return adapter;
    throw new IllegalStateException('No HandlerAdapter supports a handler that a HandlerMapping gave. Define one.');
  }
}
