import type { ReferenceType } from './type-model.js';
import type { TypeToken } from './type-token.js';

export interface DeclaredInterfaces {
  readonly interfaces: readonly (TypeToken | ReferenceType)[];
  /** The script that called `declareInterfaces` for a class. */
  readonly script: string | undefined;
}

/** What `declareInterfaces` was told, by class or object. */
export const declaredInterfaces = new WeakMap<object, DeclaredInterfaces>();

/** Counts the changes to supertypes that had already been read. A cache of answers about them lasts one revision. */
export const hierarchy = { revision: 0 };
