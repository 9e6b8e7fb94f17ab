import type { BeanType, Class, ReferenceType } from '@vernal/core';
import type { Method } from './method.js';

/** An interface, by its token or as the type reader gives it. A class stands for its public shape. */
export type InterfaceType = BeanType | ReferenceType;

/** What is being advised, for a pointcut that looks beyond the method and its class. */
export interface AdvisedSubject {
  readonly targetClass: Class;
  /** Undefined outside a container and for woven classes. A `FactoryBean` itself is `&name`. */
  readonly beanName: string | undefined;
  /**
   * How calls are intercepted: by a kind of proxy, or by weaving, where `static` is for the methods of the class itself.
   * Undefined while it is still being decided whether a proxy is needed.
   */
  readonly kind: 'class' | 'interface' | 'woven' | 'static' | undefined;
  /** The interfaces that introductions add to the proxy. */
  readonly introducedInterfaces: readonly InterfaceType[];
}

/** The part of a match that only a call can decide. */
export type CallTest = (proxy: object, target: object, args: unknown[]) => boolean;

/** Selects classes. It is asked first, and should reject cheaply. */
export interface ClassFilter {
  matches(targetClass: Class, subject?: AdvisedSubject): boolean;
}

/** Selects methods. */
export interface MethodMatcher {
  /** Asked once without `args`; then, if `isRuntime()`, again with those of each call. */
  matches(method: Method, targetClass: Class, args?: unknown[]): boolean;
  isRuntime?(): boolean;
  /** Takes the place of both where present: decides what it can at once, and returns a test for the rest. */
  match?(method: Method, subject: AdvisedSubject): boolean | CallTest;
}

/** Says where advice applies. */
export interface Pointcut {
  getClassFilter(): ClassFilter;
  getMethodMatcher(): MethodMatcher;
  /** Must be true if it reads `subject.beanName`. Otherwise one answer serves every bean of a class. */
  readonly dependsOnBeanName?: boolean;
}

export const ClassFilter: { readonly TRUE: ClassFilter } = { TRUE: { matches: () => true } };

export const MethodMatcher: { readonly TRUE: MethodMatcher } = { TRUE: { matches: () => true } };

export const Pointcut: { readonly TRUE: Pointcut } = {
  TRUE: { getClassFilter: () => ClassFilter.TRUE, getMethodMatcher: () => MethodMatcher.TRUE },
};

/** Whether a matcher selects a method: always, never, or on the calls that pass a test. */
export function matchMethod(matcher: MethodMatcher, method: Method, subject: AdvisedSubject): boolean | CallTest {
  if (matcher.match) return matcher.match(method, subject);
  const { targetClass } = subject;
  if (!matcher.matches(method, targetClass)) return false;
  return matcher.isRuntime?.() ? (_proxy, _target, args) => matcher.matches(method, targetClass, args) : true;
}

/** A subject of which nothing is known but its class, and perhaps its name. */
export function plainSubject(
  targetClass: Class,
  beanName?: string,
  introducedInterfaces: AdvisedSubject['introducedInterfaces'] = [],
): AdvisedSubject {
  return { targetClass, beanName, kind: undefined, introducedInterfaces };
}
