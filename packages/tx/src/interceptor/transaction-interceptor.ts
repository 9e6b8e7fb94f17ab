import { type Method, MethodInterceptor, type MethodInvocation } from '@vernal/aop';
import {
  type BeanFactory,
  type Class,
  classOf,
  ClassPath,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  declaresInterface,
  IllegalStateException,
} from '@vernal/core';
import type { TransactionDefinition } from '../definition/transaction-definition.js';
import { PlatformTransactionManager } from '../manager/platform-transaction-manager.js';
import { findManager } from './manager-lookup.js';
import { methodMapSource, NameMatchTransactionAttributeSource } from './pattern-sources.js';
import { assertReturnsPromise, definitionOf, type TransactionAttributeSource } from './transaction-attribute.js';

interface Plan {
  readonly definition: TransactionDefinition;
  readonly qualifier: string | undefined;
}

/** The advice that runs a method in the transaction that its attribute source asks for. */
export class TransactionInterceptor implements MethodInterceptor {
  static {
    declareInterfaces(this, MethodInterceptor);
  }

  /** The default manager by name, to be looked up when it is needed. */
  transactionManagerBeanName: string | undefined;

  #source: TransactionAttributeSource | string | undefined;
  #beanFactory: ConfigurableListableBeanFactory | undefined;
  #plans = new WeakMap<Class, Map<string, Plan | undefined>>();
  /** By qualifier. The default has none. */
  readonly #managers = new Map<string | undefined, PlatformTransactionManager>();
  readonly #wantedManagers = new Set<string | undefined>();
  /** The methods of which it is not known whether they return a promise. */
  readonly #undecided = new Set<string>();

  // A default, and not `?`, marks the class as one that takes nothing, whose constructor is not autowired.
  constructor(
    transactionManager: PlatformTransactionManager | undefined = undefined,
    transactionAttributeSource?: TransactionAttributeSource,
  ) {
    if (transactionManager) this.setTransactionManager(transactionManager);
    this.#source = transactionAttributeSource;
  }

  setTransactionManager(transactionManager: PlatformTransactionManager): void {
    this.#managers.set(undefined, transactionManager);
  }

  /** Text has a line for each rule: `shop.OrderService.find*=PROPAGATION_SUPPORTS,readOnly`. */
  setTransactionAttributeSource(source: TransactionAttributeSource | string): void {
    this.#source = source;
    this.#plans = new WeakMap();
  }

  /** Patterns of method names, each with its attribute in Spring's short form. */
  setTransactionAttributes(attributes: Readonly<Record<string, string>>): void {
    const source = new NameMatchTransactionAttributeSource();
    source.setProperties(attributes);
    this.setTransactionAttributeSource(source);
  }

  getTransactionAttributeSource(): TransactionAttributeSource {
    if (typeof this.#source === 'string')
      this.#source = methodMapSource(this.#source, ClassPath.from(this.#beanFactory?.classPath));
    if (this.#source) return this.#source;
    throw new IllegalStateException(
      "Nothing is transactional: set 'transactionAttributes' or 'transactionAttributeSource'.",
    );
  }

  /** Whether the source has an attribute for a method. Its manager is then looked for at the end of start-up. */
  appliesTo(method: Method, targetClass: Class): boolean {
    const plan = this.#planFor(method, targetClass);
    if (!plan) return false;
    this.#wantedManagers.add(plan.qualifier);
    // A class's helper may never be called through the proxy, so this cannot stop start-up.
    const isPublic = (): boolean => (method.declarations[0]?.visibility ?? 'public') === 'public';
    if (method.returnsPromise === undefined && isPublic()) this.#undecided.add(String(method));
    return true;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory as ConfigurableListableBeanFactory;
  }

  afterPropertiesSet(): void {
    if (this.getTransactionAttributeSource() instanceof NameMatchTransactionAttributeSource)
      this.#wantedManagers.add(undefined);
  }

  /** Makes a missing manager stop start-up, and not the first call. */
  async afterSingletonsInstantiated(): Promise<void> {
    for (const qualifier of this.#wantedManagers) await this.#findManager(qualifier);
    if (this.#undecided.size === 0) return;
    this.#beanFactory?.logger.warn(
      `A call through a transactional proxy will fail for ${[...this.#undecided].join(', ')}: it is not known whether ` +
        'that returns a promise. Make it async, or declare its return type.',
    );
  }

  invoke(invocation: MethodInvocation): unknown {
    const method = invocation.getMethod();
    const target = invocation.getThis() as object | undefined;
    const plan = this.#planFor(method, target ? classOf(target) : method.declaringClass);
    // A class's annotation or a wildcard also takes in synchronous methods, which have nothing to await.
    if (!plan || method.returnsPromise === false) return invocation.proceed();
    assertReturnsPromise(method);
    const run = (manager: PlatformTransactionManager): unknown =>
      manager.runInTransaction(plan.definition, () => invocation.proceed());
    const manager = this.#managers.get(plan.qualifier);
    return manager ? run(manager) : this.#findManager(plan.qualifier).then(run);
  }

  #planFor(method: Method, targetClass: Class): Plan | undefined {
    let plans = this.#plans.get(targetClass);
    if (!plans) this.#plans.set(targetClass, (plans = new Map()));
    if (!plans.has(method.name)) plans.set(method.name, this.#makePlan(method, targetClass));
    return plans.get(method.name);
  }

  #makePlan(method: Method, targetClass: Class): Plan | undefined {
    // A broad pointcut takes in the manager too, which would then begin transactions without end.
    if (declaresInterface(targetClass, PlatformTransactionManager)) return undefined;
    const attribute = this.getTransactionAttributeSource().getTransactionAttribute(method, targetClass);
    if (!attribute) return undefined;
    const definition = definitionOf(attribute, `${targetClass.name}.${method.name}`);
    return { definition, qualifier: attribute.transactionManager || undefined };
  }

  async #findManager(qualifier: string | undefined): Promise<PlatformTransactionManager> {
    if (!this.#managers.has(qualifier))
      this.#managers.set(qualifier, await findManager(this.#beanFactory, qualifier ?? this.transactionManagerBeanName));
    return this.#managers.get(qualifier)!;
  }
}
