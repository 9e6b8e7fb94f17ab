import {
  type AnnotationMetadata,
  type BeanDefinitionRegistry,
  createAnnotation,
  Import,
  type ImportBeanDefinitionRegistrar,
} from '@vernal/core';
import { registerTransactionAdvisor, type TransactionManagementOptions } from './infrastructure.js';

class TransactionManagementRegistrar implements ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(importingClass: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
    const options = importingClass.getAnnotationAttributes(EnableTransactionManagement) ?? {};
    registerTransactionAdvisor(registry, options, importingClass.source);
  }
}

/** On a configuration class, makes `@Transactional` work. */
export const EnableTransactionManagement = createAnnotation<TransactionManagementOptions>(
  'EnableTransactionManagement',
  {
    attributeNames: ['proxyTargetClass', 'order', 'transactionManager'],
    targets: ['class'],
    composes: [Import(TransactionManagementRegistrar)],
  },
);
