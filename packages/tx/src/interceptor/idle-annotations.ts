import { AopUtils } from '@vernal/aop';
import { annotatedMembers, type ConfigurableListableBeanFactory, findAnnotation } from '@vernal/core';
import { TransactionInterceptor } from './transaction-interceptor.js';
import { Transactional } from './transactional.js';

/** Unadvised, each statement of a `@Transactional` method would commit by itself, and nothing would show it. */
export function warnOfIdleAnnotations(beanFactory: ConfigurableListableBeanFactory): void {
  const isEnabled = beanFactory.getBeanNamesForType(TransactionInterceptor, { allowEagerInit: false }).length > 0;
  const idle = beanFactory.getBeanDefinitionNames().filter((name) => {
    if (!beanFactory.containsSingleton(name) || beanFactory.isFactoryBean(name)) return false;
    const bean: object = Object(beanFactory.getBean(name));
    return !(isEnabled && AopUtils.isAopProxy(bean)) && isAnnotated(bean);
  });
  if (idle.length === 0) return;
  const mend = isEnabled
    ? 'An aspect, advice, or a bean that a post-processor needs gets no proxy. Use a TransactionTemplate there.'
    : 'Add @EnableTransactionManagement() to a configuration class, or <tx:annotation-driven/> to the XML.';
  beanFactory.logger.warn(`@Transactional has no effect on '${idle.join("', '")}'. ${mend}`);
}

function isAnnotated(bean: object): boolean {
  const type = AopUtils.getTargetClass(bean);
  return findAnnotation(Transactional, type) !== undefined || annotatedMembers(type, Transactional).length > 0;
}
