import { HttpMessageNotReadableException } from '../http/errors.js';
import { messageOf } from '../http/thrown.js';
import { Mismatch } from './reader.js';

const DEEPEST_BODY = 128;

const FORBIDDEN_KEY = new Mismatch('is not allowed as a key.');
const TOO_DEEP = new Mismatch(`is nested more than ${DEEPEST_BODY} levels deep.`);

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message may quote the body, so only the position is passed on.
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const lines = position === undefined ? undefined : text.slice(0, Number(position)).split('\n');
    const place = lines ? ` at line ${lines.length}, column ${lines.at(-1)!.length + 1}` : '';
    throw new HttpMessageNotReadableException(`The request body is not valid JSON${place}.`);
  }
}

/**
 * Finds what no body may have, whatever its type: a key that leads to a prototype once the object is merged into
 * another, or nesting that would overflow the stack of whatever walks it.
 */
export function findHazard(value: unknown, depth: number = 1): Mismatch | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth > DEEPEST_BODY) return TOO_DEEP;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const hazard = findHazard(value[index], depth + 1);
      if (hazard) return hazard === TOO_DEEP ? hazard : hazard.at(index);
    }
    return undefined;
  }
  for (const key in value) {
    const isForbidden = key === '__proto__' || key === 'constructor';
    const hazard = isForbidden ? FORBIDDEN_KEY : findHazard((value as Record<string, unknown>)[key], depth + 1);
    if (hazard) return hazard === TOO_DEEP ? hazard : hazard.at(key);
  }
  return undefined;
}
