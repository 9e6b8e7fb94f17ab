import type { AnnotatedMember, Annotation, AnnotationUse } from './annotation-model.js';
import { type ClassRecord, type MemberRecord, recordsOf } from './annotation-store.js';
import { declaresConstructor, lineageOf, superclassOf } from './runtime/classes.js';
import { originalOf } from './runtime/live-values.js';
import type { Class } from './type-model.js';

export type * from './annotation-model.js';
export { createAnnotation, isAnnotation } from './create-annotation.js';

type MemberName = string | symbol;

const NONE: readonly AnnotationUse[] = [];

/**
 * The annotations of a class or of one of its members, composed ones included, the written ones first. A class also has
 * the `inherited` ones of its superclasses. A member has those of its nearest declaration: none pass to an override.
 */
export function annotationsOf(c: Class, member?: MemberName): readonly AnnotationUse[] {
  const own = ownAnnotations(c, member);
  const superclass = superclassOf(c);
  if (superclass === undefined) return own;
  if (member !== undefined)
    return own.length > 0 || declaresMethod(c, member) ? own : annotationsOf(superclass, member);
  const inherited = annotationsOf(superclass).filter(
    (use) =>
      (isInherited(use) || originalOf(c) !== undefined) && !own.some(({ annotation }) => annotation === use.annotation),
  );
  return inherited.length === 0 ? own : [...own, ...inherited];
}

/** The attributes of an annotation on a class or a member, if it is there. One that is written wins over a composed one. */
export function getAnnotation<A>(annotation: Annotation<A>, c: Class, member?: MemberName): A | undefined {
  return attributesIn(annotationsOf(c, member), annotation);
}

/** The attributes of each use of a repeatable annotation, in the order written. */
export function getAnnotations<A>(annotation: Annotation<A>, c: Class, member?: MemberName): A[] {
  return annotationsOf(c, member).flatMap((use) =>
    use.annotation === (annotation as unknown) ? [use.attributes as A] : [],
  );
}

/** Like `getAnnotation`, but searches superclasses and overridden methods, whatever `inherited` says. */
export function findAnnotation<A>(annotation: Annotation<A>, c: Class, member?: MemberName): A | undefined {
  for (let each: Class | undefined = c; each !== undefined; each = superclassOf(each)) {
    const attributes = attributesIn(ownAnnotations(each, member), annotation);
    if (attributes !== undefined) return attributes;
  }
  return undefined;
}

/** The legacy decorators on a parameter of a method, or of the constructor if `member` is undefined. */
export function parameterAnnotationsOf(
  c: Class,
  member: MemberName | undefined,
  index: number,
): readonly AnnotationUse[] {
  for (const each of lineageOf(c)) {
    const parameters = recordsOf(each)
      .find((record) => record.parameters?.has(member))
      ?.parameters?.get(member);
    if (parameters !== undefined) return parameters[index] ?? NONE;
    if (member === undefined ? declaresConstructor(each) : declaresMethod(each, member)) break;
  }
  return NONE;
}

/**
 * The members that bear an annotation, those of superclasses first. A member that a subclass annotates again is listed
 * once, with the subclass's attributes. One that it overrides without the annotation is still listed.
 */
export function annotatedMembers<A>(c: Class, annotation: Annotation<A>): AnnotatedMember<A>[] {
  if (!hasAnnotatedMembers(c)) return [];
  const superclass = superclassOf(c);
  let found = superclass === undefined ? [] : annotatedMembers(superclass, annotation);
  const hasInherited = found.length > 0;
  for (const record of recordsOf(c)) {
    if (!listsMembers(record)) continue;
    for (const member of membersOf(record)) {
      const attributes = attributesIn(writtenFirst(member.uses), annotation);
      if (attributes === undefined) continue;
      // `#private` members of the same name in two classes are two members.
      if (hasInherited && !member.access)
        found = found.filter((each) => each.name !== member.name || each.static !== member.static);
      found.push(annotatedMember(c, member, attributes));
    }
  }
  return found;
}

/** Whether a class, a superclass or any of their members bears an annotation: a cheap way to rule a class out. */
export function hasAnnotations(c: Class): boolean {
  const superclass = superclassOf(c);
  return recordsOf(c).length > 0 || (superclass !== undefined && hasAnnotations(superclass));
}

/** Like `hasAnnotations`, for members alone. */
export function hasAnnotatedMembers(c: Class): boolean {
  const superclass = superclassOf(c);
  return recordsOf(c).some(listsMembers) || (superclass !== undefined && hasAnnotatedMembers(superclass));
}

function membersOf({ members, staticMembers }: ClassRecord): Iterable<MemberRecord> {
  return staticMembers ? [...members.values(), ...staticMembers.values()] : members.values();
}

function listsMembers({ members, staticMembers }: ClassRecord): boolean {
  return members.size > 0 || staticMembers !== undefined;
}

function annotatedMember<A>(declaringClass: Class, member: MemberRecord, attributes: A): AnnotatedMember<A> {
  const { name, kind, access } = member;
  const holder = (instance: object): Record<MemberName, unknown> =>
    (member.static ? declaringClass : instance) as never;
  return {
    name,
    kind,
    static: member.static,
    declaringClass,
    attributes,
    get: (instance) => (access ? access.get?.(holder(instance)) : holder(instance)[name]),
    set(instance, value) {
      if (access === undefined) holder(instance)[name] = value;
      else if (access.set) access.set(holder(instance), value);
      else throw new TypeError(`${String(name)} of ${declaringClass.name} cannot be assigned.`);
    },
  };
}

function ownAnnotations(c: Class, member: MemberName | undefined): readonly AnnotationUse[] {
  let own = NONE;
  for (const record of recordsOf(c)) {
    const uses =
      member === undefined ? record.uses : (record.members.get(member) ?? record.staticMembers?.get(member))?.uses;
    if (uses !== undefined) own = own === NONE ? uses : [...own, ...uses];
  }
  return writtenFirst(own);
}

function writtenFirst(uses: readonly AnnotationUse[]): readonly AnnotationUse[] {
  const isSorted = uses.every((use, i) => i === 0 || depthOf(uses[i - 1]!) <= depthOf(use));
  return isSorted ? uses : uses.toSorted((a, b) => depthOf(a) - depthOf(b));
}

function depthOf({ composedBy }: AnnotationUse): number {
  return composedBy === undefined ? 0 : 1 + depthOf(composedBy);
}

/** What was written decides: an inherited annotation brings all that it carries. */
function isInherited({ annotation, composedBy }: AnnotationUse): boolean {
  return composedBy === undefined ? annotation.inherited : isInherited(composedBy);
}

function attributesIn<A>(uses: readonly AnnotationUse[], annotation: Annotation<A>): A | undefined {
  for (const use of uses) if (use.annotation === (annotation as unknown)) return use.attributes as A;
  return undefined;
}

function declaresMethod(c: Class, name: MemberName): boolean {
  return c.prototype !== undefined && Object.hasOwn(c.prototype, name);
}
