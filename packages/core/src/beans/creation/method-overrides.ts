import type { Type } from '../../reflect/type-model.js';
import { classOf, classType, findMethods } from '../../reflect/type-reader.js';
import { awaitedType, isGlobal } from '../../reflect/type-relations.js';
import { didYouMean } from '../../support/suggestion.js';
import { hasMethod, type MethodReplacer } from '../callbacks.js';
import type { MethodOverride } from '../definition/bean-definition.js';
import { BeanDefinitionStoreException, BeanDefinitionValidationException, describeBean } from '../errors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { FactoryParts } from './factory-parts.js';

/** Implements `<lookup-method>` and `<replaced-method>` on the instance, so that its own calls see them too. */
export function overrideMethod(bean: object, record: BeanRecord, override: MethodOverride, parts: FactoryParts): void {
  const { beanFactory, resolver } = parts;
  const beanClass = classOf(bean);
  const { method } = override;
  // An abstract method exists only in the source.
  const declaration = findMethods(classType(beanClass), method)[0];
  if (!declaration && !hasMethod(bean, method)) {
    const suggestion = didYouMean(method, Object.getOwnPropertyNames(beanClass.prototype));
    const cause = new BeanDefinitionValidationException(
      `${beanClass.name} has no method '${method}' to override.${suggestion}`,
    );
    throw new BeanDefinitionStoreException(
      `Invalid definition of ${describeBean(record.name, record.location)}: ${cause.message}`,
      { cause, location: record.location },
    );
  }
  const returnType: Type = declaration?.returnType ?? { kind: 'unknown' };

  const nameByType = (): string => {
    const resolution = resolver.resolve(
      { type: awaitedType(returnType), required: true, description: method },
      undefined,
    );
    if (resolution.kind === 'bean') return resolution.name;
    throw new BeanDefinitionStoreException(
      `The return type of '${method}' names no single bean. Give the bean's name.`,
    );
  };
  const implementation = (...args: unknown[]): unknown => {
    if (override.kind === 'replace')
      return beanFactory.getBean<MethodReplacer>(override.replacer).reimplement(bean, method, args);
    const [name, given] = [override.bean || nameByType(), args.length > 0 ? args : undefined];
    return isGlobal(returnType, 'Promise') ? beanFactory.getBeanAsync(name, given) : beanFactory.getBean(name, given);
  };
  Object.defineProperty(bean, method, { value: implementation, writable: true, configurable: true });
}
