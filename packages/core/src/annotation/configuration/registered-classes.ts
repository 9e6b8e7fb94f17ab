import type { Class } from '../../reflect/type-model.js';
import {
  componentDefinition,
  defaultBeanName,
  isNameFreeFor,
  registerAnnotated,
  statedBeanName,
} from '../annotated-definitions.js';
import { AnnotationMetadata } from '../annotation-metadata.js';
import { meetsConditions } from '../conditions.js';
import type { ConditionContext } from '../extension-points.js';

/** Defines a bean for a class that was handed to a context. It needs no `@Component`. */
export async function registerClass(c: Class, context: ConditionContext): Promise<void> {
  const metadata = new AnnotationMetadata(c);
  if (!(await meetsConditions(metadata, 'parseConfiguration', context))) return;
  const name = statedBeanName(metadata) ?? defaultBeanName(metadata);
  if (isNameFreeFor(name, metadata, context.registry)) {
    registerAnnotated(name, componentDefinition(metadata), { kind: 'registered', metadata }, context.registry);
  }
}
