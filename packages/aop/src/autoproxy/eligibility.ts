import { type Class, declaresInterface, FactoryBean } from '@vernal/core';
import { isAdviceClass } from '../advice/advisor-adapters.js';
import { Advisor } from '../advice/advisor.js';
import { ProxyConfig } from '../proxy/proxy-config.js';
import { isTargetSource } from '../target/target-source.js';

/** A proxy of a primitive, a function or an array would not be one. */
export function isProxyable(bean: unknown): bean is object {
  return typeof bean === 'object' && bean !== null && !Array.isArray(bean);
}

export function isAopInfrastructure(type: Class): boolean {
  const prototype = type.prototype as object;
  return (
    prototype instanceof ProxyConfig ||
    'getMethodMatcher' in prototype ||
    isTargetSource(prototype) ||
    declaresInterface(type, Advisor) ||
    isAdviceClass(type)
  );
}

/** A `FactoryBean` itself goes by `&name`. Its plain name is that of its product. */
export function nameToMatch(beanClass: Class, beanName: string): string {
  const prototype = beanClass.prototype as object;
  const isFactory =
    'getObject' in prototype && ('getObjectType' in prototype || declaresInterface(beanClass, FactoryBean));
  return isFactory ? `&${beanName}` : beanName;
}
