import { checkStatus, HttpStatus } from './http-status.js';

/** Response headers by name. An array gives one line for each value. */
export type HttpHeaders = Readonly<Record<string, string | number | readonly string[]>>;

const NO_HEADERS: HttpHeaders = Object.freeze({});

/** A whole response: status, headers and body. */
export class ResponseEntity<T = unknown> {
  declare readonly body: T | undefined;
  declare readonly status: number;
  declare readonly headers: HttpHeaders;

  /** As in Spring, the status comes last. */
  constructor(status: number);
  constructor(body: T | undefined, status: number);
  constructor(body: T | undefined, headers: HttpHeaders, status: number);
  constructor(first: unknown, second?: HttpHeaders | number, third?: number) {
    this.body = second === undefined ? undefined : (first as T);
    this.status = checkStatus((third ?? second ?? first) as number);
    this.headers = third === undefined ? NO_HEADERS : (second as HttpHeaders);
  }

  static status(status: number): BodyBuilder {
    return new BodyBuilder(status);
  }

  static ok(): BodyBuilder;
  static ok<T>(body: T): ResponseEntity<T>;
  static ok(...body: unknown[]): BodyBuilder | ResponseEntity {
    return body.length === 0 ? new BodyBuilder(HttpStatus.OK) : new ResponseEntity(body[0], HttpStatus.OK);
  }

  /** 200 with the body, or 404 if there is none. */
  static ofNullable<T>(body: T | null | undefined): ResponseEntity<T> {
    return body == null ? ResponseEntity.notFound().build() : ResponseEntity.ok(body);
  }

  static created(location: string | URL): BodyBuilder {
    return new BodyBuilder(HttpStatus.CREATED).location(location);
  }

  static accepted(): BodyBuilder {
    return new BodyBuilder(HttpStatus.ACCEPTED);
  }

  static noContent(): BodyBuilder {
    return new BodyBuilder(HttpStatus.NO_CONTENT);
  }

  static badRequest(): BodyBuilder {
    return new BodyBuilder(HttpStatus.BAD_REQUEST);
  }

  static notFound(): BodyBuilder {
    return new BodyBuilder(HttpStatus.NOT_FOUND);
  }

  static unprocessableEntity(): BodyBuilder {
    return new BodyBuilder(HttpStatus.UNPROCESSABLE_ENTITY);
  }

  static internalServerError(): BodyBuilder {
    return new BodyBuilder(HttpStatus.INTERNAL_SERVER_ERROR);
  }
}

/** Collects the headers of a `ResponseEntity`. `body()` or `build()` finishes it. */
export class BodyBuilder {
  readonly #status: number;
  readonly #headers = new Map<string, string[]>();

  constructor(status: number) {
    this.#status = status;
  }

  /** Adds to the values that the header has already. */
  header(name: string, ...values: (string | number)[]): this {
    const key = name.toLowerCase();
    this.#headers.set(key, [...(this.#headers.get(key) ?? []), ...values.map(String)]);
    return this;
  }

  headers(headers: HttpHeaders): this {
    for (const [name, values] of Object.entries(headers)) this.header(name, ...[values].flat());
    return this;
  }

  /** Quotes are added if it has none. */
  eTag(tag: string): this {
    this.#headers.set('etag', [/^(?:W\/)?".*"$/.test(tag) ? tag : `"${tag}"`]);
    return this;
  }

  contentType(mediaType: string): this {
    this.#headers.set('content-type', [mediaType]);
    return this;
  }

  /** Spaces and whatever is not ASCII are percent-encoded. */
  location(location: string | URL): this {
    this.#headers.set('location', [String(location).replaceAll(/[^!-~]+/g, encodeURIComponent)]);
    return this;
  }

  body<T>(body: T): ResponseEntity<T> {
    const headers = [...this.#headers].map(([name, values]) => [name, values.length === 1 ? values[0]! : values]);
    return new ResponseEntity(body, Object.fromEntries(headers), this.#status);
  }

  build(): ResponseEntity<never> {
    return this.body(undefined as never);
  }
}
