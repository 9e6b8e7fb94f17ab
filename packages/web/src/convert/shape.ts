import {
  type Class,
  type ClassPath,
  constructorsOf,
  type FieldDeclaration,
  fieldsOf,
  formatType,
  IllegalArgumentException,
  type ReferenceType,
  supertypesOf,
  type Type,
} from '@vernal/core';
import { messageOf } from '../http/thrown.js';

/** A member that a request may give. */
export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
}

/** What an interface, an object type or a class takes from a request. */
export interface Shape {
  readonly members: readonly Member[];
  /** The type of the values under any other key. */
  readonly indexValue?: Type | undefined;
  /** The class to construct, and the members that are its constructor's arguments. */
  readonly instance?: { readonly of: Class; readonly parameters: readonly string[] };
}

/** Throws for a type that is not made of data. */
export async function shapeOf(type: Type, classPath: ClassPath): Promise<Shape> {
  if (type.kind === 'object') return { members: type.fields.map(memberOf), indexValue: type.indexValue };
  if (type.kind === 'intersection') return intersectionShape(type.members, classPath);
  if (type.kind === 'unread') throw new IllegalArgumentException(type.reason);
  if (type.kind !== 'reference' || type.declaration.global) throw notData(formatType(type));
  const { kind, name, unread } = type.declaration;
  if (unread) throw new IllegalArgumentException(unread.reason);
  if (kind === 'class') return classShape(type, classPath);
  const declarations = supertypesOf(type).map(({ declaration }) => declaration);
  const method = declarations.flatMap(({ methods }) => methods).find(({ optional }) => !optional);
  if (method) throw notData(`${name}, which has the method ${method.name}()`);
  return {
    members: fieldsOf(type).filter(isPublic).map(memberOf),
    indexValue: declarations.find(({ indexValue }) => indexValue)?.indexValue,
  };
}

/** Whether `undefined` is among a type's values, so that it may be left out. */
export function admitsUndefined(type: Type): boolean {
  if (type.kind === 'union') return type.members.some(admitsUndefined);
  return type.kind === 'primitive' && type.name === 'undefined';
}

async function intersectionShape(types: readonly Type[], classPath: ClassPath): Promise<Shape> {
  const members = new Map<string, Member>();
  let indexValue: Type | undefined;
  for (const type of types) {
    const shape = await shapeOf(type, classPath);
    if (shape.instance) throw notData(`an intersection with the class ${formatType(type)}`);
    indexValue ??= shape.indexValue;
    for (const member of shape.members) {
      const other = members.get(member.name);
      members.set(member.name, other ? bothOf(other, member) : member);
    }
  }
  return { members: [...members.values()], indexValue };
}

function bothOf(a: Member, b: Member): Member {
  const type: Type = { kind: 'intersection', members: [a.type, b.type] };
  return { name: a.name, type, optional: a.optional && b.optional };
}

async function classShape(type: ReferenceType, classPath: ClassPath): Promise<Shape> {
  const { name, abstract } = type.declaration;
  if (abstract) throw notData(`the abstract class ${name}`);
  const c = await classPath.loadDeclaredClass(type.declaration).catch((cause: unknown) => {
    throw new IllegalArgumentException(`${messageOf(cause)} Export ${name}, or make it an interface.`, { cause });
  });
  const parameters = constructorMembers(type);
  const fields = fieldsOf(type).filter(
    (field) =>
      isPublic(field) &&
      !parameters.some((parameter) => parameter.name === field.name) &&
      isAssignableOn(c.prototype, field.name) &&
      field.type.kind !== 'function',
  );
  return {
    members: [...parameters, ...fields.map(memberOf)],
    instance: { of: c, parameters: parameters.map((parameter) => parameter.name) },
  };
}

function constructorMembers(type: ReferenceType): Member[] {
  const constructors = constructorsOf(type);
  if ('reason' in constructors) throw new IllegalArgumentException(constructors.reason);
  const parameters = constructors[0]?.parameters ?? [];
  if (constructors.length > 1 || parameters.some(({ name, rest }) => name === undefined || rest)) {
    throw new IllegalArgumentException(
      `${type.declaration.name} must have one constructor, whose parameters are named after members of the request.`,
    );
  }
  return parameters.map((parameter) => memberOf({ ...parameter, name: parameter.name! }));
}

/** A method, or a getter with no setter, is not. */
function isAssignableOn(prototype: object | null, name: string): boolean {
  if (prototype === null || prototype === Object.prototype) return true;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  return descriptor ? descriptor.set !== undefined : isAssignableOn(Object.getPrototypeOf(prototype), name);
}

function isPublic(field: FieldDeclaration): boolean {
  return field.visibility === 'public' && !field.static;
}

function memberOf({ name, type, optional }: Member): Member {
  return { name, type, optional: optional || admitsUndefined(type) };
}

function notData(what: string): IllegalArgumentException {
  return new IllegalArgumentException(`A request cannot give ${what}.`);
}
