export type { Advised } from './advised.js';
export { AopUtils } from './aop-utils.js';
export { ProxyFactoryBean } from './proxy-factory-bean.js';
export { ProxyFactory } from './proxy-factory.js';
