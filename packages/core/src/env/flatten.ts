import { IllegalArgumentException } from '../support/errors.js';
import { isPlainObject } from '../support/plain-object.js';

export const MAX_TREE_DEPTH = 100;
const MAX_KEY_LENGTH = 500;
export const MAX_NESTED_VALUES = 100_000;
const MAX_CHARACTERS = 16 * 1024 * 1024;

/** Properties as data, flat or nested. */
export type PropertyTree = Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

/**
 * Turns nesting into keys: `db.url` and `hosts[0]`. A list of simple values is also there as a whole,
 * comma-separated, so that `${hosts}` can fill an array.
 */
export function flatten(tree: PropertyTree): Map<string, string> {
  const properties = new Map<string, string>();
  let [nestedValues, characters] = [0, 0];

  // YAML aliases let a small file describe a huge tree, so the limits are on what is visited.
  const visit = (key: string, value: unknown, depth: number): void => {
    if (depth > 0) {
      characters += typeof value === 'string' ? value.length : 0;
      if (depth > MAX_TREE_DEPTH) refuse(`are nested deeper than the limit of ${MAX_TREE_DEPTH}`);
      if (key.length > MAX_KEY_LENGTH) refuse(`have a key longer than the limit of ${MAX_KEY_LENGTH} characters`);
      if (++nestedValues > MAX_NESTED_VALUES) refuse(`have more than the limit of ${MAX_NESTED_VALUES} nested values`);
      if (characters > MAX_CHARACTERS) refuse(`expand to more than the limit of ${MAX_CHARACTERS} characters`);
    }
    if (Array.isArray(value) || value instanceof Set) {
      const elements: unknown[] = [...value];

      const joinable = elements.every((element) => !isBranch(element) && !textOf(element).includes(','));
      // The whole is listed before its elements, so that it can be set first; it is joined once they are within the limits.
      if (joinable) properties.set(key, '');
      elements.forEach((element, index) => visit(`${key}[${index}]`, element, depth + 1));
      if (joinable) properties.set(key, elements.map(textOf).join(','));
    } else if (isBranch(value)) {
      for (const [name, child] of entriesOf(value))
        visit(key + (String(name).startsWith('[') ? '' : '.') + name, child, depth + 1);
    } else if (value !== undefined) {
      properties.set(key, textOf(value));
    }
  };

  for (const [key, value] of entriesOf(tree)) visit(key, value, 0);
  return properties;
}

function isBranch(value: unknown): value is PropertyTree {
  return value instanceof Map || value instanceof Set || Array.isArray(value) || isPlainObject(value);
}

function entriesOf(tree: PropertyTree): Iterable<readonly [string, unknown]> {
  return tree instanceof Map ? tree : Object.entries(tree);
}

function textOf(value: unknown): string {
  return value instanceof Date ? value.toISOString() : String(value ?? '');
}

function refuse(problem: string): never {
  throw new IllegalArgumentException(`The properties ${problem}.`);
}
