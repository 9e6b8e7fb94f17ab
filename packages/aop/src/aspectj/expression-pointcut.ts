import { type CompiledPointcut, compilePointcut, type Formal, type Match, parsePointcut } from '@vernal/aspectj-expr';
import {
  type BeanFactory,
  type Class,
  ClassPath,
  type ClassPathOption,
  type ConfigurableListableBeanFactory,
  formatLocation,
  IllegalStateException,
  type SourceLocation,
} from '@vernal/core';
import type { Advice } from '../advice/advice.js';
import { AbstractPointcutAdvisor } from '../advice/pointcut-advisors.js';
import type { Method } from '../pointcut/method.js';
import {
  type AdvisedSubject,
  type CallTest,
  type ClassFilter,
  type MethodMatcher,
  plainSubject,
  type Pointcut,
} from '../pointcut/pointcut.js';
import { compilingAt, matchingError } from './pointcut-errors.js';
import { DeclaredMethod } from './types/method-info.js';
import { NameScope } from './types/name-scope.js';
import { SubjectInfo } from './types/subject-info.js';
import { TypeModel } from './types/type-model.js';

/** Where the names in an expression are looked up. */
export interface ExpressionOptions {
  /** By default the container's, or else the folder of the calling module. */
  readonly classpath?: ClassPathOption | undefined;
  /** The class whose `@Pointcut` methods, and whose neighbours, go by their simple names. */
  readonly declarationScope?: Class | undefined;
}

/** Selects methods by an AspectJ expression. */
export class AspectJExpressionPointcut implements Pointcut {
  /** Where it is written, for errors. */
  source: SourceLocation | undefined;
  #expression: string | undefined;
  #beanFactory: ConfigurableListableBeanFactory | undefined;
  #scope: NameScope | undefined;
  #compiled: CompiledExpression | undefined;
  readonly #options: ExpressionOptions;
  #classPath: ClassPath;

  constructor(expression?: string, options: ExpressionOptions = {}) {
    this.#expression = expression;
    this.#options = options;
    this.#classPath = ClassPath.from(options.classpath);
  }

  get expression(): string | undefined {
    return this.#expression;
  }

  setExpression(expression: string): void {
    this.#expression = expression;
    this.#compiled = undefined;
  }

  getExpression(): string | undefined {
    return this.#expression;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory as ConfigurableListableBeanFactory;
    if (!this.#options.classpath) this.#classPath = this.#beanFactory.classPath;
    this.#scope = this.#compiled = undefined;
  }

  /** @internal For a pointcut that is no bean itself, but part of an advisor that is. */
  adoptInto(beanFactory: BeanFactory): void {
    if (!this.#beanFactory) this.setBeanFactory(beanFactory);
  }

  get dependsOnBeanName(): boolean {
    return this.#plain.dependsOnBeanName;
  }

  getClassFilter(): ClassFilter {
    return this.#plain.getClassFilter();
  }

  getMethodMatcher(): MethodMatcher {
    return this.#plain.getMethodMatcher();
  }

  /** @internal */
  get scope(): NameScope {
    return (this.#scope ??= new NameScope(TypeModel.of(this.#classPath), this.#options.declarationScope));
  }

  /** @internal All that can be checked without the advice that uses it. */
  checkSyntax(): void {
    compilingAt(this.source, () => parsePointcut(this.#text));
  }

  /** @internal The expression with its names resolved, for advice that has these parameters. */
  compile(parameters: readonly Formal[]): CompiledExpression {
    const options = { parameters, onWarning: (message: string): void => this.warn(message) };
    const compiled = compilingAt(this.source, () => compilePointcut(this.#text, this.scope, options));
    return new CompiledExpression(compiled, this, this.#beanFactory);
  }

  /** @internal */
  warn(message: string): void {
    (this.#beanFactory?.logger ?? console).warn(this.source ? `${formatLocation(this.source)}: ${message}` : message);
  }

  get #plain(): CompiledExpression {
    return (this.#compiled ??= this.compile([]));
  }

  get #text(): string {
    if (this.#expression !== undefined) return this.#expression;
    throw new IllegalStateException("An AspectJExpressionPointcut has no expression. Set its 'expression' property.");
  }
}

/** Every pointcut is asked about a subject in turn, so they share what is known of it. */
const subjects = new WeakMap<AdvisedSubject, SubjectInfo>();

/** An expression that is ready to match. */
export class CompiledExpression implements Pointcut {
  readonly dependsOnBeanName: boolean;
  readonly #model: TypeModel;

  readonly #classFilter: ClassFilter = {
    // Methods that come from an interface alone cannot be ruled out by the class.
    matches: (targetClass, subject = plainSubject(targetClass)) =>
      subject.introducedInterfaces.length > 0 ||
      subject.kind === 'static' ||
      targetClass === Object ||
      this.compiled.couldMatch(this.#infoOn(subject)),
  };

  readonly #methodMatcher: MethodMatcher = {
    matches: (method, targetClass, args) => {
      const match = this.match(method, plainSubject(targetClass));
      if (!match?.test || !args) return match !== undefined;
      const standIn: unknown = targetClass.prototype;
      return match.test({ proxy: standIn, target: standIn, args });
    },
    match: (method, subject): boolean | CallTest => {
      const match = this.match(method, subject);
      const test = match?.test;
      return test ? (proxy, target, args) => test({ proxy, target, args }) : match !== undefined;
    },
  };

  constructor(
    private readonly compiled: CompiledPointcut,
    private readonly written: AspectJExpressionPointcut,
    private readonly beanFactory: ConfigurableListableBeanFactory | undefined,
  ) {
    this.dependsOnBeanName = compiled.usesBeanNames;
    this.#model = written.scope.model;
  }

  getClassFilter(): ClassFilter {
    return this.#classFilter;
  }

  getMethodMatcher(): MethodMatcher {
    return this.#methodMatcher;
  }

  match(method: Method, subject: AdvisedSubject): Match | undefined {
    try {
      return this.compiled.match(this.#infoOn(subject), new DeclaredMethod(method, this.#model));
    } catch (error) {
      throw matchingError(error, this.written, String(method));
    }
  }

  #infoOn(subject: AdvisedSubject): SubjectInfo {
    let info = subjects.get(subject);
    if (info?.model !== this.#model)
      subjects.set(subject, (info = new SubjectInfo(subject, this.#model, this.beanFactory)));
    return info;
  }
}

/** Applies advice to the methods that an AspectJ expression selects. */
export class AspectJExpressionPointcutAdvisor extends AbstractPointcutAdvisor {
  readonly #pointcut: AspectJExpressionPointcut;

  constructor(expression?: string, advice?: Advice, options?: ExpressionOptions) {
    super(advice);
    this.#pointcut = new AspectJExpressionPointcut(expression, options);
  }

  setExpression(expression: string): void {
    this.#pointcut.setExpression(expression);
  }

  getExpression(): string | undefined {
    return this.#pointcut.expression;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#pointcut.setBeanFactory(beanFactory);
  }

  override getPointcut(): AspectJExpressionPointcut {
    return this.#pointcut;
  }
}
