import type { Class, ReferenceType } from '@vernal/core';
import type { Advice } from '../advice/advice.js';
import type { Advisor } from '../advice/advisor.js';
import type { InterfaceType } from '../pointcut/pointcut.js';
import type { TargetSource } from '../target/target-source.js';

/**
 * The configuration of a proxy. A change takes effect on the next call. Unless it is opaque, a proxy has these methods
 * itself, wherever its target has none of the same name.
 */
export interface Advised {
  /** Outermost first. */
  getAdvisors(): Advisor[];
  getAdvisorCount(): number;
  addAdvisor(advisor: Advisor): void;
  addAdvisor(position: number, advisor: Advisor): void;
  /** Adds advice for every method. */
  addAdvice(advice: Advice): void;
  addAdvice(position: number, advice: Advice): void;
  /** Whether it was there. */
  removeAdvisor(advisorOrPosition: Advisor | number): boolean;
  removeAdvice(advice: Advice): boolean;
  replaceAdvisor(current: Advisor, replacement: Advisor): boolean;
  /** -1 if it is not there. */
  indexOf(adviceOrAdvisor: Advice | Advisor): number;
  getTargetSource(): TargetSource;
  setTargetSource(targetSource: TargetSource): void;
  getTargetClass(): Class | undefined;
  getProxiedInterfaces(): ReferenceType[];
  isInterfaceProxied(type: InterfaceType): boolean;
  isFrozen(): boolean;
  isProxyTargetClass(): boolean;
  isExposeProxy(): boolean;
  setExposeProxy(exposeProxy: boolean): void;
}

const ADVISED_METHODS: ReadonlySet<PropertyKey> = new Set<keyof Advised>([
  'getAdvisors',
  'getAdvisorCount',
  'addAdvisor',
  'addAdvice',
  'removeAdvisor',
  'removeAdvice',
  'replaceAdvisor',
  'indexOf',
  'getTargetSource',
  'setTargetSource',
  'getTargetClass',
  'getProxiedInterfaces',
  'isInterfaceProxied',
  'isFrozen',
  'isProxyTargetClass',
  'isExposeProxy',
  'setExposeProxy',
]);

export function isAdvisedMethod(key: PropertyKey): key is keyof Advised {
  return ADVISED_METHODS.has(key);
}
