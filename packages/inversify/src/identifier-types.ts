import { type Class, declarationOf, type Type } from '@vernal/core';
import type { ServiceIdentifier } from 'inversify';
import { textOf } from './bindings.js';

/**
 * Whether an identifier is a type's own. Inversify cannot see an interface, so its applications name a string or a
 * symbol after it, as in `Symbol.for('Weapon')`.
 */
export function standsFor(id: ServiceIdentifier, type: Type): boolean {
  if (type.kind !== 'reference') return false;
  if (typeof id === 'function') return declarationOf(id as Class) === type.declaration;
  return textOf(id).toLowerCase() === type.declaration.name.toLowerCase();
}
