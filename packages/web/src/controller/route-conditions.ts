import { IllegalArgumentException } from '@vernal/core';
import {
  HttpMediaTypeNotAcceptableException,
  MissingRequestValueException,
  unsupportedContentType,
} from '../http/errors.js';
import type { ServerWebExchange } from '../http/exchange.js';
import { contentTypeOf, fitOf, parseMediaType, qualityOf } from '../http/media-type.js';
import { hasBody } from '../http/read-body.js';
import type { MappingAttributes } from './mapping-annotations.js';
import { listOf } from './one-or-many.js';

type Test = (exchange: ServerWebExchange) => boolean;

/** What a request must have, besides its method and path, to take a route. */
export class RouteConditions {
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  /** By their descriptions. */
  readonly tests = new Map<string, Test>();
  readonly isEmpty: boolean;
  readonly #producedTypes: readonly string[];

  /** A method's media types replace those of its class; its other conditions add to them. */
  constructor(outer: MappingAttributes, own: MappingAttributes) {
    this.consumes = listOf(own.consumes ?? outer.consumes).map((type) => typeIn(type, /^[\w.+*-]+\/[\w.+*-]+$/));
    this.produces = listOf(own.produces ?? outer.produces);
    this.#producedTypes = this.produces.map((type) => typeIn(type, /^[\w.+-]+\/[\w.+-]+$/));
    for (const text of [...listOf(outer.params), ...listOf(own.params)])
      this.#addTest('query', text, ({ query }, name) => query.getAll(name));
    for (const text of [...listOf(outer.headers), ...listOf(own.headers)])
      this.#addTest('header', text, ({ request }, name) => listOf(request.headers[name]));
    this.isEmpty = this.consumes.length + this.produces.length + this.tests.size === 0;
  }

  /** Whether some request would meet both, with nothing to choose between them. */
  overlaps(other: RouteConditions): boolean {
    const share = (a: readonly string[], b: readonly string[]): boolean =>
      a.length + b.length === 0 || a.some((type) => b.includes(type));
    return (
      share(this.consumes, other.consumes) &&
      share(this.#producedTypes, other.#producedTypes) &&
      this.tests.size === other.tests.size &&
      [...this.tests.keys()].every((test) => other.tests.has(test))
    );
  }

  /** Above 0 if the request's body is of a type that it takes; the higher, the closer. */
  bodyFit({ request }: ServerWebExchange): number {
    if (this.consumes.length === 0) return 0.5;
    if (!hasBody(request) && request.headers['content-type'] === undefined) return 0.25;
    return Math.max(...this.consumes.map((range) => fitOf(range, contentTypeOf(request).type)));
  }

  /** The type that the client wants most, and how much. A route that names none is the last resort. */
  bestType({ request }: ServerWebExchange): { type?: string; quality: number } {
    const offers = this.produces.map((type, index) => ({
      type,
      quality: qualityOf(this.#producedTypes[index]!, request.headers.accept),
    }));
    return offers.sort((a, b) => b.quality - a.quality)[0] ?? { quality: Number.MIN_VALUE };
  }

  passesTests(exchange: ServerWebExchange): boolean {
    return [...this.tests.values()].every((test) => test(exchange));
  }

  #addTest(
    kind: string,
    text: string,
    valuesOf: (exchange: ServerWebExchange, name: string) => readonly string[],
  ): void {
    const [, absent, written, differs, value] = /^(!)?([^!=]+)(?:(!)?=(.*))?$/.exec(text) ?? [];
    if (written === undefined || (absent && value !== undefined))
      throw new IllegalArgumentException(`'${text}' must be written name, !name, name=value or name!=value.`);
    const name = kind === 'header' ? written.toLowerCase() : written;
    this.tests.set(`${kind} ${text.replace(written, name)}`, (exchange) => {
      const values = valuesOf(exchange, name);
      return (value === undefined ? values.length > 0 : values.includes(value)) !== Boolean(absent ?? differs);
    });
  }
}

/** The route whose conditions a request meets best, or the error that says which kind of condition none meets. */
export function chooseRoute<R extends { conditions: RouteConditions }>(
  routes: readonly R[],
  exchange: ServerWebExchange,
): R | Error {
  const readable = routes.filter(({ conditions }) => conditions.bodyFit(exchange) > 0);
  if (readable.length === 0) return unsupportedContentType(routes.flatMap(({ conditions }) => conditions.consumes));
  const acceptable = readable.filter(({ conditions }) => conditions.bestType(exchange).quality > 0);
  if (acceptable.length === 0)
    return new HttpMediaTypeNotAcceptableException(readable.flatMap(({ conditions }) => conditions.produces));
  const [best] = acceptable
    .filter(({ conditions }) => conditions.passesTests(exchange))
    .sort(
      ({ conditions: a }, { conditions: b }) =>
        b.tests.size - a.tests.size ||
        b.bodyFit(exchange) - a.bodyFit(exchange) ||
        b.bestType(exchange).quality - a.bestType(exchange).quality,
    );
  if (best) return best;
  // The values are left out: a condition may well hold a key.
  const wanted = acceptable.flatMap(({ conditions }) => [...conditions.tests.keys()]);
  const names = new Set(wanted.map((text) => text.replace(/!?=.*/s, '').replace('!', '')));
  return new MissingRequestValueException(`The request does not meet the conditions on: ${[...names].join(', ')}.`);
}

function typeIn(text: string, form: RegExp): string {
  const { type } = parseMediaType(text);
  if (form.test(type)) return type;
  throw new IllegalArgumentException(`'${text}' is not a media type such as application/json.`);
}
