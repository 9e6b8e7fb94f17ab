import { hasMethod } from '../beans/callbacks.js';
import { BeanDefinitionStoreException } from '../beans/errors.js';
import type { Class } from '../reflect/type-model.js';
import { messageOf } from '../support/errors.js';
import type { AnnotationMetadata } from './annotation-metadata.js';
import { Conditional, type ConditionLike } from './configuration-annotations.js';
import type { Condition, ConditionContext, ConfigurationPhase } from './extension-points.js';
import { listOf } from './one-or-many.js';
import { instantiateExtension } from './reading.js';

/** Whether all conditions match: all of a method's, or those of a class's that belong to this phase. */
export async function meetsConditions(
  metadata: AnnotationMetadata,
  phase: ConfigurationPhase,
  context: ConditionContext,
): Promise<boolean> {
  for (const { value } of metadata.getAllAnnotationAttributes(Conditional)) {
    for (const given of Array.isArray(value) ? listOf(value) : [value as ConditionLike]) {
      try {
        const condition = toCondition(given, context);
        if (
          metadata.methodName === undefined &&
          (condition.getConfigurationPhase?.() ?? 'parseConfiguration') !== phase
        )
          continue;
        if (!(await condition.matches(context, metadata))) return false;
      } catch (cause) {
        const message = `A condition on ${metadata} failed: ${messageOf(cause)}`;
        throw new BeanDefinitionStoreException(message, { cause, location: metadata.source });
      }
    }
  }
  return true;
}

function toCondition(given: ConditionLike, context: ConditionContext): Condition {
  if (typeof given !== 'function')
    throw new TypeError('@Conditional takes a class with a matches() method, or a function.');
  if (hasMethod(given.prototype, 'matches')) return instantiateExtension(given as Class<Condition>, context);
  return { matches: given as Condition['matches'] };
}
