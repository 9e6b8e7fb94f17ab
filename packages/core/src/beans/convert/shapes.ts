import type { FieldDeclaration, ReferenceType, Type } from '../../reflect/type-model.js';
import { fieldsOf } from '../../reflect/type-reader.js';
import { isGlobal, supertypesOf, UNKNOWN } from '../../reflect/type-relations.js';
import { isPlainObject } from '../../support/plain-object.js';

/** The members of a type that plain data can stand for: an object type, an interface, or an intersection of them. */
export interface Shape {
  readonly fields: readonly FieldDeclaration[];
  /** The type under any other key, if others are allowed. */
  readonly others: Type | undefined;
  readonly methods: readonly { readonly name: string; readonly optional?: boolean }[];
}

export function shapeOf(type: Type): Shape | undefined {
  if (type.kind === 'object') return { fields: type.fields, others: type.indexValue, methods: [] };
  if (type.kind === 'intersection') {
    const shapes = type.members.map(shapeOf);
    if (!shapes.every((shape) => shape !== undefined)) return undefined;
    return {
      fields: shapes.flatMap(({ fields }) => fields),
      others: shapes.find(({ others }) => others)?.others,
      methods: shapes.flatMap(({ methods }) => methods),
    };
  }
  return type.kind === 'reference' && type.declaration.kind === 'interface' && !type.declaration.global
    ? membersOf(type)
    : undefined;
}

export function membersOf(type: ReferenceType): Shape {
  const declarations = supertypesOf(type).map(({ declaration }) => declaration);
  const isVisible = (member: { visibility: string; static: boolean }): boolean =>
    member.visibility === 'public' && !member.static;
  return {
    fields: fieldsOf(type).filter(isVisible),
    others: declarations.some(({ unread }) => unread)
      ? UNKNOWN
      : declarations.find(({ indexValue }) => indexValue)?.indexValue,
    methods: declarations.flatMap(({ methods }) => methods.filter(isVisible)),
  };
}

/** The names that a value of the shape must have. */
export function requiredNames({ fields, methods }: Shape): string[] {
  return [...fields, ...methods].filter(({ optional }) => !optional).map(({ name }) => name);
}

/** The element type of an array, a `Set` or an `Iterable`. */
export function elementTypeOf(type: Type): Type | undefined {
  if (type.kind === 'array') return type.element;
  const isCollection = type.kind === 'reference' && (isGlobal(type, 'Set') || isGlobal(type, 'Iterable'));
  return isCollection ? (type.typeArguments[0] ?? UNKNOWN) : undefined;
}

export function isUserClass(type: Type): type is ReferenceType {
  return type.kind === 'reference' && type.declaration.kind === 'class' && !type.declaration.global;
}

/** TypeScript lets an object with the right members stand for an interface, whatever it declares. */
export function hasMembers(value: object, type: Type): boolean {
  const shape = shapeOf(type) ?? (isUserClass(type) && isPlainObject(value) ? membersOf(type) : undefined);
  if (!shape)
    return type.kind === 'reference' && type.declaration.kind === 'interface' && type.declaration.unread !== undefined;
  const isMarker = shape.fields.length + shape.methods.length === 0 && !shape.others;
  return !isMarker && requiredNames(shape).every((name) => name in value);
}
