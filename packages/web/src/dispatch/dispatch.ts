import { type ConfigurableListableBeanFactory, IllegalStateException, isThenable, type Logger } from '@vernal/core';
import { causeChainOf, messageOf, NoHandlerFoundException, ResponseStatusException } from '../http/errors.js';
import { hasClientLeft, requestedPath, type ServerWebExchange } from '../http/exchange.js';
import { HttpStatus } from '../http/http-status.js';
import { ProblemDetail } from '../http/problem-detail.js';
import { ResponseEntity } from '../http/response-entity.js';
import { writeResponse } from '../http/write-response.js';
import { ScopeNotActiveException } from '../scope/request-scope.js';
import { orderedBeans } from './beans.js';
import { findInterceptors, type HandlerInterceptor, type MappedInterceptor } from './interceptors.js';
import { checkEach } from './problems.js';
import { HandlerAdapter, HandlerExceptionResolver, HandlerMapping } from './strategies.js';

/** Takes a request through a context's mappings, interceptors, adapters and exception resolvers. */
export class Dispatch {
  private constructor(
    private readonly mappings: readonly HandlerMapping[],
    private readonly interceptors: readonly MappedInterceptor[],
    private readonly adapters: readonly HandlerAdapter[],
    private readonly resolvers: readonly HandlerExceptionResolver[],
    private readonly logger: Logger,
  ) {}

  /** Finds the strategies among the beans, and plans every handler that is known beforehand. */
  static async of(factory: ConfigurableListableBeanFactory): Promise<Dispatch> {
    const dispatch = new Dispatch(
      await orderedBeans(factory, HandlerMapping, false),
      await findInterceptors(factory),
      await orderedBeans(factory, HandlerAdapter, false),
      await orderedBeans(factory, HandlerExceptionResolver, false),
      factory.logger,
    );
    for (const mapping of dispatch.mappings) {
      const handlers = (await mapping.detectHandlers?.()) ?? [];
      await checkEach(handlers, (handler) => dispatch.#adapterFor(handler).prepare?.(handler));
    }
    return dispatch;
  }

  /** Never rejects. It awaits only what is a promise, so a synchronous handler is answered in the same turn. */
  async handle(exchange: ServerWebExchange, next: (() => void) | undefined): Promise<void> {
    const { request, response } = exchange;
    /** Those that have let the request pass, the innermost first. */
    const passed: HandlerInterceptor[] = [];
    let handler: unknown;
    let failure: unknown;
    try {
      for (const mapping of this.mappings) {
        const found = mapping.getHandler(exchange);
        handler = isThenable(found) ? await found : found;
        if (handler != null) break;
      }
      if (handler == null) {
        if (next) return next();
        throw new NoHandlerFoundException(request.method!, requestedPath(request));
      }
      for (const mapped of this.interceptors) {
        if (!mapped.matches(exchange.path)) continue;
        const verdict = mapped.interceptor.preHandle?.(request, response, handler);
        if ((isThenable(verdict) ? await verdict : verdict) === false)
          return writeResponse(exchange, new ResponseEntity(undefined, response.statusCode));
        passed.unshift(mapped.interceptor);
      }
      const result = this.#adapterFor(handler).handle(exchange, handler);
      const entity = (isThenable(result) ? await result : result) ?? undefined;
      for (const each of passed) if (each.postHandle) await each.postHandle(request, response, handler, entity);
      const writing = entity && writeResponse(exchange, entity);
      if (writing) await writing;
    } catch (error) {
      failure = error;
      await this.#respondToError(exchange, handler ?? undefined, error);
    } finally {
      for (const each of passed) {
        try {
          if (each.afterCompletion) await each.afterCompletion(request, response, handler, failure);
        } catch (error) {
          this.#report(exchange, error);
        }
      }
    }
  }

  #adapterFor(handler: unknown): HandlerAdapter {
    for (const adapter of this.adapters) if (adapter.supports(handler)) return adapter;
    throw new IllegalStateException('No HandlerAdapter supports a handler that a HandlerMapping gave. Define one.');
  }

  async #respondToError(exchange: ServerWebExchange, handler: unknown, error: unknown): Promise<void> {
    const { response } = exchange;
    // They describe the body that was to be sent.
    exchange.producedType = undefined;
    try {
      if (response.headersSent) throw error;
      for (const name of CONTENT_HEADERS) response.removeHeader(name);
      await writeResponse(exchange, await this.#resolve(exchange, handler, error));
    } catch (unresolved) {
      this.#report(exchange, error);
      if (unresolved !== error) this.#report(exchange, unresolved);
      // Once the status is out, only a broken connection tells the client that the body is not whole.
      if (!response.headersSent) sendServerError(exchange);
      else if (!response.writableEnded) response.destroy();
    }
  }

  async #resolve(exchange: ServerWebExchange, handler: unknown, error: unknown): Promise<ResponseEntity> {
    try {
      for (const resolver of this.resolvers) {
        const entity = await resolver.resolveException(exchange, handler, error);
        if (entity) return entity;
      }
    } catch (thrown) {
      return this.#statedResponse(exchange, thrown);
    }
    return this.#statedResponse(exchange, error);
  }

  /** Throws an error that states no response. */
  #statedResponse(exchange: ServerWebExchange, error: unknown): ResponseEntity {
    const known = causeChainOf(error).find((each) => each instanceof ResponseStatusException);
    if (known === undefined) throw error;
    if (known.status === HttpStatus.INTERNAL_SERVER_ERROR) this.#report(exchange, error);
    return new ResponseEntity(known.body, known.status, known.headers);
  }

  #report(exchange: ServerWebExchange, error: unknown): void {
    if (hasClientLeft(exchange) && causeChainOf(error).some(comesOfLeaving)) return;
    const { request } = exchange;
    this.logger.warn(`${request.method} ${requestedPath(request)} failed: ${messageOf(error)}`, error);
  }
}

const CONTENT_HEADERS = ['content-type', 'content-length', 'content-encoding', 'content-disposition', 'etag'];

function sendServerError(exchange: ServerWebExchange): void {
  const { response } = exchange;
  const status = HttpStatus.INTERNAL_SERVER_ERROR;
  // A `writeHead` that failed on a bad header has left its own reason phrase.
  response.statusMessage = '';
  void writeResponse(exchange, new ResponseEntity(ProblemDetail.forStatus(status), status));
}

/** What follows from a client's leaving is no fault of the application's. */
function comesOfLeaving(error: unknown): boolean {
  const { name, code } = Object(error) as NodeJS.ErrnoException;
  return error instanceof ScopeNotActiveException || name === 'AbortError' || code === 'ERR_STREAM_PREMATURE_CLOSE';
}
