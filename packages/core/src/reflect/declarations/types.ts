import type { ReferenceType, Type, TypeDeclaration, UnreadType } from '../type-model.js';

/** `unknown`, which every value fits. */
export const UNKNOWN: Type = { kind: 'unknown' };

export const NO_TYPES: readonly Type[] = [];

export function reference(declaration: TypeDeclaration, typeArguments: readonly Type[] = NO_TYPES): ReferenceType {
  return { kind: 'reference', declaration, typeArguments };
}

/** A type that was declared, but did not reach this deployment. */
export function erased(reason: string): UnreadType {
  return { kind: 'unread', reason, erased: true };
}

/** A type that no deployment can read. */
export function unreadable(reason: string): UnreadType {
  return { kind: 'unread', reason, erased: false };
}

/** A type such as `keyof Order`, given as its text. */
export function computed(text: string): UnreadType {
  return {
    ...unreadable(`Only a compiler can work out the type '${text}'. Name a class or an interface instead.`),
    computed: true,
  };
}

export function unionOf(types: readonly Type[]): Type {
  const members = types.flatMap((type) =>
    type.kind === 'union' ? type.members.map((member) => withAliasesOf(type, member)) : [type],
  );
  return members.length === 1
    ? members[0]!
    : members.length === 0
      ? { kind: 'primitive', name: 'never' }
      : { kind: 'union', members };
}

/** A part of a type, with the marks that the whole carries. */
export function withAliasesOf(whole: Type, part: Type): Type {
  return whole.aliases === undefined ? part : { ...part, aliases: [...whole.aliases, ...(part.aliases ?? [])] };
}

/** The piece of a summary that an object type was read from, by its fields. It is all the identity that such a type has. */
export const shapes = new WeakMap<object, object>();
