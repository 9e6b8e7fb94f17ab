export { ComposablePointcut } from './composable-pointcut.js';
export type { Method } from './method.js';
export { type AdvisedSubject, type CallTest, ClassFilter, type InterfaceType, MethodMatcher } from './pointcut.js';
export { JdkRegexpMethodPointcut } from './regexp-pointcut.js';
export {
  AnnotationMatchingPointcut,
  DynamicMethodMatcherPointcut,
  NameMatchMethodPointcut,
  StaticMethodMatcherPointcut,
} from './static-pointcuts.js';
