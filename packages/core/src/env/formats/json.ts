import { MAX_NESTED_VALUES, MAX_TREE_DEPTH } from '../flatten.js';
import type { Fail } from './format.js';

const NEAR_MISSES: Readonly<Record<string, string>> = {
  '/': 'JSON has no comments.',
  '#': 'JSON has no comments.',
  "'": 'JSON takes double quotes only.',
  '“': 'JSON takes straight quotes only.',
  '': 'The file ends here.',
};

/**
 * Strict JSON. `JSON.parse` would round long numbers, turn `1.10` into `1.1`, let a repeated key pass, and quote the
 * text, secrets and all, in its errors.
 */
export function parseJson(text: string, fail: Fail): Map<string, unknown> {
  let [position, nestedValues] = [0, 0];

  const take = (pattern: RegExp): string | undefined => {
    while (position < text.length && ' \t\r\n'.includes(text[position]!)) position++;
    pattern.lastIndex = position;
    const match = pattern.exec(text)?.[0];
    position += match?.length ?? 0;
    return match;
  };
  const expected = (what: string): never =>
    fail(position, `Expected ${what}. ${NEAR_MISSES[text[position] ?? ''] ?? ''}`.trimEnd());

  const readString = (): string => {
    const start = position - 1;
    for (; text[position] !== '"'; position += text[position] === '\\' ? 2 : 1) {
      if ((text[position] ?? '\n') === '\n') fail(start, 'A string is not closed on its line.');
    }
    try {
      return JSON.parse(text.slice(start, ++position)) as string;
    } catch {
      return fail(start, "A string has a raw tab or an unknown escape. Write a backslash as '\\\\'.");
    }
  };

  const readItems = (closer: RegExp, readItem: () => void): void => {
    if (take(closer)) return;
    for (;;) {
      readItem();
      if (take(closer)) return;
      if (!take(/,/y)) expected('a comma or a closing bracket');
      const comma = position;
      if (take(closer)) fail(comma, 'JSON allows no comma after the last item.');
    }
  };

  const readObject = (depth: number): Map<string, unknown> => {
    const object = new Map<string, unknown>();
    readItems(/\}/y, () => {
      const key = take(/"/y) ? readString() : expected('a key in double quotes');
      if (object.has(key)) fail(position, `The key '${key}' is given twice.`);
      if (!take(/:/y)) expected("':' after the key");
      object.set(key, readValue(depth + 1));
    });
    return object;
  };

  const readValue = (depth: number): unknown => {
    if (depth > MAX_TREE_DEPTH) fail(position, `The nesting is deeper than the limit of ${MAX_TREE_DEPTH}.`);
    if (depth > 1 && ++nestedValues > MAX_NESTED_VALUES)
      fail(position, `The file has more than the limit of ${MAX_NESTED_VALUES} nested values.`);
    if (take(/"/y)) return readString();
    if (take(/\{/y)) return readObject(depth);
    if (take(/null/y)) return null;
    if (!take(/\[/y)) return take(/true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y) ?? expected('a value');
    const elements: unknown[] = [];
    readItems(/\]/y, () => elements.push(readValue(depth + 1)));
    return elements;
  };

  const root = take(/\{/y) ? readObject(0) : expected("an object, which starts with '{'");
  return take(/$/y) === undefined ? expected('nothing after the object') : root;
}
