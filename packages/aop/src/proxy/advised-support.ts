import { type Class, type ClassPath, IllegalArgumentException, type ReferenceType } from '@vernal/core';
import type { Advice } from '../advice/advice.js';
import { dependsOnBeanName } from '../advice/advisor-matching.js';
import { type Advisor, isAdvisor } from '../advice/advisor.js';
import { AopConfigException } from '../advice/errors.js';
import { resolveInterface } from '../pointcut/interface-types.js';
import { methodsOf } from '../pointcut/methods-of.js';
import type { InterfaceType } from '../pointcut/pointcut.js';
import {
  EmptyTargetSource,
  isTargetSource,
  SingletonTargetSource,
  type TargetSource,
} from '../target/target-source.js';
import type { Advised } from './advised.js';
import { LiveProxies } from './live-proxies.js';
import { PrototypeCache } from './prototype-cache.js';
import { ProxyConfig } from './proxy-config.js';
import type { PrototypeSpec } from './proxy-prototype.js';
import { stateOf } from './proxy-state.js';

/** Where a container's proxy belongs. */
export interface ProxyHome {
  readonly beanName: string | undefined;
  readonly classPath: ClassPath;
  readonly cache: PrototypeCache;
}

/** A target, advisors and settings: what proxies are made from, and stay tied to. */
export class AdvisedSupport extends ProxyConfig implements Advised {
  /** @internal */
  home: ProxyHome | undefined;
  #targetSource: TargetSource = EmptyTargetSource.INSTANCE;
  #advisors: readonly Advisor[] = [];
  #interfaces: readonly ReferenceType[] = [];
  #proxies: LiveProxies | undefined;

  setTarget(target: object): void {
    this.setTargetSource(new SingletonTargetSource(target));
  }

  /** For a proxy of a class that has no target. */
  setTargetClass(targetClass: Class): void {
    this.setTargetSource(EmptyTargetSource.forClass(targetClass));
  }

  setTargetSource(targetSource: TargetSource): void {
    if (!isTargetSource(Object(targetSource)))
      throw new IllegalArgumentException(
        'A TargetSource has getTarget() and getTargetClass(). For a plain object, use setTarget().',
      );
    this.#targetSource = targetSource;
    this.#changed();
  }

  getTargetSource(): TargetSource {
    return this.#targetSource;
  }

  getTargetClass(): Class | undefined {
    const source = this.#targetSource;
    return (source.isStatic?.() && stateOf(source.getTarget())?.advised.getTargetClass()) || source.getTargetClass();
  }

  /** Asks for an interface proxy of just these, each given as a token, a class or a name on the class path. */
  setInterfaces(
    interfaces: readonly (InterfaceType | string)[] | InterfaceType | string,
    ...more: (InterfaceType | string)[]
  ): void {
    this.#interfaces = [interfaces, ...more].flat().map((each) => resolveInterface(each, this.home?.classPath));
  }

  addInterface(type: InterfaceType | string): void {
    this.setInterfaces([...this.#interfaces, type]);
  }

  getProxiedInterfaces(): ReferenceType[] {
    return [...(this.#proxies?.latestPlan?.interfaces ?? this.#interfaces)];
  }

  isInterfaceProxied(type: InterfaceType): boolean {
    const wanted = resolveInterface(type, this.home?.classPath).declaration;
    return this.getProxiedInterfaces().some(({ declaration }) => declaration === wanted);
  }

  override setExposeProxy(exposeProxy: boolean): void {
    super.setExposeProxy(exposeProxy);
    this.#changed();
  }

  getAdvisors(): Advisor[] {
    return [...this.#advisors];
  }

  getAdvisorCount(): number {
    return this.#advisors.length;
  }

  addAdvisor(advisor: Advisor): void;
  addAdvisor(position: number, advisor: Advisor): void;
  addAdvisor(first: Advisor | number, second?: Advisor): void {
    const [position, advisor] = typeof first === 'number' ? [first, second] : [this.#advisors.length, first];
    if (!isAdvisor(advisor))
      throw new IllegalArgumentException('An advisor has getAdvice(). For plain advice, use addAdvice().');
    this.#splice(position, 0, [advisor]);
  }

  addAdvisors(...advisors: (Advisor | readonly Advisor[])[]): void {
    for (const advisor of advisors.flat()) this.addAdvisor(advisor);
  }

  addAdvice(advice: Advice): void;
  addAdvice(position: number, advice: Advice): void;
  addAdvice(first: Advice | number, second?: Advice): void {
    const [position, advice] = typeof first === 'number' ? [first, second] : [this.#advisors.length, first];
    this.#splice(position, 0, [this.advisorAdapterRegistry.wrap(advice)]);
  }

  removeAdvisor(advisorOrPosition: Advisor | number): boolean {
    if (typeof advisorOrPosition === 'number') return this.#splice(advisorOrPosition, 1, []);
    const position = this.#advisors.indexOf(advisorOrPosition);
    return position >= 0 && this.#splice(position, 1, []);
  }

  removeAdvice(advice: Advice): boolean {
    const position = this.indexOf(advice);
    return position >= 0 && this.#splice(position, 1, []);
  }

  replaceAdvisor(current: Advisor, replacement: Advisor): boolean {
    const position = this.#advisors.indexOf(current);
    return position >= 0 && this.#splice(position, 1, [replacement]);
  }

  indexOf(adviceOrAdvisor: Advice | Advisor): number {
    return this.#advisors.findIndex(
      (each) => (isAdvisor(adviceOrAdvisor) ? each : each.getAdvice()) === adviceOrAdvisor,
    );
  }

  /** @internal Puts advisors outside the present ones while the bean is being created, which `frozen` does not bar. */
  adviseOutside(advisors: readonly Advisor[], { proxyTargetClass, exposeProxy }: ProxyConfig): void {
    this.#advisors = [...advisors, ...this.#advisors];
    this.exposeProxy ||= exposeProxy;
    this.proxyTargetClass ||= proxyTargetClass;
    if (proxyTargetClass) this.#proxies?.becomeClassProxies();
    this.#changed();
  }

  /** @internal What a proxy made now would be planned from. */
  spec(): PrototypeSpec {
    const source = this.#targetSource;
    const target = source.isStatic?.() ? source.getTarget() : undefined;
    const targetClass = this.getTargetClass();
    if (!targetClass && this.#interfaces.length === 0) {
      throw new AopConfigException('A proxy needs a target, a target source that knows its class, or an interface.');
    }
    // Where the target is a proxy itself, what it offers counts, and not what lies behind it.
    const inner = stateOf(target)?.plan;
    return {
      targetClass: targetClass ?? Object,
      beanName: this.#advisors.some(dependsOnBeanName) ? this.home?.beanName : undefined,
      methods: inner ? [...inner.methods.keys()] : methodsOf(targetClass ?? Object, target),
      sawTarget: target !== undefined,
      advisors: this.#advisors,
      interfaces: this.#interfaces.length === 0 && inner ? inner.interfaces : this.#interfaces,
      proxyTargetClass: this.proxyTargetClass || (inner?.kind === 'class' && this.#interfaces.length === 0),
      classPath: this.home?.classPath,
      adapters: this.advisorAdapterRegistry,
      exposeProxy: this.exposeProxy,
      opaque: this.opaque,
      fixedTarget: target !== undefined,
    };
  }

  protected createProxy(): object {
    this.#proxies ??= new LiveProxies(this, this.home?.cache ?? new PrototypeCache());
    return this.#proxies.create(this.spec());
  }

  #splice(position: number, removed: number, added: readonly Advisor[]): true {
    if (this.frozen)
      throw new AopConfigException('The advisors of this proxy cannot be changed: its configuration is frozen.');
    const before = this.#advisors;
    if (!Number.isInteger(position) || position < 0 || position + removed > before.length) {
      throw new IllegalArgumentException(`There is no position ${position} among ${before.length} advisors.`);
    }
    this.#advisors = before.toSpliced(position, removed, ...added);
    try {
      this.#changed();
    } catch (error) {
      this.#advisors = before;
      throw error;
    }
    return true;
  }

  #changed(): void {
    this.#proxies?.update(this.spec());
  }
}
