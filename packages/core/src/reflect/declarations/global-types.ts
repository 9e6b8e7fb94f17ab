import type { FieldDeclaration, Type } from '../type-model.js';
import { computed, UNKNOWN, unionOf, withAliasesOf } from './types.js';

/** The fields of an object type, a class or an interface, if they are known. */
type FieldReader = (type: Type) => readonly FieldDeclaration[] | undefined;

/** Read-only views are the built-ins themselves at run time. */
export const GLOBAL_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['ReadonlyMap', 'Map'],
  ['ReadonlySet', 'Set'],
  ['PromiseLike', 'Promise'],
]);

/** The built-ins that `Iterable<T>` covers, apart from arrays. */
export const ITERABLE_GLOBALS: ReadonlySet<string> = new Set(['Set', 'Generator', 'IterableIterator']);

/** What TypeScript's own global aliases come to. Undefined for any other name. */
export function globalAlias(name: string, args: readonly Type[], fieldsOf: FieldReader): Type | undefined {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  const mapFields = (change: (fields: readonly FieldDeclaration[]) => FieldDeclaration[]): Type => {
    const fields = fieldsOf(first);
    if (fields === undefined) return first.kind === 'unread' ? first : computed(`${name}<...>`);
    return {
      kind: 'object',
      fields: change(fields),
      ...(first.kind === 'object' && first.indexValue && { indexValue: first.indexValue }),
    };
  };
  const keys = literalKeys(name === 'Record' ? first : second);
  switch (name) {
    case 'Array':
    case 'ReadonlyArray':
      return { kind: 'array', element: first };
    case 'Object':
      return UNKNOWN;
    case 'Function':
      return { kind: 'function' };
    case 'String':
    case 'Number':
    case 'Boolean':
      return { kind: 'primitive', name: name.toLowerCase() as 'string' };
    case 'Readonly':
    case 'NoInfer':
      return first;
    case 'NonNullable':
      return withoutNullish(first);
    case 'Awaited':
      return awaitedType(first);
    case 'InstanceType':
      return first.kind === 'constructor' ? first.instance : computed(`${name}<...>`);
    case 'Record':
      return keys
        ? { kind: 'object', fields: keys.map((key) => plainField(key, second)) }
        : { kind: 'object', fields: [], indexValue: second };
    case 'Partial':
    case 'Required':
      return mapFields((fields) => fields.map((field) => withOptional(field, name === 'Partial')));
    case 'Pick':
    case 'Omit':
      return keys
        ? mapFields((fields) => fields.filter((field) => keys.includes(field.name) === (name === 'Pick')))
        : computed(`${name}<...>`);
    default:
      return /^(Exclude|Extract|ReturnType|(Constructor)?Parameters|(Upper|Lower)case|(Unc|C)apitalize)$/.test(name)
        ? computed(`${name}<...>`)
        : undefined;
  }
}

/** A type without its `null` and `undefined`. */
export function withoutNullish(type: Type): Type {
  if (type.kind !== 'union' || !type.members.some(isNullish)) return type;
  return withAliasesOf(type, unionOf(type.members.filter((member) => !isNullish(member))));
}

export function isNullish(type: Type): boolean {
  return type.kind === 'primitive' && (type.name === 'null' || type.name === 'undefined' || type.name === 'void');
}

/** What `await` gives for a value of a type. */
export function awaitedType(type: Type): Type {
  if (type.kind === 'reference' && type.declaration.global && type.declaration.name === 'Promise')
    return awaitedType(type.typeArguments[0] ?? UNKNOWN);
  if (type.kind !== 'union') return type;
  const members = type.members.map(awaitedType);
  // `T | Promise<T>` is `T`.
  const distinct = members.filter((member, i) => members.findIndex((other) => isSame(member, other)) === i);
  return members.every((member, i) => member === type.members[i]) ? type : unionOf(distinct);
}

function isSame(a: Type, b: Type): boolean {
  if (a.kind === 'reference' && b.kind === 'reference') {
    return (
      a.declaration === b.declaration && a.typeArguments.every((each, i) => isSame(each, b.typeArguments[i] ?? UNKNOWN))
    );
  }
  if (a.kind === 'array' && b.kind === 'array') return isSame(a.element, b.element);
  return a === b || (a.kind === 'primitive' && b.kind === 'primitive' && a.name === b.name);
}

function literalKeys(type: Type): string[] | undefined {
  const members = type.kind === 'union' ? type.members : [type];
  return members.every((member) => member.kind === 'literal') ? members.map(({ value }) => String(value)) : undefined;
}

/** The type stays unread until it is asked for, since it may mention the type that is being made. */
function withOptional(field: FieldDeclaration, optional: boolean): FieldDeclaration {
  const descriptors = Object.getOwnPropertyDescriptors(field);
  return Object.assign(Object.defineProperties({}, descriptors) as FieldDeclaration, { optional });
}

function plainField(name: string, type: Type): FieldDeclaration {
  return { name, type, visibility: 'public', static: false, optional: false, readonly: false, location: undefined };
}
