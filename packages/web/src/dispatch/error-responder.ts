import type { Logger } from '@vernal/core';
import { ResponseStatusException } from '../http/errors.js';
import { hasClientLeft, requestedPath, type ServerWebExchange } from '../http/exchange.js';
import { HttpStatus } from '../http/http-status.js';
import { ProblemDetail } from '../http/problem-detail.js';
import { ResponseEntity } from '../http/response-entity.js';
import { causeChainOf, messageOf } from '../http/thrown.js';
import { writeResponse } from '../http/write-response.js';
import { ScopeNotActiveException } from '../scope/request-scope.js';
import type { HandlerExceptionResolver } from './strategies.js';

/** Answers a request that has failed: as a resolver says, as the error itself says, or else with a bare 500. */
export class ErrorResponder {
  constructor(
    private readonly resolvers: readonly HandlerExceptionResolver[],
    private readonly logger: Logger,
  ) {}

  /** Never rejects. */
  async respond(exchange: ServerWebExchange, handler: unknown, error: unknown): Promise<void> {
    const { response } = exchange;
    // They describe the body that was to be sent.
    exchange.producedType = undefined;
    try {
      if (response.headersSent) throw error;
      for (const name of CONTENT_HEADERS) response.removeHeader(name);
      await writeResponse(exchange, await this.#resolve(exchange, handler, error));
    } catch (unresolved) {
      this.report(exchange, error);
      if (unresolved !== error) this.report(exchange, unresolved);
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
    if (known.status === HttpStatus.INTERNAL_SERVER_ERROR) this.report(exchange, error);
    return new ResponseEntity(known.body, known.headers, known.status);
  }

  report(exchange: ServerWebExchange, error: unknown): void {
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
