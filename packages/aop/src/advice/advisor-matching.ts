import type { Method } from '../pointcut/method.js';
import { type AdvisedSubject, type CallTest, matchMethod, MethodMatcher } from '../pointcut/pointcut.js';
import { type Advisor, type IntroductionAdvisor, isIntroductionAdvisor, isPointcutAdvisor } from './advisor.js';
import { isWovenInto } from './woven-advice.js';

/** An advisor that applies to a method. */
export interface MatchedAdvisor {
  readonly advisor: Advisor;
  /** Present where it applies to some calls only. */
  readonly test: CallTest | undefined;
}

export function acceptsClass(advisor: Advisor, subject: AdvisedSubject): boolean {
  if (isPointcutAdvisor(advisor)) return advisor.getPointcut().getClassFilter().matches(subject.targetClass, subject);
  return !isIntroductionAdvisor(advisor) || advisor.getClassFilter().matches(subject.targetClass, subject);
}

/** Whether an advisor applies to any of the methods. */
export function canApply(advisor: Advisor, subject: AdvisedSubject, methods: readonly Method[]): boolean {
  return acceptsClass(advisor, subject) && appliesToAny(advisor, subject, methods);
}

/** Whether an advisor that has accepted the class applies to any of the methods. */
export function appliesToAny(advisor: Advisor, subject: AdvisedSubject, methods: readonly Method[]): boolean {
  if (!isPointcutAdvisor(advisor) || advisor.getPointcut().getMethodMatcher() === MethodMatcher.TRUE) return true;
  return methods.some((method) => match(advisor, method, subject) !== false);
}

/** Those of the advisors that apply to a method, in their order. All must have accepted the class. */
export function matchAdvisors(advisors: readonly Advisor[], method: Method, subject: AdvisedSubject): MatchedAdvisor[] {
  return advisors.flatMap((advisor) => {
    const matched = match(advisor, method, subject);
    return matched ? { advisor, test: matched === true ? undefined : matched } : [];
  });
}

export function introductionsFor(advisors: readonly Advisor[], subject: AdvisedSubject): IntroductionAdvisor[] {
  return advisors.filter(isIntroductionAdvisor).filter((advisor) => acceptsClass(advisor, subject));
}

export function dependsOnBeanName(advisor: Advisor): boolean {
  return isPointcutAdvisor(advisor) && advisor.getPointcut().dependsOnBeanName === true;
}

function match(advisor: Advisor, method: Method, subject: AdvisedSubject): boolean | CallTest {
  const isForWeaver = subject.kind === 'woven' || subject.kind === 'static';
  if (!isForWeaver && isWovenInto(method, advisor)) return false;
  return !isPointcutAdvisor(advisor) || matchMethod(advisor.getPointcut().getMethodMatcher(), method, subject);
}
