import { VernalError } from '@vernal/core';
import { HttpStatus } from './http-status.js';
import { ProblemDetail } from './problem-detail.js';
import type { HttpHeaders } from './response-entity.js';

/** What a `ResponseStatusException` takes besides its status and reason. */
export interface ResponseStatusOptions extends ErrorOptions {
  readonly headers?: HttpHeaders;
  /** The member of the body, or the parameter, that is at fault. It is sent as `field`. */
  readonly field?: string;
}

/** Ends a request with a status, as problem+json. The client is shown the reason, and never the cause. */
export class ResponseStatusException extends VernalError {
  override name = 'ResponseStatusException';
  readonly body: ProblemDetail;
  readonly headers: HttpHeaders;

  constructor(
    readonly status: number,
    reason?: string,
    options: ResponseStatusOptions = {},
  ) {
    const body = ProblemDetail.forStatusAndDetail(status, reason);
    super(reason ?? body.title, options);
    this.body = options.field === undefined ? body : body.setProperty('field', options.field);
    this.headers = options.headers ?? {};
  }
}

/** 400: a path variable, query parameter, header or cookie that is required is not there. */
export class MissingRequestValueException extends ResponseStatusException {
  override name = 'MissingRequestValueException';

  constructor(reason: string, options?: ResponseStatusOptions) {
    super(HttpStatus.BAD_REQUEST, reason, options);
  }
}

/** 400: a path variable, query parameter, header or cookie is not of the declared type. */
export class MethodArgumentTypeMismatchException extends ResponseStatusException {
  override name = 'MethodArgumentTypeMismatchException';

  constructor(reason: string, options?: ResponseStatusOptions) {
    super(HttpStatus.BAD_REQUEST, reason, options);
  }
}

/** 400: the body is missing, malformed, or not of the declared type. */
export class HttpMessageNotReadableException extends ResponseStatusException {
  override name = 'HttpMessageNotReadableException';

  constructor(reason: string, options?: ResponseStatusOptions) {
    super(HttpStatus.BAD_REQUEST, reason, options);
  }
}

/** 404: no handler has the path. */
export class NoHandlerFoundException extends ResponseStatusException {
  override name = 'NoHandlerFoundException';

  constructor(method: string, path: string) {
    super(HttpStatus.NOT_FOUND, `No endpoint ${method} ${path}.`);
  }
}

/** 405: the path has handlers, but none for the method. */
export class HttpRequestMethodNotSupportedException extends ResponseStatusException {
  override name = 'HttpRequestMethodNotSupportedException';

  constructor(method: string, supported: readonly string[]) {
    const allow = supported.join(', ');
    super(HttpStatus.METHOD_NOT_ALLOWED, `${method} is not supported here. Use one of: ${allow}.`, {
      headers: { allow },
    });
  }
}

/** 406: the handler produces nothing that the client accepts. */
export class HttpMediaTypeNotAcceptableException extends ResponseStatusException {
  override name = 'HttpMediaTypeNotAcceptableException';

  constructor(produced: readonly string[]) {
    super(HttpStatus.NOT_ACCEPTABLE, `The Accept header must allow one of: ${produced.join(', ')}.`);
  }
}

/** 413: the body is above the limit. */
export class ContentTooLargeException extends ResponseStatusException {
  override name = 'ContentTooLargeException';

  constructor(maxBodySize: number) {
    super(HttpStatus.CONTENT_TOO_LARGE, `The request body is larger than the limit of ${maxBodySize} bytes.`);
  }
}

/** 415: the body's media type, character set or compression cannot be read. */
export class HttpMediaTypeNotSupportedException extends ResponseStatusException {
  override name = 'HttpMediaTypeNotSupportedException';

  constructor(reason: string, options?: ResponseStatusOptions) {
    super(HttpStatus.UNSUPPORTED_MEDIA_TYPE, reason, options);
  }
}

export function unsupportedContentType(supported: readonly string[]): HttpMediaTypeNotSupportedException {
  const accept = supported.join(', ');
  return new HttpMediaTypeNotSupportedException(`The Content-Type must be ${supported.join(' or ')}.`, {
    headers: { accept },
  });
}
