import type { ConfigurableListableBeanFactory } from '../beans/bean-factory.js';
import { hasMethod } from '../beans/callbacks.js';
import { type DefaultListableBeanFactory, partsOf } from '../beans/default-listable-bean-factory.js';
import { BeanDefinitionStoreException, BeansException } from '../beans/errors.js';
import type { Class } from '../reflect/type-model.js';
import { messageOf } from '../support/errors.js';
import type { Awaitable } from '../support/promises.js';
import type { AnnotationMetadata } from './annotation-metadata.js';
import type { ConditionContext } from './extension-points.js';

// What all steps of reading definitions from annotations share.

export function conditionContextOf(beanFactory: ConfigurableListableBeanFactory): ConditionContext {
  const { environment, classPath } = beanFactory;
  return {
    registry: beanFactory,
    beanFactory,
    environment,
    classPath,
    getRegistry: () => beanFactory,
    getBeanFactory: () => beanFactory,
    getEnvironment: () => environment,
  };
}

/** Makes a condition, a selector, a registrar or a filter. It is no bean, but gets the Aware callbacks that it can. */
export function instantiateExtension<T>(extensionClass: Class<T>, context: ConditionContext): T {
  const extension: T = Reflect.construct(extensionClass, []);
  if (hasMethod(extension, 'setBeanClassLoader')) extension.setBeanClassLoader(context.classPath);
  if (hasMethod(extension, 'setBeanFactory')) extension.setBeanFactory(context.beanFactory);
  if (hasMethod(extension, 'setEnvironment')) extension.setEnvironment(context.environment);
  return extension;
}

/** Throws, unless a tool inspects the application: then the reading goes on, to find the other faults. */
export function failure({ beanFactory }: ConditionContext, culprit?: object): (error: unknown) => undefined {
  return (error) => partsOf(beanFactory as DefaultListableBeanFactory).fail(error, culprit);
}

/** Does what an annotation asks for. A failure that has no place of its own is given that of the annotation. */
export async function onBehalfOf<T>(
  annotation: string,
  metadata: AnnotationMetadata,
  work: () => Awaitable<T>,
): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof BeansException && cause.location) throw cause;
    const message = `${annotation} on ${metadata} failed: ${messageOf(cause)}`;
    throw new BeanDefinitionStoreException(message, { cause, location: metadata.source });
  }
}
