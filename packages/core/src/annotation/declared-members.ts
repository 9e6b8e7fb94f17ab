import { BeanDefinitionValidationException } from '../beans/errors.js';
import type { AnnotatedMember } from '../reflect/annotations.js';
import type { Class, FieldDeclaration, MethodDeclaration, ReferenceType, UnreadType } from '../reflect/type-model.js';
import { classType, declarationOf, findField, findMethods } from '../reflect/type-reader.js';
import { supertypesOf } from '../reflect/type-relations.js';
import { formatLocation, type SourceLocation } from '../support/source-location.js';

// Joins an annotated member, which is known at run time, to what the source declares about it.

type Member = Pick<AnnotatedMember, 'name' | 'kind' | 'static' | 'declaringClass'>;

/** The field's declaration, with the type arguments that `beanClass` gives to the declaring class. */
export function declaredField(member: Member, beanClass: Class): FieldDeclaration | undefined {
  return typeof member.name === 'string' ? findField(declaringType(member, beanClass), member.name) : undefined;
}

/** Likewise the method's, or that of its last overload. */
export function declaredMethod(member: Member, beanClass: Class): MethodDeclaration | undefined {
  if (typeof member.name !== 'string') return undefined;
  return findMethods(declaringType(member, beanClass), member.name, member.static).at(-1);
}

/** Stands for a type that the member's declaration does not give. */
export function unreadTypeOf(member: Member, beanClass: Class): UnreadType {
  const { unread } = declarationOf(member.declaringClass);
  if (unread) return unread;
  const method = member.kind === 'method' ? declaredMethod(member, beanClass) : undefined;
  if (method === undefined || method.parameters)
    return { kind: 'unread', erased: false, reason: 'It declares no type.' };
  const reason =
    "A .d.ts omits the parameters of a private method. Run 'vernal index' after the build, and deploy the index.";
  return { kind: 'unread', erased: true, reason };
}

export function locationOfMember(member: Member): SourceLocation | undefined {
  const declared = (member.kind === 'method' ? declaredMethod : declaredField)(member, member.declaringClass);
  return declared?.location ?? declarationOf(member.declaringClass).location;
}

/** `Checkout.audit (checkout.ts:7)`, for messages. */
export function describeMember(member: Member): string {
  const location = locationOfMember(member);
  const name = `${declarationOf(member.declaringClass).name}.${String(member.name)}${member.kind === 'method' ? '()' : ''}`;
  return location ? `${name} (${formatLocation(location)})` : name;
}

/** The error for a member that is annotated in a way that cannot work. `problem` goes on from its name. */
export function invalidMember(member: Member, problem: string, cause?: unknown): BeanDefinitionValidationException {
  const options = { location: locationOfMember(member), ...(cause !== undefined && { cause }) };
  return new BeanDefinitionValidationException(`${describeMember(member)} ${problem}`, options);
}

export function isPrivateName(name: string | symbol): boolean {
  return typeof name === 'string' && name.startsWith('#');
}

/** The same members, those of subclasses first. Each class's own keep their order. */
export function subclassFirst<M extends Member>(members: readonly M[]): M[] {
  const classes = [...new Set(members.map((member) => member.declaringClass))].reverse();
  return classes.flatMap((each) => members.filter((member) => member.declaringClass === each));
}

function declaringType({ declaringClass }: Member, beanClass: Class): ReferenceType {
  if (declaringClass === beanClass) return classType(beanClass);
  const declaration = declarationOf(declaringClass);
  return (
    supertypesOf(classType(beanClass)).find((type) => type.declaration === declaration) ?? classType(declaringClass)
  );
}
