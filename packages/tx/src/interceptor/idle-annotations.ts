import { AopUtils } from '@vernal/aop';
import { annotatedMembers, type ConfigurableListableBeanFactory, findAnnotation } from '@vernal/core';
import { TransactionInterceptor } from './transaction-interceptor.js';
import { Transactional } from './transactional.js';

/** Without an interceptor, each statement of a `@Transactional` method would commit by itself, and nothing would show it. */
export function warnOfIdleAnnotations(beanFactory: ConfigurableListableBeanFactory): void {
  if (beanFactory.getBeanNamesForType(TransactionInterceptor, { allowEagerInit: false }).length > 0) return;
  const names = beanFactory.getBeanDefinitionNames().filter((name) => {
    if (!beanFactory.containsSingleton(name) || beanFactory.isFactoryBean(name)) return false;
    const type = AopUtils.getTargetClass(Object(beanFactory.getBean(name)));
    return findAnnotation(Transactional, type) !== undefined || annotatedMembers(type, Transactional).length > 0;
  });
  if (names.length === 0) return;
  beanFactory.logger.warn(
    `@Transactional has no effect on '${names.join("', '")}'. ` +
      'Add @EnableTransactionManagement() to a configuration class, or <tx:annotation-driven/> to the XML.',
  );
}
