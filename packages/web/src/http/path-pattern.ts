import { IllegalArgumentException } from '@vernal/core';
import { addRoute, createRouter, findRoute } from 'rou3';
import { encodeSegment } from './request-path.js';
import { messageOf } from './thrown.js';

/** The parts of a pattern, tried in this order. */
const PARTS = [
  // `{name}`, `{name:regex}` or `{*name}`. The regex may have braces of its own, as in `\d{4}`.
  /\{(?<rest>\*)?(?<braced>[\p{L}_$][\p{L}\d_$-]*)(?::(?<regex>(?:[^{}]|\{[^{}]*\})+))?\}/u,
  // `:name`, at the start of a segment.
  /(?<=\/):(?<colon>[\p{L}_$][\p{L}\d_$]*)/u,
  /(?<wildcard>\*+|\?)/u,
  /(?<stray>[{}])/u,
  // A slash, or plain text.
  /\/|[^{}*?/]+/u,
];
const TOKEN = new RegExp(PARTS.map(({ source }) => source).join('|'), 'gu');

const NO_VARIABLES: Readonly<Record<string, string>> = Object.freeze(Object.create(null));

/** A path pattern in Spring's syntax, where `:name` may stand for `{name}`, translated for the router. */
export class PathPattern {
  readonly variables: string[] = [];
  /** In the router's syntax. Variables are numbered, so two patterns that match alike have the same route. */
  readonly route: string;
  readonly #keys: string[] = [];
  #captures = 0;

  constructor(readonly text: string) {
    const path = joinPaths(text);
    this.route = [...path.matchAll(TOKEN)].map((token) => this.#translate(token, path)).join('');
    try {
      addRoute(createRouter(), '', this.route);
    } catch (error) {
      this.#fail(messageOf(error).replace(/^rou3: /, ''));
    }
  }

  /** The decoded values of the variables, from what the router captured. */
  variablesOf(captured: Readonly<Record<string, string>> | undefined): Readonly<Record<string, string>> {
    if (this.variables.length === 0) return NO_VARIABLES;
    const values: Record<string, string> = {};
    for (let i = 0; i < this.variables.length; i++) {
      const value = captured?.[this.#keys[i]!] ?? '';
      values[this.variables[i]!] = value.includes('%') ? decodeURIComponent(value) : value;
    }
    return values;
  }

  #translate({ 0: text, index, groups }: RegExpMatchArray, path: string): string {
    const { rest, braced, regex, colon, wildcard, stray } = groups!;
    const next = path[index! + text.length];
    const isSegment = path[index! - 1] === '/' && (next ?? '/') === '/';
    if (stray) this.#fail('a variable is written {name}, {name:regex} or {*name}');
    if (colon && next !== undefined && '?*+('.includes(next))
      this.#fail(`':${colon}' takes no '${next}'. Give several paths, or write {${colon}:regex} or {*${colon}}`);
    if (rest || (wildcard && wildcard.length > 1)) {
      if (!isSegment || next !== undefined || regex) this.#fail(`'${text}' must be the whole of the last segment`);
      return rest ? `${this.#capture(braced)}*` : '**';
    }
    if (wildcard) return wildcard === '?' ? '(\\S)' : isSegment ? this.#capture(undefined) : '(\\S*)';
    if (regex) return `${this.#capture(braced)}((?:${withoutCaptures(regex).replaceAll('/', '\\x2f')}))`;
    if (braced ?? colon) return this.#capture(braced ?? colon);
    if (text === '/') return text;
    // Text that follows a variable must not be read as more of its name.
    return encodeSegment(text).replaceAll(path[index! - 1] === '/' ? /[:()+\\]/g : /^\w|[:()+\\]/g, '\\$&');
  }

  #capture(name: string | undefined): string {
    const key = `v${this.#captures++}`;
    if (name !== undefined) {
      if (this.variables.includes(name)) this.#fail(`it has two variables named '${name}'`);
      this.variables.push(name);
      this.#keys.push(key);
    }
    return `:${key}`;
  }

  #fail(problem: string): never {
    throw new IllegalArgumentException(`The path '${this.text}' is not valid: ${problem}.`);
  }
}

/** With one slash at the start and between segments, and none at the end. */
export function joinPaths(...paths: string[]): string {
  const segments = paths.flatMap((path) => path.split('/')).filter(Boolean);
  return `/${segments.join('/')}`;
}

/** A test for whether a canonical path matches any of some patterns. */
export function pathMatcher(patterns: readonly string[]): (path: string) => boolean {
  const router = createRouter<true>();
  for (const pattern of patterns) addRoute(router, '', new PathPattern(pattern).route, true);
  return (path) => findRoute(router, '', path, { params: false }) !== undefined;
}

function withoutCaptures(regex: string): string {
  return regex.replaceAll(/\\.|\[(?:\\.|[^\\\]])*\]|\((?!\?)/g, (token) => (token === '(' ? '(?:' : token));
}
