import {
  type Awaitable,
  type BeanFactory,
  type Class,
  classOf,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  IllegalStateException,
  LOWEST_PRECEDENCE,
  Ordered,
  type SmartInstantiationAwareBeanPostProcessor,
} from '@vernal/core';
import type { Advice } from '../advice/advice.js';
import type { Advisor } from '../advice/advisor.js';
import type { Method } from '../pointcut/method.js';
import { declaredMethodsOf, methodsOf } from '../pointcut/methods-of.js';
import { listOf, type Names } from '../pointcut/name-lists.js';
import { AdvisedSupport } from '../proxy/advised-support.js';
import { PrototypeCache } from '../proxy/prototype-cache.js';
import { ProxyConfig } from '../proxy/proxy-config.js';
import { ProxyFactory } from '../proxy/proxy-factory.js';
import { ProxyPlan } from '../proxy/proxy-plan.js';
import { stateOf } from '../proxy/proxy-state.js';
import { EmptyTargetSource, SingletonTargetSource, type TargetSource } from '../target/target-source.js';
import { awaitingBeans, loadBeans } from './awaiting-beans.js';
import { isAopInfrastructure, isProxyable, nameToMatch } from './eligibility.js';
import { isScopedProxy } from './scoped-proxy.js';

/** Gives a bean a target source of its own, in place of the container's creating it. */
export interface TargetSourceCreator {
  getTargetSource(beanClass: Class, beanName: string): TargetSource | null | undefined;
}

/** A post-processor that puts beans behind proxies. A subclass says which beans, and with what advice. */
export abstract class AbstractAutoProxyCreator
  extends ProxyConfig
  implements SmartInstantiationAwareBeanPostProcessor, Ordered
{
  static {
    declareInterfaces(this, Ordered);
  }

  order: number = LOWEST_PRECEDENCE;
  /** Whether the interceptors named in `interceptorNames` run outside a bean's own advisors. */
  applyCommonInterceptorsFirst: boolean = true;
  customTargetSourceCreators: readonly TargetSourceCreator[] = [];

  #interceptorNames: readonly string[] = [];
  #beanFactory: ConfigurableListableBeanFactory | undefined;
  readonly #prototypes = new PrototypeCache();
  /** What was handed out for each bean that was needed before it was finished, or that has a custom target source. */
  readonly #handedOut = new WeakMap<object, object>();

  /** The advice for a bean, outermost first. With none at all, not even an empty list, the bean gets no proxy. */
  protected abstract getAdvicesAndAdvisorsForBean(
    beanClass: Class,
    beanName: string,
    methods: readonly Method[],
  ): readonly (Advice | Advisor)[] | null | undefined;

  /** Names the advice and advisor beans that every proxy gets. */
  setInterceptorNames(names: Names, ...more: string[]): void {
    this.#interceptorNames = listOf(names, more);
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory as ConfigurableListableBeanFactory;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  getOrder(): number {
    return this.order;
  }

  isApplicableTo(beanClass: Class, beanName: string): boolean {
    return (
      !this.#isExempt(beanClass, beanName) &&
      (this.customTargetSourceCreators.length > 0 || this.mayAdvise(beanClass, beanName))
    );
  }

  postProcessBeforeInstantiation(beanClass: Class, beanName: string): Awaitable<object | undefined> {
    if (
      this.customTargetSourceCreators.length === 0 ||
      !this.beanFactory.containsBean(beanName) ||
      this.#isExempt(beanClass, beanName)
    )
      return undefined;
    for (const creator of this.customTargetSourceCreators) {
      const source = creator.getTargetSource(beanClass, beanName);
      if (!source) continue;
      return this.#awaitingAdvice(() => {
        const proxy = this.#factoryFor(
          source,
          beanName,
          this.#advisorsFor(beanClass, beanName, methodsOf(beanClass), []) ?? [],
        ).getProxy();
        this.#handedOut.set(proxy, proxy);
        return proxy;
      });
    }
    return undefined;
  }

  getEarlyBeanReference(bean: unknown, beanName: string): unknown {
    if (!isProxyable(bean)) return bean;
    const reference = this.#wrapIfNecessary(bean, beanName);
    this.#handedOut.set(this.#unwrapped(bean, beanName), reference);
    return reference;
  }

  postProcessAfterInitialization(bean: unknown, beanName: string): unknown {
    if (!isProxyable(bean)) return bean;
    const handedOut = this.#handedOut.get(this.#unwrapped(bean, beanName));
    if (!handedOut) return this.#awaitingAdvice(() => this.#wrapIfNecessary(bean, beanName));
    // The container puts the early reference in the bean's place. By now the bean may have more fields to show.
    stateOf(handedOut)?.renew(handedOut);
    return bean;
  }

  /** @internal How a bean would be proxied, if at all. It creates advice and advisors, but not the bean. */
  describeProxy(beanClass: Class, beanName: string): ProxyPlan | undefined {
    if (this.#isExempt(beanClass, beanName)) return undefined;
    const methods = declaredMethodsOf(beanClass);
    const advisors = this.#advisorsFor(beanClass, beanName, methods);
    const spec = advisors && this.#factoryFor(EmptyTargetSource.forClass(beanClass), beanName, advisors).spec();
    return spec && new ProxyPlan({ ...spec, methods, sawTarget: true });
  }

  protected get beanFactory(): ConfigurableListableBeanFactory {
    if (!this.#beanFactory)
      throw new IllegalStateException(
        'An auto-proxy creator must be a bean, or be given its factory with setBeanFactory().',
      );
    return this.#beanFactory;
  }

  /** False where it is certain, from the class and the name alone, that a bean gets no proxy. */
  protected mayAdvise(_beanClass: Class, _beanName: string): boolean {
    return true;
  }

  /** Whether the class is part of AOP itself. Such beans are never proxied. */
  protected isInfrastructureClass(beanClass: Class): boolean {
    return isAopInfrastructure(beanClass);
  }

  /** Whether to leave a bean alone, whatever would match it. */
  protected shouldSkip(_beanClass: Class, beanName: string): boolean {
    return this.#interceptorNames.includes(beanName);
  }

  /** Creates the beans that advice comes from, waiting for those that need it. */
  protected async prepareAdvisors(): Promise<void> {
    await loadBeans(this.beanFactory, this.#interceptorNames);
  }

  #awaitingAdvice<T>(attempt: () => T): Awaitable<T> {
    return awaitingBeans(attempt, () => this.prepareAdvisors());
  }

  #isExempt(beanClass: Class, beanName: string): boolean {
    const definition = this.#beanFactory?.findMergedBeanDefinition(beanName);
    if (definition?.role === 'infrastructure' || definition?.decoratedBean !== undefined) return true;
    return this.isInfrastructureClass(beanClass) || this.shouldSkip(beanClass, beanName);
  }

  #wrapIfNecessary(bean: object, beanName: string): object {
    const plan = stateOf(bean)?.plan;
    const beanClass = plan?.subject.targetClass ?? classOf(bean);
    if (isScopedProxy(bean) || this.#isExempt(beanClass, beanName)) return bean;
    const advisors = this.#advisorsFor(
      beanClass,
      beanName,
      plan ? [...plan.methods.keys()] : methodsOf(beanClass, bean),
    );
    if (!advisors) return bean;
    const added = plan ? advisors.filter((advisor) => !runsAdvisor(bean, advisor)) : advisors;
    if (plan && added.length === 0) return bean;

    const existing = this.#ownProxyConfig(bean, beanName);
    if (!existing) return this.#factoryFor(new SingletonTargetSource(bean), beanName, added).getProxy();
    existing.adviseOutside(added, this);
    return bean;
  }

  #advisorsFor(
    beanClass: Class,
    beanName: string,
    methods: readonly Method[],
    otherwise?: readonly Advisor[],
  ): Advisor[] | undefined {
    const specific = this.getAdvicesAndAdvisorsForBean(beanClass, beanName, methods) ?? otherwise;
    if (!specific) return undefined;
    const common = this.#interceptorNames
      .filter((name) => !this.beanFactory.isCurrentlyInCreation(name))
      .map((name) => this.beanFactory.getBean(name));
    const all = this.applyCommonInterceptorsFirst ? [...common, ...specific] : [...specific, ...common];
    return all.map((each) => this.advisorAdapterRegistry.wrap(each));
  }

  #factoryFor(source: TargetSource, beanName: string, advisors: readonly Advisor[]): ProxyFactory {
    const factory = new ProxyFactory();
    factory.home = {
      beanName: nameToMatch(source.getTargetClass() ?? Object, beanName),
      classPath: this.beanFactory.classPath,
      cache: this.#prototypes,
    };
    factory.copyFrom(this);
    factory.setTargetSource(source);
    factory.adviseOutside(advisors, this);
    return factory;
  }

  /** The configuration of a proxy that was made for this very bean, and so can take more advice. */
  #ownProxyConfig(bean: object, beanName: string): AdvisedSupport | undefined {
    const advised = stateOf(bean)?.advised;
    const isOwn =
      advised instanceof AdvisedSupport &&
      advised.home?.classPath === this.beanFactory.classPath &&
      advised.home.beanName?.replace(/^&/, '') === beanName;
    return isOwn ? advised : undefined;
  }

  /** Another creator may have come first, with the early reference but not with the finished bean. */
  #unwrapped(bean: object, beanName: string): object {
    return (this.#ownProxyConfig(bean, beanName) && !this.#handedOut.has(bean) && stateOf(bean)?.target) || bean;
  }
}

/** Whether a call already passes through the advisor, on this proxy or on one behind it. */
function runsAdvisor(proxy: object | undefined, advisor: Advisor): boolean {
  const state = stateOf(proxy);
  return state !== undefined && (state.advised.getAdvisors().includes(advisor) || runsAdvisor(state.target, advisor));
}
