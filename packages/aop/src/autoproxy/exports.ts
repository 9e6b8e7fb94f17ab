export { AbstractAdvisorAutoProxyCreator } from './abstract-advisor-auto-proxy-creator.js';
export {
  AbstractAutoProxyCreator,
  type ProxyDescription,
  type TargetSourceCreator,
} from './abstract-auto-proxy-creator.js';
export {
  BeanNameAutoProxyCreator,
  DefaultAdvisorAutoProxyCreator,
  InfrastructureAdvisorAutoProxyCreator,
} from './auto-proxy-creators.js';
export { ScopedProxyFactoryBean } from './scoped-proxy.js';
export { AopConfigUtils, type AutoProxyOptions } from './shared-creator.js';
