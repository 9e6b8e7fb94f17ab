export {
  Advice,
  AfterReturningAdvice,
  MethodBeforeAdvice,
  MethodInterceptor,
  type MethodInvocation,
  ThrowsAdvice,
} from './advice.js';
export {
  type AdvisorAdapter,
  DefaultAdvisorAdapterRegistry,
  GlobalAdvisorAdapterRegistry,
} from './advisor-adapters.js';
export type { MatchedAdvisor } from './advisor-matching.js';
export { Advisor, IntroductionAdvisor, PointcutAdvisor } from './advisor.js';
export { AopContext, ExposeInvocationInterceptor } from './call-context.js';
export { AopConfigException, AopInvocationException, UnknownAdviceTypeException } from './errors.js';
export {
  DefaultIntroductionAdvisor,
  DelegatePerTargetObjectIntroductionInterceptor,
  DelegatingIntroductionInterceptor,
  type IntroductionInterceptor,
} from './introduction.js';
export {
  AbstractPointcutAdvisor,
  DefaultBeanFactoryPointcutAdvisor,
  DefaultPointcutAdvisor,
  NameMatchMethodPointcutAdvisor,
  RegexpMethodPointcutAdvisor,
  StaticMethodMatcherPointcutAdvisor,
} from './pointcut-advisors.js';
