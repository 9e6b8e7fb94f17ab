// Pointcuts
export { ComposablePointcut } from './pointcut/composable-pointcut.js';
export type { Method } from './pointcut/method.js';
export {
  type AdvisedSubject,
  type CallTest,
  ClassFilter,
  type InterfaceType,
  MethodMatcher,
} from './pointcut/pointcut.js';
export { JdkRegexpMethodPointcut } from './pointcut/regexp-pointcut.js';
export {
  AnnotationMatchingPointcut,
  DynamicMethodMatcherPointcut,
  NameMatchMethodPointcut,
  StaticMethodMatcherPointcut,
} from './pointcut/static-pointcuts.js';

// Advice and advisors
export {
  Advice,
  AfterReturningAdvice,
  MethodBeforeAdvice,
  MethodInterceptor,
  type MethodInvocation,
  ThrowsAdvice,
} from './advice/advice.js';
export {
  type AdvisorAdapter,
  DefaultAdvisorAdapterRegistry,
  GlobalAdvisorAdapterRegistry,
} from './advice/advisor-adapters.js';
export { Advisor, IntroductionAdvisor, PointcutAdvisor } from './advice/advisor.js';
export { AopContext, ExposeInvocationInterceptor } from './advice/call-context.js';
export { AopConfigException, AopInvocationException, UnknownAdviceTypeException } from './advice/errors.js';
export {
  DefaultIntroductionAdvisor,
  DelegatePerTargetObjectIntroductionInterceptor,
  DelegatingIntroductionInterceptor,
  type IntroductionInterceptor,
} from './advice/introduction.js';
export {
  AbstractPointcutAdvisor,
  DefaultBeanFactoryPointcutAdvisor,
  DefaultPointcutAdvisor,
  NameMatchMethodPointcutAdvisor,
  RegexpMethodPointcutAdvisor,
  StaticMethodMatcherPointcutAdvisor,
} from './advice/pointcut-advisors.js';

// Target sources
export {
  LazyInitTargetSource,
  PrototypeTargetSource,
  SimpleBeanTargetSource,
  ThreadLocalTargetSource,
} from './target/bean-target-sources.js';
export { CommonsPool2TargetSource } from './target/pooled-target-source.js';
export {
  EmptyTargetSource,
  HotSwappableTargetSource,
  SingletonTargetSource,
  type TargetSource,
} from './target/target-source.js';

// Proxies
export type { Advised } from './proxy/advised.js';
export { AopUtils } from './proxy/aop-utils.js';
export { ProxyFactoryBean } from './proxy/proxy-factory-bean.js';
export { ProxyFactory } from './proxy/proxy-factory.js';

// Auto-proxy creators
export { AbstractAdvisorAutoProxyCreator } from './autoproxy/abstract-advisor-auto-proxy-creator.js';
export { AbstractAutoProxyCreator, type TargetSourceCreator } from './autoproxy/abstract-auto-proxy-creator.js';
export {
  BeanNameAutoProxyCreator,
  DefaultAdvisorAutoProxyCreator,
  InfrastructureAdvisorAutoProxyCreator,
} from './autoproxy/auto-proxy-creators.js';
export { ScopedProxyFactoryBean } from './autoproxy/scoped-proxy.js';
export { AopConfigUtils, type AutoProxyOptions } from './autoproxy/shared-creator.js';

// Aspects and pointcut expressions
export { JoinPoint, ProceedingJoinPoint } from './aspectj/advice/join-point.js';
export type { MethodSignature } from './aspectj/advice/method-signature.js';
export {
  AnnotationAwareAspectJAutoProxyCreator,
  EnableAspectJAutoProxy,
} from './aspectj/annotation/annotation-aware-creator.js';
export {
  After,
  AfterReturning,
  AfterThrowing,
  Around,
  Aspect,
  Before,
  DeclareParents,
  Pointcut,
} from './aspectj/annotation/annotations.js';
export { AspectJProxyFactory } from './aspectj/annotation/aspectj-proxy-factory.js';
export { AspectJAwareAdvisorAutoProxyCreator } from './aspectj/aspectj-auto-proxy-creator.js';
export {
  AspectJExpressionPointcut,
  AspectJExpressionPointcutAdvisor,
  type ExpressionOptions,
} from './aspectj/expression-pointcut.js';
export { AspectJTypeFilter, TypePatternClassFilter } from './aspectj/type-pattern.js';
export { Order } from '@vernal/core';

// The aop: namespace
export { AopNamespaceHandler } from './config/aop-namespace-handler.js';
export { ConfigBeanDefinitionParser } from './config/config-bean-definition-parser.js';

// Load-time weaving
export { EnableLoadTimeWeaving, LoadTimeWeaverNamespaceHandler } from './weaving/enable-weaving.js';
