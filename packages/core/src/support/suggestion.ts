import { distance } from 'fastest-levenshtein';

const LONGEST_COMPARED_NAME = 200;

/** ` Did you mean 'x'?` for the candidate nearest to a misspelt name, or nothing if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  if (name.length > LONGEST_COMPARED_NAME) return '';
  const wanted = normalize(name);
  let nearest: string | undefined;
  let nearestDistance = Math.max(1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(wanted, normalize(candidate));
    if (edits < nearestDistance && candidate !== name) [nearest, nearestDistance] = [candidate, edits];
  }
  return nearest === undefined ? '' : ` Did you mean '${nearest}'?`;
}

/** `initMethod`, `init_method` and `init-method` are the same word. */
function normalize(name: string): string {
  return name.toLowerCase().replaceAll(/[-_]/g, '');
}
