import { type Class, classOf, declareInterfaces, LOWEST_PRECEDENCE, Ordered, type ReferenceType } from '@vernal/core';
import { interfacesOf, membersOf, resolveInterface } from '../pointcut/interface-types.js';
import { methodsOf } from '../pointcut/methods-of.js';
import { ClassFilter, type InterfaceType } from '../pointcut/pointcut.js';
import { type Advice, MethodInterceptor, type MethodInvocation } from './advice.js';
import { IntroductionAdvisor } from './advisor.js';
import { AopConfigException } from './errors.js';

/** What a mixin implements only because it is its own interceptor. */
const ADVICE_INTERFACES = ['Advice', 'MethodInterceptor', 'IntroductionInterceptor'];

/** An interceptor that implements interfaces which the target lacks. It sees every call, and answers those. */
export interface IntroductionInterceptor extends MethodInterceptor {
  getInterfaces(): readonly InterfaceType[];
}

/** The base of the interceptors that hand introduced methods, and fields, to another object. */
export abstract class DelegatingIntroduction implements IntroductionInterceptor {
  static {
    declareInterfaces(this, MethodInterceptor);
  }

  #interfaces: readonly ReferenceType[] | undefined;
  #introduced: ReadonlySet<string> | undefined;

  constructor(interfaces: readonly InterfaceType[]) {
    if (interfaces.length > 0) this.#interfaces = interfaces.map((each) => resolveInterface(each));
  }

  /** @internal */
  abstract get delegateClass(): Class;

  /** @internal */
  abstract delegateFor(target: object): object;

  /** Those given, or else those that the delegate's class implements. */
  getInterfaces(): readonly ReferenceType[] {
    return (this.#interfaces ??= interfacesOf(this.delegateClass).filter(
      ({ declaration }) => !(declaration.packageName === '@vernal/aop' && ADVICE_INTERFACES.includes(declaration.name)),
    ));
  }

  /** Leaves out one of the delegate's interfaces. */
  suppressInterface(suppressed: InterfaceType): void {
    const { declaration } = resolveInterface(suppressed);
    this.#interfaces = this.getInterfaces().filter((each) => each.declaration !== declaration);
    this.#introduced = undefined;
  }

  /** @internal The methods of an interface or, where plain JavaScript does not tell them, those of the delegate. */
  methodNamesFor(type: ReferenceType): readonly string[] {
    const { methods, complete } = membersOf(type);
    if (complete) return methods;
    const names = methodsOf(this.delegateClass, this.sample).map(({ name }) => name);
    return names.filter((name) => this.sample !== this || !(name in DelegatingIntroductionInterceptor.prototype));
  }

  invoke(invocation: MethodInvocation): unknown {
    const { name } = invocation.getMethod();
    this.#introduced ??= new Set(this.getInterfaces().flatMap((type) => this.methodNamesFor(type)));
    if (!this.#introduced.has(name)) return invocation.proceed();
    const delegate = this.delegateFor(invocation.getThis() ?? invocation.getProxy()) as Record<
      string,
      (...args: unknown[]) => unknown
    >;
    const result = delegate[name]!(...invocation.getArguments());
    return result === delegate ? invocation.getProxy() : result;
  }

  /** A delegate to look at, where there is one already. */
  protected get sample(): object | undefined {
    return undefined;
  }
}

/** Introduces the interfaces of one delegate. A subclass that gives none is its own delegate. */
export class DelegatingIntroductionInterceptor extends DelegatingIntroduction {
  readonly #delegate: object;

  constructor(delegate?: object, ...interfaces: InterfaceType[]) {
    super(interfaces);
    this.#delegate = delegate ?? this;
  }

  /** @internal */
  override get delegateClass(): Class {
    return classOf(this.#delegate);
  }

  /** @internal */
  override delegateFor(): object {
    return this.#delegate;
  }

  protected override get sample(): object {
    return this.#delegate;
  }
}

/** Introduces an interface with a new delegate for each target, so that each has its own state. */
export class DelegatePerTargetObjectIntroductionInterceptor extends DelegatingIntroduction {
  readonly #implementation: new () => object;
  readonly #delegates = new WeakMap<object, object>();

  constructor(implementation: Class, ...interfaces: InterfaceType[]) {
    super(interfaces);
    this.#implementation = implementation as new () => object;
  }

  /** @internal */
  override get delegateClass(): Class {
    return this.#implementation;
  }

  /** @internal */
  override delegateFor(target: object): object {
    if (!this.#delegates.has(target)) this.#delegates.set(target, new this.#implementation());
    return this.#delegates.get(target)!;
  }
}

/** Applies an introduction: of the interfaces given, or else of all that its interceptor has. */
export class DefaultIntroductionAdvisor implements IntroductionAdvisor, Ordered {
  static {
    declareInterfaces(this, IntroductionAdvisor, Ordered);
  }

  classFilter: ClassFilter = ClassFilter.TRUE;
  order: number = LOWEST_PRECEDENCE;
  readonly #advice: Advice;
  readonly #interfaces: readonly InterfaceType[];

  constructor(advice: Advice, ...interfaces: InterfaceType[]) {
    this.#advice = advice;
    this.#interfaces = interfaces.map((each) => resolveInterface(each));
    if (this.getInterfaces().length === 0) {
      throw new AopConfigException(
        `The introduction ${classOf(advice).name} has no interface to introduce. Give it one, or let its delegate's class implement one.`,
      );
    }
  }

  getAdvice(): Advice {
    return this.#advice;
  }

  getClassFilter(): ClassFilter {
    return this.classFilter;
  }

  getInterfaces(): readonly InterfaceType[] {
    return this.#interfaces.length === 0 && isIntroduction(this.#advice)
      ? this.#advice.getInterfaces()
      : this.#interfaces;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  getOrder(): number {
    return this.order;
  }
}

export function isIntroduction(advice: Advice): advice is IntroductionInterceptor {
  return 'getInterfaces' in advice && 'invoke' in advice;
}
