import { STATUS_CODES } from 'node:http';
import { checkStatus } from './http-status.js';

/** An error, as RFC 9457 describes it. Returned from a handler, it is sent as `application/problem+json`. */
export class ProblemDetail {
  type = 'about:blank';
  title: string | undefined;
  status: number;
  detail: string | undefined;
  /** The request's path, unless set. */
  instance: string | undefined;
  /** Further members, which are sent beside the standard ones. */
  readonly properties = new Map<string, unknown>();

  private constructor(status: number, detail?: string) {
    this.status = checkStatus(status);
    this.title = STATUS_CODES[status];
    this.detail = detail;
  }

  static forStatus(status: number): ProblemDetail {
    return new ProblemDetail(status);
  }

  static forStatusAndDetail(status: number, detail: string | undefined): ProblemDetail {
    return new ProblemDetail(status, detail);
  }

  setProperty(name: string, value: unknown): this {
    this.properties.set(name, value);
    return this;
  }

  toJSON(): Record<string, unknown> {
    const { type, title, status, detail, instance } = this;
    return { type, title, status, detail, instance, ...Object.fromEntries(this.properties) };
  }
}
