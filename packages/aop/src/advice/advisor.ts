import { type Class, libraryInterface, type SourceLocation } from '@vernal/core';
import type { ClassFilter, InterfaceType, Pointcut } from '../pointcut/pointcut.js';
import type { Advice } from './advice.js';

/** Advice, and where it applies. With neither a pointcut nor a class filter, it applies everywhere. */
export interface Advisor {
  getAdvice(): Advice;
  /** The aspect that it comes from, if any. */
  readonly aspectClass?: Class;
  /** What to call it in a report. */
  readonly description?: string;
  /** Where it is declared. */
  readonly source?: SourceLocation;
}
/** The interface as a value. */
export const Advisor = libraryInterface<Advisor>('@vernal/aop', 'Advisor', { methods: ['getAdvice'] });

/** Advice for the methods that a pointcut selects. */
export interface PointcutAdvisor extends Advisor {
  getPointcut(): Pointcut;
}
/** The interface as a value. */
export const PointcutAdvisor = libraryInterface<PointcutAdvisor>('@vernal/aop', 'PointcutAdvisor', {
  methods: ['getAdvice', 'getPointcut'],
  extends: [Advisor],
});

/** Adds interfaces to the proxies of the classes that a filter selects. Its advice implements them. */
export interface IntroductionAdvisor extends Advisor {
  getClassFilter(): ClassFilter;
  getInterfaces(): readonly InterfaceType[];
}
/** The interface as a value. */
export const IntroductionAdvisor = libraryInterface<IntroductionAdvisor>('@vernal/aop', 'IntroductionAdvisor', {
  methods: ['getAdvice', 'getClassFilter', 'getInterfaces'],
  extends: [Advisor],
});

export function isAdvisor(value: unknown): value is Advisor {
  return typeof (value as Partial<Advisor> | undefined)?.getAdvice === 'function';
}

export function isPointcutAdvisor(advisor: Advisor): advisor is PointcutAdvisor {
  return 'getPointcut' in advisor;
}

export function isIntroductionAdvisor(advisor: Advisor): advisor is IntroductionAdvisor {
  return 'getInterfaces' in advisor;
}
