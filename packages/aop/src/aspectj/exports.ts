export { Order } from '@vernal/core';
export { AspectJPointcutAdvisor } from './advice/aspect-advisor.js';
export { JoinPoint, ProceedingJoinPoint } from './advice/join-point.js';
export type { MethodSignature } from './advice/method-signature.js';
export {
  AnnotationAwareAspectJAutoProxyCreator,
  EnableAspectJAutoProxy,
} from './annotation/annotation-aware-creator.js';
export {
  After,
  AfterReturning,
  AfterThrowing,
  Around,
  Aspect,
  Before,
  DeclareParents,
  Pointcut,
} from './annotation/annotations.js';
export { AspectJProxyFactory } from './annotation/aspectj-proxy-factory.js';
export { AspectJAwareAdvisorAutoProxyCreator } from './aspectj-auto-proxy-creator.js';
export {
  AspectJExpressionPointcut,
  AspectJExpressionPointcutAdvisor,
  type ExpressionOptions,
} from './expression-pointcut.js';
export { type AdvisorDescription, describeAdvisor, inspectAdvisors } from './inspection.js';
export { AspectJTypeFilter, TypePatternClassFilter } from './type-pattern.js';
