import { AbstractPointcutAdvisor, type Method, type Pointcut } from '@vernal/aop';
import { type Class, IllegalStateException } from '@vernal/core';
import { TransactionInterceptor } from './transaction-interceptor.js';

/** Applies a `TransactionInterceptor` to just the methods that its source has attributes for. */
export class TransactionAttributeSourceAdvisor extends AbstractPointcutAdvisor {
  readonly description: string = 'transaction';

  constructor(interceptor: TransactionInterceptor | undefined = undefined) {
    super(interceptor);
  }

  setTransactionInterceptor(interceptor: TransactionInterceptor): void {
    this.setAdvice(interceptor);
  }

  override getPointcut(): Pointcut {
    const interceptor = this.getAdvice();
    if (!(interceptor instanceof TransactionInterceptor))
      throw new IllegalStateException(
        'The advice of a TransactionAttributeSourceAdvisor must be a TransactionInterceptor.',
      );
    const source = interceptor.getTransactionAttributeSource();
    return {
      getClassFilter: () => ({ matches: (targetClass) => source.isCandidateClass?.(targetClass) ?? true }),
      getMethodMatcher: () => ({
        matches: (method: Method, targetClass: Class) => interceptor.appliesTo(method, targetClass),
      }),
    };
  }
}
