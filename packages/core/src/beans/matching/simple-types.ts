import type { Type } from '../../reflect/type-model.js';
import { isGlobal, withoutNullish } from '../../reflect/type-relations.js';

/** Whether values of this type are written as text, rather than being beans. */
export function isSimpleType(declared: Type): boolean {
  const type = withoutNullish(declared);
  switch (type.kind) {
    case 'primitive':
    case 'literal':
    case 'constructor':
      return true;
    case 'union':
      return type.members.every(isSimpleType);
    case 'array':
      return isSimpleType(type.element);
    case 'reference':
      return type.declaration.kind === 'enum' || ['Date', 'URL', 'RegExp'].some((name) => isGlobal(type, name));
    default:
      return false;
  }
}
