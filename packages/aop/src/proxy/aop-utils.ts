import { type Class, classOf, IllegalArgumentException } from '@vernal/core';
import { canApply } from '../advice/advisor-matching.js';
import { type Advisor, isAdvisor } from '../advice/advisor.js';
import { DefaultPointcutAdvisor } from '../advice/pointcut-advisors.js';
import { methodsOf } from '../pointcut/methods-of.js';
import { plainSubject, type Pointcut } from '../pointcut/pointcut.js';
import type { Advised } from './advised.js';
import { stateOf } from './proxy-state.js';

/** Questions about proxies. */
export const AopUtils = {
  isAopProxy(value: unknown): boolean {
    return stateOf(value) !== undefined;
  },

  /** Whether it is an interface proxy. */
  isJdkDynamicProxy(value: unknown): boolean {
    return stateOf(value)?.plan.kind === 'interface';
  },

  /** Whether it is a class proxy. */
  isCglibProxy(value: unknown): boolean {
    return stateOf(value)?.plan.kind === 'class';
  },

  /** The class behind a proxy, or else the object's own. */
  getTargetClass(value: object): Class {
    return stateOf(value)?.advised.getTargetClass() ?? classOf(value);
  },

  /** The object behind any number of proxies, as far as their targets are fixed. Anything else is returned as it is. */
  getUltimateTarget<T>(value: T): T {
    const state = stateOf(value);
    return state?.target && !state.opaque ? AopUtils.getUltimateTarget(state.target as T) : value;
  },

  /** The configuration of a proxy that is not opaque. */
  getAdvised(proxy: unknown): Advised {
    const state = stateOf(proxy);
    if (state && !state.opaque) return state.advised;
    throw new IllegalArgumentException(
      state ? 'This proxy is opaque: its configuration is not available.' : 'This object is not an AOP proxy.',
    );
  },

  /** Whether an advisor or a pointcut selects any method of a class. */
  canApply(advisorOrPointcut: Advisor | Pointcut, targetClass: Class): boolean {
    const advisor = isAdvisor(advisorOrPointcut)
      ? advisorOrPointcut
      : new DefaultPointcutAdvisor(advisorOrPointcut, undefined);
    return canApply(advisor, plainSubject(targetClass), methodsOf(targetClass));
  },
};
