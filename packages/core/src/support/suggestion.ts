import { createRequire } from 'node:module';
import type * as Levenshtein from 'fastest-levenshtein';

const LONGEST_COMPARED_NAME = 200;

/** ` Did you mean 'x'?` for the candidate nearest to a misspelt name, or nothing if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_COMPARED_NAME) return '';
  const wanted = normalize(name);
  let nearest: string | undefined;
  let nearestDistance = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = editsBetween(wanted, normalize(candidate));
    if (edits < nearestDistance && candidate !== name) [nearest, nearestDistance] = [candidate, edits];
  }
  return nearest === undefined ? '' : ` Did you mean '${nearest}'?`;
}

let levenshtein: typeof Levenshtein | undefined;

/** Loaded at the first mistake. Where a bundle lacks it, the message must still come, if without its suggestion. */
function distance(a: string, b: string): number {
  try {
    levenshtein ??= createRequire(import.meta.url)('fastest-levenshtein') as typeof Levenshtein;
  } catch {
    return a === b ? 0 : Infinity;
  }
  return levenshtein.distance(a, b);
}

/** `initMethod`, `init_method` and `init-method` are the same word. */
function normalize(name: string): string {
  return name.toLowerCase().replaceAll(/[-_]/g, '');
}

/** Two swapped letters are one slip, though they are two edits. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  const at = a.split('').findIndex((letter, index) => letter !== b[index]);
  return a[at] === b[at + 1] && a[at + 1] === b[at] ? 1 : 2;
}
