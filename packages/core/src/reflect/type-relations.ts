import { IllegalStateException } from '../support/errors.js';
import type { Declaration } from './declarations/declaration.js';
import { isNullish, ITERABLE_GLOBALS } from './declarations/global-types.js';
import { declarations } from './declarations/registry.js';
import { heritageOf } from './declarations/supertypes.js';
import { reference, shapes, UNKNOWN } from './declarations/types.js';
import { declaredInterfaces, hierarchy } from './declared-interfaces.js';
import { classOf } from './runtime/classes.js';
import type { Class, ObjectType, ReferenceType, Type, TypeDeclaration, UnreadType } from './type-model.js';
import { TypeToken } from './type-token.js';

export { awaitedType, withoutNullish } from './declarations/global-types.js';
export { UNKNOWN } from './declarations/types.js';
export { formatType } from './format-type.js';

/** A type itself, then all its superclasses and interfaces, with type arguments carried up. */
export function supertypesOf(type: ReferenceType): readonly ReferenceType[] {
  return heritageOf(type).types;
}

/**
 * Whether what is declared as `from` may stand for `to`. Classes and interfaces match by name, not by shape.
 * Throws if the answer depends on a type that was erased.
 */
export function isAssignable(from: Type, to: Type): boolean {
  if (to.kind === 'unknown') return true;
  if (to.kind === 'variable') return isAssignable(from, to.constraint ?? UNKNOWN);
  if (from.kind === 'unread' || to.kind === 'unread') return false;
  if (from.kind === 'union') return from.members.every((member) => isAssignable(member, to));
  if (to.kind === 'intersection') return to.members.every((member) => isAssignable(from, member));
  if (to.kind === 'union' && to.members.some((member) => isAssignable(from, member))) return true;
  if (from.kind === 'intersection') return from.members.some((member) => isAssignable(member, to));
  if (from.kind === 'variable') return isAssignable(from.constraint ?? UNKNOWN, to);
  switch (to.kind) {
    case 'primitive':
      if (from.kind === 'literal') return typeof from.value === to.name;
      if (from.kind === 'primitive') return from.name === to.name || (from.name === 'undefined' && to.name === 'void');
      if (from.kind !== 'reference' || from.declaration.kind !== 'enum')
        return to.name === 'object' && from.kind !== 'unknown';
      return [...from.declaration.enumMembers.values()].every((value) => typeof value === to.name);
    case 'literal':
      return from.kind === 'literal' && from.value === to.value;
    case 'array':
      return elementsOf(from)?.every((element) => isAssignable(element, to.element)) ?? false;
    case 'tuple':
      return (
        from.kind === 'tuple' &&
        from.elements.length === to.elements.length &&
        from.elements.every((each, i) => isAssignable(each, to.elements[i]!))
      );
    case 'function':
      return (
        from.kind === 'constructor' || (from.kind === 'function' && isSameAlias(from, to)) || isGlobal(from, 'Function')
      );
    case 'constructor':
      return from.kind === 'constructor' && isAssignable(from.instance, to.instance);
    case 'object':
      if (from.kind === 'reference') return heritageOf(from).shapes.some((shape) => isAssignable(shape, to));
      return from.kind === 'object' && isSameShape(from, to);
    case 'reference':
      if (isGlobal(to, 'Iterable') && elementsOf(from, true))
        return elementsOf(from, true)!.every((each) => isAssignable(each, to.typeArguments[0] ?? UNKNOWN));
      return from.kind === 'reference' && isSubtype(from, to);
    default:
      return false;
  }
}

/** Whether a value is of a type. Classes and interfaces match by name; the answer for each class is kept. */
export function isInstance(value: unknown, type: Type): boolean {
  switch (type.kind) {
    case 'reference':
      return isInstanceOfReference(value, type);
    case 'unknown':
      return true;
    case 'unread':
      return false;
    case 'primitive':
      if (type.name === 'null') return value === null;
      return type.name === 'object'
        ? Object(value) === value
        : typeof value === (type.name === 'void' ? 'undefined' : type.name);
    case 'literal':
      return value === type.value;
    case 'array':
      return Array.isArray(value) && value.every((element) => isInstance(element, type.element));
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length <= type.elements.length &&
        type.elements.every((each, i) => isInstance(value[i], each))
      );
    case 'union':
      return type.members.some((member) => isInstance(value, member));
    case 'intersection':
      return type.members.every((member) => isInstance(value, member));
    case 'variable':
      return isInstance(value, type.constraint ?? UNKNOWN);
    case 'function':
      return typeof value === 'function';
    case 'constructor':
      return (
        typeof value === 'function' &&
        (type.instance.kind === 'unknown' ||
          isAssignable(reference(declarations.ofClass(value as Class)), type.instance))
      );
    case 'object':
      return (
        typeof value === 'object' &&
        value !== null &&
        type.fields.every((field) => field.optional || field.name in value)
      );
  }
}

/** Whether `null` or `undefined` is among a type's members. */
export function isNullable(type: Type): boolean {
  return type.kind === 'union' ? type.members.some(isNullish) : isNullish(type);
}

/** Whether a type is a built-in, as in `isGlobal(type, 'Map')`. */
export function isGlobal(type: Type, name: string): boolean {
  return type.kind === 'reference' && type.declaration.global && type.declaration.name === name;
}

/** Whether a type is exactly a library's interface, with any type arguments. */
export function isLibraryType(type: Type, token: TypeToken): boolean {
  return type.kind === 'reference' && type.declaration === declarations.ofToken(token);
}

/** What a type gives a library's interface as a type argument: the `T` of its `FactoryBean<T>`. */
export function typeArgumentOf(type: ReferenceType, token: TypeToken, index = 0): Type | undefined {
  const { types, erased } = heritageOf(type);
  const supertype = types.find((each) => isLibraryType(each, token));
  return supertype ? supertype.typeArguments[index] : erased;
}

/** The error for a question that only an erased type could answer. */
export function erasedError(question: string, { reason }: UnreadType): Error {
  return new IllegalStateException(`Cannot tell ${question}. ${reason}`);
}

/** Whether an object, or a prototype, lacks a method that a token says every implementation has. */
export function lacksMethodOf(token: TypeToken, holder: object): boolean {
  const { methods, supertypes } = token;
  for (let index = 0; index < methods.length; index++) if (!(methods[index]! in holder)) return true;
  for (const each of supertypes) if (lacksMethodOf(each, holder)) return true;
  return false;
}

function isSubtype(from: ReferenceType, to: ReferenceType): boolean {
  const supertype = from.declaration === to.declaration ? from : findSupertype(from, to.declaration);
  return (
    supertype !== undefined &&
    to.typeArguments.every((wanted, i) => fitsArgument(supertype.typeArguments[i], wanted, to.declaration))
  );
}

function findSupertype(from: ReferenceType, target: TypeDeclaration): ReferenceType | undefined {
  const { types, erased } = heritageOf(from);
  const found = types.find(({ declaration }) => declaration === target);
  if (found !== undefined || erased === undefined || target.kind !== 'interface') return found;
  const prototype: object | undefined = (from.declaration as Declaration).runtimeClass?.prototype;
  const { token } = (target as Declaration).facts;
  if (prototype && token && lacksMethodOf(token, prototype)) return undefined;
  throw erasedError(`whether ${from.declaration.name} implements ${target.name}`, erased);
}

/** As in Java, arguments must be the same type, except for the built-in containers. One that is left open fits any. */
function fitsArgument(given: Type | undefined, wanted: Type, generic: TypeDeclaration): boolean {
  if (given === undefined || given.kind === 'unknown' || wanted.kind === 'unknown') return true;
  if (given.kind === 'variable') return isAssignable(wanted, given) || isAssignable(given, wanted);
  for (const each of [given, wanted])
    if (each.kind === 'unread' && each.erased) throw erasedError(`the type arguments of ${generic.name}`, each);
  if (given.kind === 'unread' && wanted.kind === 'unread') return given.reason === wanted.reason;
  return isAssignable(given, wanted) && (generic.global || wanted.kind === 'variable' || isAssignable(wanted, given));
}

function elementsOf(type: Type, ofAnyIterable = false): readonly Type[] | undefined {
  if (type.kind === 'array' || type.kind === 'tuple') return type.kind === 'array' ? [type.element] : type.elements;
  if (isGlobal(type, 'Array')) return [];
  const isIterable =
    ofAnyIterable &&
    type.kind === 'reference' &&
    type.declaration.global &&
    ITERABLE_GLOBALS.has(type.declaration.name);
  return isIterable ? type.typeArguments.slice(0, 1) : undefined;
}

/** Function types are not read, so two are told apart only by the aliases that name them. */
function isSameAlias(from: Type, to: Type): boolean {
  const [given, wanted] = [from.aliases?.at(-1), to.aliases?.at(-1)];
  return (
    given === undefined ||
    wanted === undefined ||
    (given.name === wanted.name && given.packageName === wanted.packageName)
  );
}

function isSameShape(from: ObjectType & Type, to: ObjectType & Type): boolean {
  const origin = shapes.get(to.fields);
  if (origin !== undefined && origin === shapes.get(from.fields)) {
    const [given = [], wanted = []] = [from, to].map((type) => type.aliases?.at(-1)?.typeArguments);
    return wanted.every(
      (each, i) => given[i] === undefined || given[i].kind === 'variable' || isAssignable(given[i], each),
    );
  }
  if (origin !== undefined && to.aliases !== undefined) return false;
  // What has no name can only be compared by its parts.
  const names = (type: ObjectType): string =>
    type.fields
      .map(({ name }) => name)
      .sort()
      .join();
  return (
    names(from) === names(to) &&
    (to.indexValue === undefined || isAssignable(from.indexValue ?? UNKNOWN, to.indexValue))
  );
}

let answers = new WeakMap<Type, WeakMap<Class, boolean>>();
let answersRevision = 0;

function isInstanceOfReference(value: unknown, type: ReferenceType): boolean {
  const target = type.declaration as Declaration;
  if (target.kind === 'enum') return [...target.enumMembers.values()].includes(value as string);
  if (Object(value) !== value) return false;
  const object = value as object;
  if (target.global && target.name === 'Iterable') return Symbol.iterator in object;
  if (target.runtimeClass && type.typeArguments.length === 0 && object instanceof target.runtimeClass) return true;
  const own = typeof object === 'function' ? undefined : declaredInterfaces.get(object)?.interfaces;
  if (own?.some((each) => isSubtype(each instanceof TypeToken ? reference(declarations.ofToken(each)) : each, type)))
    return true;
  if (target.facts.token && lacksMethodOf(target.facts.token, object)) return false;
  if (answersRevision !== hierarchy.revision) [answers, answersRevision] = [new WeakMap(), hierarchy.revision];
  let byClass = answers.get(type);
  if (byClass === undefined) answers.set(type, (byClass = new WeakMap()));
  const c = classOf(object);
  let answer = byClass.get(c);
  if (answer === undefined) byClass.set(c, (answer = isSubtype(reference(declarations.ofClass(c)), type)));
  return answer;
}
