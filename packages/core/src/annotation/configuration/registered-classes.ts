import type { Class } from '../../reflect/type-model.js';
import {
  componentDefinition,
  defaultBeanName,
  mayTakeName,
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
  const origin = { kind: 'registered', metadata } as const;
  if (mayTakeName(name, origin, context.registry)) {
    registerAnnotated(name, componentDefinition(metadata), origin, context.registry);
  }
}
