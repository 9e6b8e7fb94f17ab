import type { Type } from './type-model.js';

/** A type as TypeScript would write it, for messages. */
export function formatType(type: Type): string {
  const list = (types: readonly Type[], separator = ', '): string => types.map(formatType).join(separator);
  const generic = (name: string, args: readonly Type[]): string =>
    args.length === 0 ? name : `${name}<${list(args)}>`;
  switch (type.kind) {
    case 'primitive':
    case 'variable':
      return type.name;
    case 'unknown':
    case 'unread':
      return 'unknown';
    case 'literal':
      return typeof type.value === 'string' ? `'${type.value}'` : String(type.value);
    case 'array':
      return type.element.kind === 'union' || type.element.kind === 'intersection'
        ? `(${formatType(type.element)})[]`
        : `${formatType(type.element)}[]`;
    case 'tuple':
      return `[${list(type.elements)}]`;
    case 'union':
      return list(type.members, ' | ');
    case 'intersection':
      return list(type.members, ' & ');
    case 'reference':
      return generic(type.declaration.name || '(anonymous class)', type.typeArguments);
    case 'function':
      return 'Function';
    case 'constructor':
      return generic('Class', [type.instance]);
    case 'object': {
      const alias = type.aliases?.at(-1);
      if (alias) return generic(alias.name, alias.typeArguments);
      if (type.fields.length === 0) return type.indexValue ? `Record<string, ${formatType(type.indexValue)}>` : '{}';
      return `{ ${type.fields.map(({ name }) => name).join(', ')} }`;
    }
  }
}
