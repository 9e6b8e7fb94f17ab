export { AopNamespaceHandler } from './aop-namespace-handler.js';
export { ConfigBeanDefinitionParser } from './config-bean-definition-parser.js';
