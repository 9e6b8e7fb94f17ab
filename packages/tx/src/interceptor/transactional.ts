import type { Method } from '@vernal/aop';
import {
  annotatedMembers,
  type Class,
  createAnnotation,
  findAnnotation,
  hasAnnotations,
  IllegalStateException,
} from '@vernal/core';
import {
  assertReturnsPromise,
  definitionOf,
  type TransactionAttribute,
  type TransactionAttributeSource,
} from './transaction-attribute.js';

/** Runs a method in a transaction. On a class, it is the default for the methods that return promises. */
export const Transactional = createAnnotation<TransactionAttribute, 'transactionManager'>('Transactional', {
  main: 'transactionManager',
  inherited: true,
  targets: ['class', 'method', 'field'],
});

/** Reads `@Transactional`: from the method or one that it overrides, else from the class that declares the method. */
export class AnnotationTransactionAttributeSource implements TransactionAttributeSource {
  /** Also refuses annotations that could have no effect. */
  isCandidateClass(targetClass: Class): boolean {
    if (!hasAnnotations(targetClass)) return false;
    const members = annotatedMembers(targetClass, Transactional);
    for (const { name, static: isStatic, declaringClass } of members) {
      if (!isStatic && typeof name === 'string' && !name.startsWith('#')) continue;
      throw new IllegalStateException(
        `@Transactional cannot work on ${declaringClass.name}.${String(name)}: no proxy stands before a static, ` +
          `#private or symbol-named member. Use an ordinary method, or a TransactionTemplate.`,
      );
    }
    return members.length > 0 || findAnnotation(Transactional, targetClass) !== undefined;
  }

  getTransactionAttribute(method: Method): TransactionAttribute | undefined {
    const own = findAnnotation(Transactional, method.declaringClass, method.name);
    if (own) assertReturnsPromise(method);
    const attribute = own ?? findAnnotation(Transactional, method.declaringClass);
    if (attribute) definitionOf(attribute, String(method));
    return attribute;
  }
}
