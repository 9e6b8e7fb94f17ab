import type { BeanFactoryPostProcessor } from '../beans/callbacks.js';
import type { AnyBeanPostProcessor } from '../beans/post-processors.js';
import type { ConditionContext, TypeFilter } from './extension-points.js';
import { instantiateExtension } from './reading.js';

/**
 * What a package announces for another library's decorators. As a `TypeFilter`, it tells a scan their components.
 * If it changes a definition, it calls `clearMetadataCache`.
 */
export type DecoratorReader = AnyBeanPostProcessor & Partial<BeanFactoryPostProcessor & TypeFilter>;

/** They are no beans, so that installing a library adds nothing to an application's definitions. */
export async function decoratorReaders(context: ConditionContext): Promise<DecoratorReader[]> {
  const classes = await context.classPath.decoratorReaderClasses();
  return classes.map((each) => instantiateExtension(each, context) as DecoratorReader);
}
