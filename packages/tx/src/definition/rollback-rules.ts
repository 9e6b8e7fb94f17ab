/** A class of errors, or part of the name of one. */
export type ErrorPattern = (abstract new (...args: never[]) => unknown) | string;

type Patterns = ErrorPattern | readonly ErrorPattern[];

/** Java's general errors all mean `Error`, but keep their ranks, so that rules between them hold. */
const JAVA_RANKS = new Map([
  ['RuntimeException', 0.1],
  ['Exception', 0.2],
]);

/** Decides by the pattern nearest to an error's own class. A tie rolls back, as does no match. */
export function rollbackRule(
  options: { readonly rollbackFor?: Patterns; readonly noRollbackFor?: Patterns },
  refuse: (problem: string) => never,
): (error: unknown) => boolean {
  const patternsOf = (option: keyof typeof options): ErrorPattern[] => {
    const patterns = [options[option] ?? []].flat();
    const isPattern = (each: unknown): boolean =>
      typeof each === 'string' ? /[^\s.$]$/.test(each) : typeof each === 'function' && each.prototype !== undefined;
    const wrong = patterns.findIndex((each) => !isPattern(each));
    return wrong < 0 ? patterns : refuse(`${option} takes error classes or their names, not '${patterns[wrong]}'.`);
  };
  const [rollbackFor, noRollbackFor] = [patternsOf('rollbackFor'), patternsOf('noRollbackFor')];
  const nearest = (patterns: ErrorPattern[], error: unknown): number =>
    Math.min(...patterns.map((pattern) => distance(pattern, error)));
  return (error) => nearest(rollbackFor, error) <= nearest(noRollbackFor, error);
}

/** The steps from the error up to the class that the pattern names. Infinite if it names none of them. */
function distance(pattern: ErrorPattern, error: unknown): number {
  const lineage: object[] = [];
  for (let each = Object.getPrototypeOf(Object(error)); each; each = Object.getPrototypeOf(each)) lineage.push(each);
  const stepsTo = (matches: (each: object) => boolean): number => {
    const steps = lineage.findIndex(matches);
    return steps < 0 ? Infinity : steps;
  };
  if (typeof pattern !== 'string') return stepsTo((each) => each === pattern.prototype);

  const name = pattern.replace(/^java\.lang\./, '');
  if (name === 'Throwable') return Number.MAX_SAFE_INTEGER;
  const rank = JAVA_RANKS.get(name);
  if (rank !== undefined) return stepsTo((each) => each === Error.prototype) + rank;

  // A class does not know its package at run time, so a qualified name stands for its last part, whole.
  const simpleName = pattern.split(/[.$#]/).at(-1)!;
  const fits = (each: string): boolean => (simpleName === pattern ? each.includes(pattern) : each === simpleName);
  const steps = stepsTo((each) => fits(classNameOf(each)));
  // An error's `name` survives a minifier, and is all that tells one `DOMException` from another.
  return steps === Infinity && fits(String((error as Error | undefined)?.name ?? '')) ? 0 : steps;
}

function classNameOf(prototype: object): string {
  return Object.hasOwn(prototype, 'constructor') ? prototype.constructor.name : '';
}
