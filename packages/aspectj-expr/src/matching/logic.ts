import { MissingTypeException } from '../errors.js';

/**
 * Whether any item passes the test. An item that cannot be tested for lack of types fails the search only if no
 * other settles it, so the order of operands never decides whether an expression can be used.
 */
export function some<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  let missing: MissingTypeException | undefined;
  for (const item of items) {
    try {
      if (test(item)) return true;
    } catch (error) {
      if (!(error instanceof MissingTypeException)) throw error;
      missing ??= error;
    }
  }
  if (missing) throw missing;
  return false;
}

/** The counterpart of `some`. */
export function every<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return !some(items, (item) => !test(item));
}
