import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Component } from '@vernal/core';
import { type HandlerInterceptor, RequestScope } from '@vernal/web';

/** There is one of these for each request. */
@Component()
@RequestScope()
export class RequestTrace {
  id: string = randomUUID();
}

/** Takes the caller's `X-Request-Id`, if it sends one, and puts the id on the response. */
@Component()
export class RequestTraceInterceptor implements HandlerInterceptor {
  constructor(private readonly trace: RequestTrace) {}

  preHandle(request: IncomingMessage, response: ServerResponse): void {
    const given = request.headers['x-request-id'];
    if (given) this.trace.id = String(given);
    response.setHeader('x-request-id', this.trace.id);
  }
}
