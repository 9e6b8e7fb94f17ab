// Reads an `@Aspect` class into advisors. Every expression is checked, and no instance is made.

import {
  type AnnotatedMember,
  annotatedMembers,
  type Annotation,
  type Class,
  type ClassPath,
  classType,
  type ConfigurableListableBeanFactory,
  declarationOf,
  findAnnotation,
  findField,
  hasAnnotations,
  IllegalArgumentException,
  type SourceLocation,
  withoutNullish,
} from '@vernal/core';
import type { AdviceKind } from '../../advice/advice-step.js';
import type { Advisor } from '../../advice/advisor.js';
import { AopConfigException } from '../../advice/errors.js';
import { aspectOfAdvisor } from '../../advice/woven-advice.js';
import { AspectJPointcutAdvisor } from '../advice/aspect-advisor.js';
import { AspectMethod } from '../advice/aspect-method.js';
import { type AspectSource, onlyOnce } from '../advice/aspect-source.js';
import { bindParameters } from '../advice/parameters.js';
import { DeclareParentsAdvisor } from '../declare-parents.js';
import { AspectJExpressionPointcut } from '../expression-pointcut.js';
import { at, compilingAt } from '../pointcut-errors.js';
import { TypePatternClassFilter } from '../type-pattern.js';
import { pointcutsOf } from '../types/name-scope.js';
import {
  After,
  AfterReturning,
  type AfterReturningAttributes,
  AfterThrowing,
  type AfterThrowingAttributes,
  Around,
  Aspect,
  Before,
  DeclareParents,
  type DeclareParentsAttributes,
} from './annotations.js';
import { type Instantiation, perObject, perType } from './per-clause.js';

type AdviceAttributes = Partial<AfterReturningAttributes & AfterThrowingAttributes>;

/** Outermost first. */
const ADVICE: readonly (readonly [AdviceKind, Annotation<AdviceAttributes>])[] = [
  ['around', Around],
  ['before', Before],
  ['after', After],
  ['afterReturning', AfterReturning],
  ['afterThrowing', AfterThrowing],
];

/** Where an aspect's expressions look names up. */
export interface AspectHome {
  readonly classPath: ClassPath;
  readonly beanFactory?: ConfigurableListableBeanFactory | undefined;
  /** Takes the fault of a member, which is then left out, in place of its being thrown. */
  readonly onFault?: ((error: unknown, member: AnnotatedMember) => void) | undefined;
}

export function isAspect(type: Class): boolean {
  return hasAnnotations(type) && findAnnotation(Aspect, type) !== undefined;
}

export function hasAdvice(type: Class): boolean {
  return hasAnnotations(type) && ADVICE.some(([, annotation]) => annotatedMembers(type, annotation).length > 0);
}

/** The advisors of an `@Aspect`, outermost first. */
export function advisorsOfAspect(source: AspectSource, home: AspectHome): Advisor[] {
  const advisors = new AspectReader(source, home).read();
  const { beanFactory } = home;
  if (beanFactory)
    for (const each of advisors) aspectOfAdvisor.set(each, { aspectClass: source.aspectClass, beanFactory });
  return advisors;
}

function byName(a: AnnotatedMember, b: AnnotatedMember): number {
  return String(a.name) < String(b.name) ? -1 : 1;
}

class AspectReader {
  readonly #class: Class;

  constructor(
    private readonly source: AspectSource,
    private readonly home: AspectHome,
  ) {
    this.#class = source.aspectClass;
  }

  read(): Advisor[] {
    if (!isAspect(this.#class)) this.#fail('has no @Aspect().');
    const instances = this.#instantiation();
    const aspect = instances ? this.source : onlyOnce(this.source);
    this.#each(pointcutsOf(this.#class), (member) => this.#checkPointcut(member));
    const advice = ADVICE.flatMap(([kind, annotation]) =>
      this.#each(annotatedMembers(this.#class, annotation).sort(byName), (member) => {
        const method = new AspectMethod(this.#class, member);
        const { argNames, returning, throwing } = member.attributes;
        const pointcut = this.#pointcut(expressionOf(method, member.attributes), method.source);
        const outcome = returning ?? throwing;
        return new AspectJPointcutAdvisor({
          kind,
          aspect,
          method,
          pointcut,
          outcome,
          argNames,
          source: method.source,
          instances,
        });
      }),
    );
    const introductions = this.#each(annotatedMembers(this.#class, DeclareParents), (member) =>
      this.#introduction(member),
    );
    return [...(instances?.advisors ?? []), ...advice, ...introductions];
  }

  #each<Member extends AnnotatedMember, T>(members: readonly Member[], read: (member: Member) => T): T[] {
    const { onFault } = this.home;
    return members.flatMap((member) => {
      try {
        return [read(member)];
      } catch (error) {
        if (!onFault) throw error;
        onFault(error, member);
        return [];
      }
    });
  }

  #instantiation(): Instantiation | undefined {
    const clause = findAnnotation(Aspect, this.#class)!.value?.trim();
    if (!clause || /^issingleton\s*\(\s*\)$/.test(clause)) return undefined;
    const [, model, inner = ''] = /^(perthis|pertarget|pertypewithin)\s*\((.*)\)$/s.exec(clause) ?? [];
    if (!model)
      this.#fail(`has '${clause}', but @Aspect takes perthis(...), pertarget(...), pertypewithin(...) or nothing.`);
    if (this.source.isSingleton) {
      throw new IllegalArgumentException(
        `${this.#describe()} is ${model}, so it needs many instances, but '${this.source.name}' is a single one. ` +
          "Give its bean the scope 'prototype', or give an AspectJProxyFactory its class.",
      );
    }
    const { location: source } = declarationOf(this.#class);
    if (model === 'pertypewithin') {
      const options = { classpath: this.home.classPath, declarationScope: this.#class, source };
      return perType(this.source, new TypePatternClassFilter(inner, options));
    }
    return perObject(this.source, model === 'perthis' ? 'proxy' : 'target', this.#pointcut(inner, source).compile([]));
  }

  /** A fault is reported where the pointcut is declared, and even if nothing uses it. */
  #checkPointcut(member: AnnotatedMember<AdviceAttributes>): void {
    const method = new AspectMethod(this.#class, member);
    const expression = expressionOf(method, member.attributes);
    const pointcut = this.#pointcut(expression, method.source);
    const { formals } = compilingAt(method.source, () =>
      bindParameters(method, { expression, argNames: member.attributes.argNames }, pointcut.scope),
    );
    pointcut.compile(formals);
  }

  #introduction({ name, attributes }: AnnotatedMember<DeclareParentsAttributes>): Advisor {
    const { value: typesMatching, defaultImpl, type } = attributes;
    const field = findField(classType(this.#class), String(name));
    const declared = field && withoutNullish(field.type);
    const implementInterface = type ?? (declared?.kind === 'reference' ? declared : undefined);
    const subject = `has @DeclareParents on '${String(name)}', which needs`;
    if (!typesMatching || !defaultImpl) this.#fail(`${subject} a type pattern as its value, and a defaultImpl.`);
    if (!implementInterface) {
      this.#fail(
        `${subject} an interface as its type, or as the attribute 'type'.${declared?.kind === 'unread' ? ` ${declared.reason}` : ''}`,
      );
    }
    const properties = { typesMatching, defaultImpl, implementInterface, source: field?.location };
    return Object.assign(new DeclareParentsAdvisor(), properties).resolve(this.home.classPath, {
      declarationScope: this.#class,
    });
  }

  #pointcut(expression: string, source: SourceLocation | undefined): AspectJExpressionPointcut {
    const { classPath, beanFactory } = this.home;
    const pointcut = new AspectJExpressionPointcut(expression, { classpath: classPath, declarationScope: this.#class });
    if (beanFactory) pointcut.setBeanFactory(beanFactory);
    return Object.assign(pointcut, { source });
  }

  #describe(): string {
    const { name, location } = declarationOf(this.#class);
    return `The aspect ${name}${at(location)}`;
  }

  #fail(problem: string): never {
    throw new AopConfigException(`${this.#describe()} ${problem}`);
  }
}

function expressionOf(method: AspectMethod, attributes: AdviceAttributes): string {
  const expression = attributes.pointcut ?? attributes.value;
  if (typeof expression === 'string') return expression;
  throw new AopConfigException(`The annotation on ${method}${at(method.source)} needs a pointcut expression.`);
}
