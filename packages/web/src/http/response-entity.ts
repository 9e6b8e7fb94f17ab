import { checkStatus, HttpStatus } from './http-status.js';

/** Response headers by name. An array gives one line for each value. */
export type HttpHeaders = Readonly<Record<string, string | number | readonly string[]>>;

const NO_HEADERS: HttpHeaders = Object.freeze({});

/** A whole response: status, headers and body. */
export class ResponseEntity<T = unknown> {
  constructor(
    readonly body: T | undefined,
    readonly status: number = HttpStatus.OK,
    readonly headers: HttpHeaders = NO_HEADERS,
  ) {
    checkStatus(status);
  }

  static status(status: number): BodyBuilder {
    return new BodyBuilder(status);
  }

  static ok(): BodyBuilder;
  static ok<T>(body: T): ResponseEntity<T>;
  static ok(...body: unknown[]): BodyBuilder | ResponseEntity {
    return body.length === 0 ? new BodyBuilder(HttpStatus.OK) : new ResponseEntity(body[0]);
  }

  /** 200 with the body, or 404 if there is none. */
  static ofNullable<T>(body: T | null | undefined): ResponseEntity<T> {
    return body == null ? ResponseEntity.notFound().build() : new ResponseEntity(body);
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
    return new ResponseEntity(body, this.#status, Object.fromEntries(headers));
  }

  build(): ResponseEntity<never> {
    return this.body(undefined as never);
  }
}
