// What the weaver and the proxies must know of each other, so that no advice runs twice on one call.

import type { Class, ConfigurableListableBeanFactory, ParentBeanFactory } from '@vernal/core';
import type { Method } from '../pointcut/method.js';
import { type Advisor, isPointcutAdvisor } from './advisor.js';

/** An `@Aspect` as one context has it. */
export interface AspectInContext {
  readonly aspectClass: Class;
  readonly beanFactory: ConfigurableListableBeanFactory;
}

/** The aspects that each woven function runs. The weaver writes it. */
export const wovenAspects = new WeakMap<object, readonly AspectInContext[]>();

/** Where the advisors of annotated aspects come from. */
export const aspectOfAdvisor = new WeakMap<Advisor, AspectInContext>();

/** Introductions and `bean()` need a proxy: a woven class knows no beans, and gains no members. */
export function isWeavable(advisor: Advisor): boolean {
  return isPointcutAdvisor(advisor) && !advisor.getPointcut().dependsOnBeanName;
}

/** Whether the advisor's own context, or an ancestor of it, has woven that advice into the method. */
export function isWovenInto(method: Method, advisor: Advisor): boolean {
  const woven = wovenAspects.get(method.implementation!);
  const own = woven && aspectOfAdvisor.get(advisor);
  if (!own || !isWeavable(advisor)) return false;
  return woven.some((each) => each.aspectClass === own.aspectClass && descendsFrom(own.beanFactory, each.beanFactory));
}

function descendsFrom(factory: ParentBeanFactory | undefined, ancestor: ParentBeanFactory): boolean {
  if (!factory || factory === ancestor) return factory === ancestor;
  return descendsFrom((factory as Partial<ConfigurableListableBeanFactory>).getParentBeanFactory?.(), ancestor);
}
