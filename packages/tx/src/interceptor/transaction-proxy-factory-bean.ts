import {
  type Advice,
  DefaultPointcutAdvisor,
  EmptyTargetSource,
  type Pointcut,
  ProxyFactoryBean,
  type TargetSource,
} from '@vernal/aop';
import { type BeanFactory, IllegalStateException } from '@vernal/core';
import type { PlatformTransactionManager } from '../manager/platform-transaction-manager.js';
import { TransactionAttributeSourceAdvisor } from './transaction-advisor.js';
import type { TransactionAttributeSource } from './transaction-attribute.js';
import { TransactionInterceptor } from './transaction-interceptor.js';

/** Defines one transactional proxy as a bean, from a target and its attributes. */
export class TransactionProxyFactoryBean extends ProxyFactoryBean {
  /** Narrows the methods that the attributes apply to. */
  pointcut: Pointcut | undefined;
  /** Advice or advisors to run outside the transaction. */
  preInterceptors: readonly Advice[] = [];
  /** Advice or advisors to run inside it. */
  postInterceptors: readonly Advice[] = [];

  readonly #interceptor = new TransactionInterceptor();

  override setTarget(target: object): void {
    if ('getTarget' in target && 'getTargetClass' in target) this.setTargetSource(target as TargetSource);
    else super.setTarget(target);
  }

  setTransactionManager(transactionManager: PlatformTransactionManager): void {
    this.#interceptor.setTransactionManager(transactionManager);
  }

  setTransactionAttributes(attributes: Readonly<Record<string, string>>): void {
    this.#interceptor.setTransactionAttributes(attributes);
  }

  setTransactionAttributeSource(source: TransactionAttributeSource | string): void {
    this.#interceptor.setTransactionAttributeSource(source);
  }

  override setBeanFactory(beanFactory: BeanFactory): void {
    super.setBeanFactory(beanFactory);
    this.#interceptor.setBeanFactory(beanFactory);
  }

  afterPropertiesSet(): void {
    const { pointcut, frozen } = this;
    if (this.targetName === undefined && this.getTargetSource() === EmptyTargetSource.INSTANCE)
      throw new IllegalStateException("A TransactionProxyFactoryBean needs its 'target'.");
    this.#interceptor.afterPropertiesSet();
    const advisor = pointcut
      ? new DefaultPointcutAdvisor(pointcut, this.#interceptor)
      : new TransactionAttributeSourceAdvisor(this.#interceptor);
    const chain = [...this.preInterceptors, advisor, ...this.postInterceptors];
    this.frozen = false;
    this.addAdvisors(chain.map((each) => this.advisorAdapterRegistry.wrap(each)));
    this.frozen = frozen;
  }

  afterSingletonsInstantiated(): Promise<void> {
    return this.#interceptor.afterSingletonsInstantiated();
  }
}
