import { AopConfigUtils } from '@vernal/aop';
import {
  BeanDefinition,
  type BeanDefinitionRegistry,
  type Class,
  LOWEST_PRECEDENCE,
  type ManagedMap,
  RuntimeBeanReference,
  type SourceLocation,
} from '@vernal/core';
import { TransactionAttributeSourceAdvisor } from '../interceptor/transaction-advisor.js';
import { TransactionInterceptor } from '../interceptor/transaction-interceptor.js';
import { AnnotationTransactionAttributeSource } from '../interceptor/transactional.js';

const ADVISOR_BEAN_NAME = 'org.springframework.transaction.config.internalTransactionAdvisor';
const INTERCEPTOR_BEAN_NAME = 'org.springframework.transaction.config.internalTransactionInterceptor';

/** What `@EnableTransactionManagement` takes. */
export interface TransactionManagementOptions {
  /** Makes class proxies even of beans that have interfaces. It holds for all of the context's proxies. */
  readonly proxyTargetClass?: boolean;
  /** The transaction's place among a method's advice. By default, inside all that has an order, and outside aspects that have none. */
  readonly order?: number;
  /** The name of the default manager, where there are several. */
  readonly transactionManager?: string;
}

/** Makes `@Transactional` work. As in Spring, the first to ask sets the order and the manager. */
export function registerTransactionAdvisor(
  registry: BeanDefinitionRegistry,
  { proxyTargetClass, order = LOWEST_PRECEDENCE, transactionManager }: TransactionManagementOptions,
  source: SourceLocation | undefined,
): void {
  AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry, { proxyTargetClass, source });
  if (registry.containsBeanDefinition(ADVISOR_BEAN_NAME)) return;
  registry.registerBeanDefinition(INTERCEPTOR_BEAN_NAME, interceptorDefinition(transactionManager, source));
  const advisor = infrastructure(
    TransactionAttributeSourceAdvisor,
    'interceptor.TransactionAttributeSourceAdvisor',
    source,
    { order },
  );
  advisor.constructorArgs.push({ value: new RuntimeBeanReference(INTERCEPTOR_BEAN_NAME) });
  registry.registerBeanDefinition(ADVISOR_BEAN_NAME, advisor);
}

/** The manager is only named, so that finding advisors does not create it, and all that it needs, unadvised. */
export function interceptorDefinition(
  transactionManagerBeanName: string | undefined,
  source: SourceLocation | undefined,
  transactionAttributes?: ManagedMap,
): BeanDefinition {
  const annotations = 'annotation.AnnotationTransactionAttributeSource';
  const transactionAttributeSource = infrastructure(AnnotationTransactionAttributeSource, annotations, source);
  // An inner bean's role is not known to post-processors, and a broad pointcut must not advise this one.
  transactionAttributeSource.synthetic = true;
  return infrastructure(TransactionInterceptor, 'interceptor.TransactionInterceptor', source, {
    ...(transactionManagerBeanName === undefined ? {} : { transactionManagerBeanName }),
    ...(transactionAttributes ? { transactionAttributes } : { transactionAttributeSource }),
  });
}

function infrastructure(
  beanClass: Class,
  name: string,
  source: SourceLocation | undefined,
  properties: Record<string, unknown> = {},
): BeanDefinition {
  const className = `org.springframework.transaction.${name}`;
  return new BeanDefinition({ beanClass, className, role: 'infrastructure', source, properties });
}
