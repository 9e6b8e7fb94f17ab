import {
  type Awaitable,
  type BeanFactory,
  type Class,
  classOf,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  FactoryBean,
  IllegalStateException,
  type ReferenceType,
  sortByOrder,
} from '@vernal/core';
import { MethodInterceptor } from '../advice/advice.js';
import { Advisor, isAdvisor } from '../advice/advisor.js';
import { AopConfigException, UnknownAdviceTypeException } from '../advice/errors.js';
import { listOf, type Names } from '../pointcut/name-lists.js';
import type { InterfaceType } from '../pointcut/pointcut.js';
import {
  EmptyTargetSource,
  isTargetSource,
  SingletonTargetSource,
  type TargetSource,
} from '../target/target-source.js';
import { AdvisedSupport } from './advised-support.js';
import { lookUpBeans } from './bean-lookup.js';
import { PrototypeCache } from './prototype-cache.js';
import { ProxyFactory } from './proxy-factory.js';

/** What the names stand for. */
interface Parts {
  readonly advisors: readonly Advisor[];
  readonly targetSource: TargetSource;
}

/** Defines a proxy as a bean, from a target and the names of advice and advisor beans. */
export class ProxyFactoryBean extends AdvisedSupport implements FactoryBean {
  static {
    declareInterfaces(this, FactoryBean);
  }

  /** The target bean, or a `TargetSource` bean, by name. */
  targetName: string | undefined;
  /** With false, each lookup gives a new proxy, with new instances of the prototypes that it names. */
  singleton: boolean = true;
  /** With false, and no interfaces given, the proxy is a class proxy. */
  autodetectInterfaces: boolean = true;

  #interceptorNames: readonly string[] = [];
  #interfaceNames: readonly (InterfaceType | string)[] = [];
  #beanName: string | undefined;
  #beanFactory: ConfigurableListableBeanFactory | undefined;
  #proxy: object | undefined;

  /** Outermost first. `prefix*` stands for all advisors and interceptors so named. The last name may be the target. */
  setInterceptorNames(names: Names, ...more: string[]): void {
    this.#interceptorNames = listOf(names, more);
  }

  setTargetName(name: string): void {
    this.targetName = name;
  }

  setSingleton(singleton: boolean): void {
    this.singleton = singleton;
  }

  setProxyInterfaces(interfaces: readonly (string | InterfaceType)[]): void {
    this.setInterfaces(interfaces);
  }

  override setInterfaces(interfaces: readonly (string | InterfaceType)[]): void {
    // Names can be resolved only on the container's class path, which comes after the properties.
    if (this.home) super.setInterfaces(interfaces);
    else
      this.#interfaceNames = [interfaces]
        .flat()
        .flatMap((each): (string | InterfaceType)[] => (typeof each === 'string' ? listOf(each) : [each]));
  }

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory as ConfigurableListableBeanFactory;
    this.home = { beanName: this.#beanName, classPath: this.#beanFactory.classPath, cache: new PrototypeCache() };
    this.setInterfaces(this.#interfaceNames);
    this.proxyTargetClass ||= !this.autodetectInterfaces && this.#interfaceNames.length === 0;
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  getObjectType(): Class | undefined {
    if (this.#proxy) return classOf(this.#proxy);
    const interfaces = this.getProxiedInterfaces();
    if (interfaces.length > 0 && !this.proxyTargetClass) return classImplementing(interfaces);
    const targetName = this.targetName ?? this.#interceptorNames.at(-1);
    if (this.getTargetClass() || targetName === undefined || !this.#beanFactory?.containsBean(targetName))
      return this.getTargetClass();
    const type = this.#beanFactory.getType(targetName);
    return type && isTargetSource(type.prototype as object) ? undefined : type;
  }

  getObject(): Awaitable<object> {
    if (this.#proxy) return this.#proxy;
    const beanFactory = this.#beanFactory;
    if (!beanFactory)
      throw new IllegalStateException('A ProxyFactoryBean must be a bean. Without a container, use ProxyFactory.');
    const groups = this.#interceptorNames.map((name) =>
      name.endsWith('*') ? globalNames(beanFactory, name.slice(0, -1)) : [name],
    );
    const beans = lookUpBeans(beanFactory, [
      ...groups.flat(),
      ...(this.targetName === undefined ? [] : [this.targetName]),
    ]);
    const finish = (found: unknown[]): object => {
      const parts = this.#sortOut(groups, found);
      return this.singleton ? (this.#proxy ??= this.#sharedProxy(parts)) : this.#independentProxy(parts);
    };
    return Array.isArray(beans) ? finish(beans) : beans.then(finish);
  }

  #sortOut(groups: readonly (readonly string[])[], beans: unknown[]): Parts {
    const lastName = this.#interceptorNames.at(-1);
    const lacksTarget = this.targetName === undefined && this.getTargetSource() === EmptyTargetSource.INSTANCE;
    if (lacksTarget && lastName?.endsWith('*')) {
      throw new AopConfigException(
        `interceptorNames ends with '${lastName}', and there is no target. Set 'target', or add the target's name last.`,
      );
    }
    const lastIsTarget =
      lacksTarget &&
      lastName !== undefined &&
      !isAdvisor(beans.at(-1)) &&
      !this.advisorAdapterRegistry.supportsAdvice(beans.at(-1));
    const target = (lastIsTarget || this.targetName !== undefined ? beans.pop() : undefined) as object | undefined;
    const advisors = (lastIsTarget ? groups.slice(0, -1) : groups).flatMap((names) =>
      sortByOrder(beans.splice(0, names.length)).map((bean) => this.#advisorOf(bean, names)),
    );
    if (target === undefined) return { advisors, targetSource: this.getTargetSource() };
    return {
      advisors,
      targetSource: isTargetSource(Object(target)) ? (target as TargetSource) : new SingletonTargetSource(target),
    };
  }

  #advisorOf(bean: unknown, names: readonly string[]): Advisor {
    try {
      return this.advisorAdapterRegistry.wrap(bean);
    } catch (cause) {
      if (!(cause instanceof UnknownAdviceTypeException)) throw cause;
      throw new AopConfigException(
        `interceptorNames has '${names.join("', '")}'. ${cause.message} Only the last name may be the target.`,
        { cause },
      );
    }
  }

  #sharedProxy({ advisors, targetSource }: Parts): object {
    const { frozen } = this;
    this.frozen = false;
    this.setTargetSource(targetSource);
    this.addAdvisors(advisors);
    this.frozen = frozen;
    return this.createProxy();
  }

  #independentProxy({ advisors, targetSource }: Parts): object {
    const factory = new ProxyFactory();
    factory.home = this.home;
    factory.setTargetSource(targetSource);
    factory.setInterfaces(this.getProxiedInterfaces());
    factory.addAdvisors(this.getAdvisors(), advisors);
    factory.copyFrom(this);
    return factory.getProxy();
  }
}

function globalNames(beanFactory: ConfigurableListableBeanFactory, prefix: string): string[] {
  const options = { allowEagerInit: false, includeAncestors: true };
  const names = [
    ...beanFactory.getBeanNamesForType(Advisor, options),
    ...beanFactory.getBeanNamesForType(MethodInterceptor, options),
  ];
  return [...new Set(names)].filter((name) => name.startsWith(prefix));
}

/** Stands for an interface proxy that does not exist yet. */
function classImplementing(interfaces: readonly ReferenceType[]): Class {
  const standIn = class {};
  declareInterfaces(standIn, ...interfaces);
  return standIn;
}
