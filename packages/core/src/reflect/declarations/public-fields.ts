import type { FieldDeclaration, MethodDeclaration, Type } from '../type-model.js';
import type { Declaration } from './declaration.js';

/** A type may mention itself in what it extends, as `Node extends Tree<Partial<Node>>` does. */
const underWay = new Set<Declaration>();

/** The public fields and methods of a type, as an object type would have them. Undefined unless all are known. */
export function publicFieldsOf(type: Type): readonly FieldDeclaration[] | undefined {
  if (type.kind === 'object') return type.fields;
  if (type.kind === 'intersection') return merged(type.members, []);
  if (type.kind !== 'reference') return undefined;
  const declaration = type.declaration as Declaration;
  if (underWay.has(declaration)) return undefined;
  underWay.add(declaration);
  try {
    if (declaration.unread) return undefined;
    const { fields, methods } = declaration.membersFor(type.typeArguments);
    const supertypes =
      declaration.kind === 'interface'
        ? declaration.implementedFor(type.typeArguments)
        : [declaration.superclassFor(type.typeArguments) ?? []].flat();
    return merged(supertypes, [...methods.map(asField), ...fields]);
  } finally {
    underWay.delete(declaration);
  }
}

function merged(supertypes: readonly Type[], own: readonly FieldDeclaration[]): FieldDeclaration[] | undefined {
  const inherited = supertypes.map(publicFieldsOf);
  if (inherited.includes(undefined)) return undefined;
  const all = [...inherited.flatMap((each) => each!), ...own];
  const visible = all.filter((each) => each.visibility === 'public' && !each.static);
  return [...new Map(visible.map((each) => [each.name, each])).values()];
}

function asField({
  name,
  visibility,
  static: isStatic,
  optional = false,
  location,
}: MethodDeclaration): FieldDeclaration {
  return { name, type: { kind: 'function' }, visibility, static: isStatic, optional, readonly: false, location };
}
