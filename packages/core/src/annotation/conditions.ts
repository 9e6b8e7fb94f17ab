import { hasMethod } from '../beans/callbacks.js';
import { type DefaultListableBeanFactory, partsOf } from '../beans/default-listable-bean-factory.js';
import { sortByOrder } from '../beans/ordered.js';
import type { Class, Type } from '../reflect/type-model.js';
import { classType, findMethods } from '../reflect/type-reader.js';
import { awaitedType } from '../reflect/type-relations.js';
import { IllegalArgumentException } from '../support/errors.js';
import type { AnnotationMetadata } from './annotation-metadata.js';
import { Conditional, type ConditionLike } from './configuration-annotations.js';
import type { Condition, ConditionContext, ConfigurationPhase } from './extension-points.js';
import { instantiateExtension, onBehalfOf } from './reading.js';

/** Whether all conditions match: all of a method's, or those of a class's that do not belong to the other phase. */
export async function meetsConditions(
  metadata: AnnotationMetadata,
  phase: ConfigurationPhase,
  context: ConditionContext,
): Promise<boolean> {
  if (!metadata.isAnnotated(Conditional)) return true;
  return onBehalfOf('A condition', metadata, async () => {
    for (const condition of conditionsOf(metadata, context)) {
      const isDue = metadata.methodName !== undefined || (condition.getConfigurationPhase?.() ?? phase) === phase;
      if (!isDue) continue;
      const answer: unknown = await condition.matches(context, metadata);
      if (typeof answer !== 'boolean') throw new IllegalArgumentException('It gave neither true nor false.');
      if (answer) continue;
      const { resolver } = partsOf(context.beanFactory as DefaultListableBeanFactory);
      resolver.leftOut.push({ declaredType: () => declaredTypeOf(metadata), toString: () => String(metadata) });
      return false;
    }
    return true;
  });
}

/** Whether a class has a condition that cannot be asked while configuration classes are being found. */
export function hasLateCondition(metadata: AnnotationMetadata, context: ConditionContext): boolean {
  return conditionsOf(metadata, context).some((condition) => condition.getConfigurationPhase?.() === 'registerBean');
}

function declaredTypeOf({ annotatedClass, methodName }: AnnotationMetadata): Type | undefined {
  const owner = classType(annotatedClass);
  if (methodName === undefined) return owner;
  const [method] = findMethods(owner, methodName, !(methodName in annotatedClass.prototype));
  return method && awaitedType(method.returnType);
}

function conditionsOf(metadata: AnnotationMetadata, context: ConditionContext): Condition[] {
  const given = metadata.getAllAnnotationAttributes(Conditional).flatMap(({ value }) => value);
  return sortByOrder(given.map((each) => toCondition(each, context)));
}

function toCondition(given: ConditionLike, context: ConditionContext): Condition {
  if (typeof given === 'function') {
    if (hasMethod(given.prototype, 'matches')) return instantiateExtension(given as Class<Condition>, context);
    if (!isClassSyntax(given)) return { matches: given as Condition['matches'] };
  }
  throw new IllegalArgumentException('@Conditional takes a class with a matches() method, or a function.');
}

function isClassSyntax(value: Function): boolean {
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}
