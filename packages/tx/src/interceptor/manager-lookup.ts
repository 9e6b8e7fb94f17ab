import { type ConfigurableListableBeanFactory, IllegalStateException } from '@vernal/core';
import { PlatformTransactionManager } from '../manager/platform-transaction-manager.js';

export const DEFAULT_MANAGER_NAME = 'transactionManager';

/** The manager of a name or qualifier. With none: the only one, the primary one, or the one with the usual name. */
export async function findManager(
  beanFactory: ConfigurableListableBeanFactory | undefined,
  qualifier: string | undefined,
): Promise<PlatformTransactionManager> {
  if (!beanFactory) {
    throw new IllegalStateException(
      qualifier === undefined
        ? "A TransactionInterceptor that is not a bean needs its 'transactionManager'."
        : `Only a TransactionInterceptor that is a bean can look up the manager '${qualifier}'.`,
    );
  }
  if (
    qualifier !== undefined &&
    beanFactory.containsBean(qualifier) &&
    beanFactory.isTypeMatch(qualifier, PlatformTransactionManager)
  )
    return beanFactory.getBeanAsync(qualifier, PlatformTransactionManager);
  // Lazy managers may need to wait, which resolving a dependency cannot.
  await beanFactory.getBeansOfTypeAsync(PlatformTransactionManager, { includeAncestors: true });
  const isDefault = qualifier === undefined || qualifier === DEFAULT_MANAGER_NAME;
  return beanFactory.resolveDependency({
    type: beanFactory.classPath.typeOf(PlatformTransactionManager),
    required: true,
    description: 'the manager of transactional methods',
    ...(isDefault
      ? { name: DEFAULT_MANAGER_NAME }
      : { qualifiers: [{ type: 'Qualifier', attributes: { value: qualifier } }] }),
  }) as PlatformTransactionManager;
}
