import {
  type BeanFactory,
  type Class,
  type ClassPath,
  declareInterfaces,
  LOWEST_PRECEDENCE,
  Ordered,
  orderOf,
} from '@vernal/core';
import type { Method } from '../pointcut/method.js';
import type { Names } from '../pointcut/name-lists.js';
import { ClassFilter, Pointcut } from '../pointcut/pointcut.js';
import { JdkRegexpMethodPointcut, type Patterns } from '../pointcut/regexp-pointcut.js';
import { NameMatchMethodPointcut } from '../pointcut/static-pointcuts.js';
import type { Advice } from './advice.js';
import { PointcutAdvisor } from './advisor.js';
import { AopConfigException } from './errors.js';

/** The base of an advisor that holds its advice. Unless it is given an order, it has that of its advice. */
export abstract class AbstractPointcutAdvisor implements PointcutAdvisor, Ordered {
  static {
    declareInterfaces(this, PointcutAdvisor, Ordered);
  }

  advice: Advice | undefined;
  order: number | undefined;

  constructor(advice?: Advice) {
    this.advice = advice;
  }

  abstract getPointcut(): Pointcut;

  setAdvice(advice: Advice): void {
    this.advice = advice;
  }

  getAdvice(): Advice {
    if (!this.advice) throw new AopConfigException("The advisor has no advice. Set its 'advice' property.");
    return this.advice;
  }

  setOrder(order: number): void {
    this.order = order;
  }

  getOrder(): number {
    return this.order ?? orderOf(this.getAdvice()) ?? LOWEST_PRECEDENCE;
  }
}

/** Pairs any pointcut with any advice. With no pointcut, it applies to every method. */
export class DefaultPointcutAdvisor extends AbstractPointcutAdvisor {
  pointcut: Pointcut;

  constructor(advice?: Advice);
  constructor(pointcut: Pointcut | undefined, advice: Advice | undefined);
  constructor(first?: Pointcut | Advice, second?: Advice) {
    const startsWithPointcut = first === undefined || 'getMethodMatcher' in first;
    super(startsWithPointcut ? second : first);
    if (!startsWithPointcut && second)
      throw new AopConfigException('DefaultPointcutAdvisor takes the pointcut first, then the advice.');
    this.pointcut = (startsWithPointcut && (first as Pointcut | undefined)) || Pointcut.TRUE;
  }

  setPointcut(pointcut: Pointcut): void {
    this.pointcut = pointcut;
  }

  override getPointcut(): Pointcut {
    return this.pointcut;
  }
}

/** Names its advice bean and looks it up only when it is needed, so that finding advisors creates no advice. */
export class DefaultBeanFactoryPointcutAdvisor extends DefaultPointcutAdvisor {
  adviceBeanName: string | undefined;
  #beanFactory: BeanFactory | undefined;

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory;
  }

  /** @internal Looks the advice up ahead of need, where its creation can be awaited. */
  async loadAdvice(): Promise<void> {
    if (this.adviceBeanName !== undefined)
      this.advice ??= await this.#beanFactory?.getBeanAsync<Advice>(this.adviceBeanName);
  }

  override getAdvice(): Advice {
    if (this.adviceBeanName !== undefined) this.advice ??= this.#beanFactory?.getBean<Advice>(this.adviceBeanName);
    return super.getAdvice();
  }
}

/** Applies advice to methods by name, where `*` stands for any text. */
export class NameMatchMethodPointcutAdvisor extends AbstractPointcutAdvisor {
  readonly #pointcut = new NameMatchMethodPointcut();

  setMappedName(pattern: string): void {
    this.#pointcut.setMappedName(pattern);
  }

  setMappedNames(patterns: Names, ...more: string[]): void {
    this.#pointcut.setMappedNames(patterns, ...more);
  }

  addMethodName(pattern: string): this {
    this.#pointcut.addMethodName(pattern);
    return this;
  }

  setClassFilter(filter: ClassFilter): void {
    this.#pointcut.classFilter = filter;
  }

  override getPointcut(): Pointcut {
    return this.#pointcut;
  }
}

/** Applies advice to the methods whose whole qualified name matches a regular expression. */
export class RegexpMethodPointcutAdvisor extends AbstractPointcutAdvisor {
  readonly #pointcut = new JdkRegexpMethodPointcut();

  constructor(advice?: Advice);
  constructor(pattern: Patterns, advice: Advice);
  constructor(first?: Patterns | Advice, second?: Advice) {
    super(second ?? (first as Advice | undefined));
    if (second) this.setPatterns(first as Patterns);
  }

  setBeanClassLoader(classPath: ClassPath): void {
    this.#pointcut.setBeanClassLoader(classPath);
  }

  setPattern(pattern: string | RegExp): void {
    this.#pointcut.setPattern(pattern);
  }

  setPatterns(patterns: Patterns, ...more: (string | RegExp)[]): void {
    this.#pointcut.setPatterns(patterns, ...more);
  }

  override getPointcut(): Pointcut {
    return this.#pointcut;
  }
}

/** The base of an advisor that is its own pointcut, and chooses by method and class alone. */
export abstract class StaticMethodMatcherPointcutAdvisor extends AbstractPointcutAdvisor {
  classFilter: ClassFilter = ClassFilter.TRUE;

  abstract matches(method: Method, targetClass: Class): boolean;

  override getPointcut(): Pointcut {
    return { getClassFilter: () => this.classFilter, getMethodMatcher: () => this };
  }
}
