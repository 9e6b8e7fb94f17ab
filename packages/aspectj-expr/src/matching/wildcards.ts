import { withoutModule } from '../syntax/syntax-tree.js';

export type NameTest = (name: string) => boolean;

/** `*` stands for any run of characters. The leftmost place for each part is always right, so nothing is retried. */
export function compileGlob(pattern: string): NameTest {
  if (pattern === '*') return () => true;
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return (name) => name === pattern;
  const shortest = pattern.length - middle.length - 1;
  return (name) => {
    if (name.length < shortest || !name.startsWith(first) || !name.endsWith(last)) return false;
    let position = first.length;
    for (const part of middle) {
      const found = name.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return position <= name.length - last.length;
  };
}

/** `*` stays within one part of a dotted name, and `..` stands for any number of parts. */
export function compileQualifiedName(pattern: string): NameTest {
  const parts = splitName(pattern).map((part) => (part === '' ? '..' : compileGlob(part)));
  // Most names are ruled out by this looser test, which need not split them.
  const mayMatch = compileGlob(pattern.replaceAll('..', '*'));
  const isSimple = !pattern.includes('#');
  return (name) => (!isSimple || mayMatch(name)) && matchSequence(parts, splitName(name), (test, part) => test(part));
}

function splitName(name: string): string[] {
  const local = withoutModule(name);
  const parts = local.split('.');
  parts[0] = name.slice(0, name.length - local.length) + parts[0];
  return parts;
}

/** Matches items one to one, with `..` for any number of them. Only the latest `..` is ever widened. */
export function matchSequence<P, I>(
  patterns: readonly (P | '..')[],
  items: readonly I[],
  matches: (pattern: P, item: I) => boolean,
): boolean {
  let next = 0;
  let gap = -1;
  let gapEnd = 0;
  for (let item = 0; item < items.length;) {
    const pattern = patterns[next];
    if (pattern === '..') {
      gap = next++;
      gapEnd = item;
    } else if (pattern !== undefined && matches(pattern, items[item]!)) {
      next++;
      item++;
    } else if (gap >= 0) {
      next = gap + 1;
      item = ++gapEnd;
    } else return false;
  }
  while (patterns[next] === '..') next++;
  return next === patterns.length;
}
