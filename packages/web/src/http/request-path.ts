import { ResponseStatusException } from './errors.js';
import { HttpStatus } from './http-status.js';

/** Has no escape, nothing that needs one, and no segment that starts with a dot. */
const PLAIN_PATH = /^(?:\/(?!\.)[\w.~:@,;=+!$&'()*-]*)+$/;
const NEEDS_ESCAPE = /[^!$&-.0-;=@-\]_a-z|~]+/g;
const ORIGIN = /^https?:\/\/[^/]*/i;

/**
 * The one spelling of a path, so that no other spelling, such as `/%61dmin`, reaches a handler
 * without the interceptors of `/admin`.
 */
export function canonicalPath(rawPath: string): string {
  if (PLAIN_PATH.test(rawPath)) return rawPath;
  const path = rawPath.replace(ORIGIN, '') || '/';
  if (!path.startsWith('/')) throw badPath('must start with a slash');
  return path.split('/').map(canonicalSegment).join('/');
}

/** Text as it stands in a canonical path. */
export function encodeSegment(text: string): string {
  return text.replaceAll(NEEDS_ESCAPE, encodeURIComponent);
}

function canonicalSegment(segment: string): string {
  let text: string;
  try {
    text = decodeURIComponent(segment);
  } catch {
    throw badPath('is not percent-encoded UTF-8');
  }
  if (/(?:^|[/\\])\.\.?(?:$|[/\\])/.test(text)) throw badPath("cannot have '.' or '..' as a segment");
  if (text.includes('\0')) throw badPath('cannot hold a null character');
  return encodeSegment(text);
}

function badPath(problem: string): ResponseStatusException {
  return new ResponseStatusException(HttpStatus.BAD_REQUEST, `The path ${problem}.`);
}
