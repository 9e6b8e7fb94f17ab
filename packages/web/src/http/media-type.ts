import type { IncomingMessage } from 'node:http';
import { parse } from 'content-type';

export const JSON_TYPE = 'application/json';

/** A media type, in lower case, with its character set. */
export interface MediaType {
  readonly type: string;
  readonly charset?: string | undefined;
}

const PLAIN_JSON: MediaType = { type: JSON_TYPE };

export function parseMediaType(text: string): MediaType {
  if (text === JSON_TYPE) return PLAIN_JSON;
  const { type, parameters } = parse(text);
  return { type, charset: parameters.charset };
}

/** The media type of a request's body. */
export function contentTypeOf(request: IncomingMessage): MediaType {
  return parseMediaType(request.headers['content-type'] ?? 'application/octet-stream');
}

export function isJson(type: string): boolean {
  return type === JSON_TYPE || type.endsWith('+json');
}

/** How closely a range such as `text/*` fits a type: 3 if it is that type, down to 0 if it does not cover it. */
export function fitOf(range: string, type: string): number {
  if (range === type) return 3;
  if (range === '*/*') return 1;
  const [start, end] = range.split('*');
  return end !== undefined && type.startsWith(start!) && type.endsWith(end) ? 2 : 0;
}

/** How much an `Accept` header wants a type, from 0 to 1. The range that fits it most closely decides. */
export function qualityOf(type: string, accept: string | undefined): number {
  if (!accept) return 1;
  let [bestFit, quality] = [0, 0];
  for (let start = 0; start < accept.length;) {
    const range = parse(accept, { comma: true, start });
    const fit = fitOf(range.type, type);
    if (fit > bestFit) [bestFit, quality] = [fit, Number(range.parameters.q ?? 1) || 0];
    start = range.index + 1;
  }
  return quality;
}
