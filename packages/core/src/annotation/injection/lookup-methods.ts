import { types } from 'node:util';
import { ObjectProvider } from '../../beans/bean-factory.js';
import type { DependencyDescriptor, MemberInjection } from '../../beans/injection.js';
import { annotatedMembers, annotationsOf, hasAnnotatedMembers } from '../../reflect/annotations.js';
import type { ClassPath } from '../../reflect/class-path.js';
import type { Class, ReferenceType } from '../../reflect/type-model.js';
import { awaitedType, isGlobal } from '../../reflect/type-relations.js';
import { declaredMethod, invalidMember, isPrivateName, locationOfMember, unreadTypeOf } from '../declared-members.js';
import { Lookup } from '../injection-annotations.js';
import { hintsOfAnnotations } from './dependency-hints.js';

/** Each `@Lookup` method is given a provider, and is replaced on the instance, so that its own calls see that too. */
export function lookupMethodsOf(beanClass: Class, classPath: ClassPath): MemberInjection[] {
  if (!hasAnnotatedMembers(beanClass)) return [];
  return annotatedMembers(beanClass, Lookup).map((member) => {
    const { name, declaringClass, attributes } = member;
    if (member.static || isPrivateName(name))
      throw invalidMember(member, 'cannot be replaced by @Lookup. Make it an instance method with a plain name.');
    const returnType = declaredMethod(member, beanClass)?.returnType ?? unreadTypeOf(member, beanClass);
    const isUntyped = returnType.kind === 'unread' || returnType.kind === 'unknown';
    if (returnType.kind === 'unread' && returnType.erased)
      throw invalidMember(member, `needs its return type for @Lookup. ${returnType.reason}`);
    const isVoid = returnType.kind === 'primitive' && /^(void|never|null|undefined)$/.test(returnType.name);
    if ((isUntyped || isVoid) && attributes.value === undefined)
      throw invalidMember(member, "does not tell what to look up. Declare its return type, or write @Lookup('name').");

    const isAsync = isGlobal(returnType, 'Promise') || types.isAsyncFunction(declaringClass.prototype[name]);
    const dependency: DependencyDescriptor = {
      ...hintsOfAnnotations(annotationsOf(declaringClass, name), classPath),
      ...(attributes.value !== undefined && { beanName: attributes.value }),
      type: { ...(classPath.typeOf(ObjectProvider) as ReferenceType), typeArguments: [awaitedType(returnType)] },
      required: true,
      description: `lookup method '${String(name)}'`,
      location: locationOfMember(member),
    };
    return {
      dependencies: [dependency],
      inject(bean, provider) {
        const { getObject, getObjectAsync } = provider as ObjectProvider<unknown>;
        const value = isAsync ? getObjectAsync : getObject;
        Object.defineProperty(bean, name, { value, writable: true, configurable: true });
      },
    };
  });
}
