import { types } from 'node:util';
import type { FieldDeclaration, ReferenceType, Type, UnreadType } from '../../reflect/type-model.js';
import { fieldsOf, findField, findMethods } from '../../reflect/type-reader.js';
import { supertypesOf, UNKNOWN, withoutNullish } from '../../reflect/type-relations.js';
import { didYouMean } from '../../support/suggestion.js';
import { hasMethod } from '../callbacks.js';
import { decapitalize } from '../definition/registry.js';
import { NotWritablePropertyException } from '../errors.js';

/** How to write one property of a bean. */
export interface WritableProperty {
  /** The setter's name, or the field's. */
  readonly key: string;
  readonly isSetter: boolean;
  readonly type: Type;
  /** The field is marked `?`. */
  readonly optional?: boolean;
}

export function accessorName(prefix: string, property: string): string {
  return prefix + property.charAt(0).toUpperCase() + property.slice(1);
}

/** `setName(v)` if there is one, else the field. `holder` is the bean, or its prototype where there is none yet. */
export function writableProperty(holder: object, declared: Type, name: string): WritableProperty {
  const type = withoutNullish(declared);
  const setter = accessorName('set', name);
  if (hasMethod(holder, setter) && holder[setter]!.length <= 1)
    return { key: setter, isSetter: true, type: setterType(type, setter) };
  const descriptor = findDescriptor(holder, name);
  if (descriptor && !descriptor.writable && !descriptor.set) {
    throw new NotWritablePropertyException(
      `'${name}' can be read but not written. Give it a setter, or pass it to the constructor.`,
    );
  }
  if (type.kind !== 'reference') return { key: name, isSetter: false, type: fieldTypeOf(type, name) };
  const field = findField(type, name);
  if (field && !field.static) return { key: name, isSetter: false, type: field.type, optional: field.optional };
  const unread = unreadPart(type);
  const isMethod = typeof descriptor?.value === 'function' && !Object.hasOwn(holder, name) && !descriptor.enumerable;
  if (
    (descriptor && !isMethod) ||
    (!descriptor && unread && !unread.erased) ||
    (type.declaration.global && !types.isBoxedPrimitive(holder))
  ) {
    return { key: name, isSetter: false, type: unread ?? UNKNOWN };
  }
  const mend = didYouMean(name, propertyNames(holder, type)) || ` Add ${setter}() or a field.`;
  const doubt = unread?.erased ? ` ${unread.reason}` : '';
  throw new NotWritablePropertyException(`${type.declaration.name} has no property '${name}'.${mend}${doubt}`);
}

/** The setters and public fields, in alphabetical order. */
export function propertyNames(holder: object, type: ReferenceType): string[] {
  const isOpen = (field: FieldDeclaration): boolean =>
    field.visibility === 'public' && !field.static && !field.readonly;
  const names = new Set(
    fieldsOf(type)
      .filter(isOpen)
      .map(({ name }) => name),
  );
  if (unreadPart(type)) for (const key of Object.keys(holder)) names.add(key);
  for (let owner: object | null = holder; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner)) {
      const method: unknown = Object.getOwnPropertyDescriptor(owner, key)!.value;
      if (!/^set[A-Z]/.test(key) || typeof method !== 'function' || method.length > 1) continue;
      const declaration = findMethods(type, key)[0];
      if (declaration && (declaration.visibility !== 'public' || declaration.parameters?.length === 0)) continue;
      names.add(decapitalize(key.slice(3)));
    }
  }
  return [...names].toSorted();
}

/** The type of a member of anything but a class or an interface. */
export function fieldTypeOf(type: Type, name: string): Type {
  if (type.kind !== 'object') return UNKNOWN;
  return type.fields.find((field) => field.name === name)?.type ?? type.indexValue ?? UNKNOWN;
}

function setterType(type: Type, setter: string): Type {
  if (type.kind !== 'reference') return UNKNOWN;
  const members = findMethods(type, setter).flatMap(({ parameters }) => parameters?.[0]?.type ?? []);
  if (members.length < 2) return members[0] ?? unreadPart(type) ?? UNKNOWN;
  return { kind: 'union', members: members.flatMap((member) => (member.kind === 'union' ? member.members : member)) };
}

function unreadPart(type: ReferenceType): UnreadType | undefined {
  return supertypesOf(type).find(({ declaration }) => declaration.unread && !declaration.global)?.declaration.unread;
}

function findDescriptor(holder: object, name: string): PropertyDescriptor | undefined {
  for (let owner: object | null = holder; owner; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) return descriptor;
  }
  return undefined;
}
