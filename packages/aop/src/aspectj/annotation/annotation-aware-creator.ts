import {
  type AnnotationMetadata,
  type BeanDefinitionRegistry,
  type Class,
  createAnnotation,
  declarationOf,
  Import,
  type ImportBeanDefinitionRegistrar,
  UNKNOWN,
} from '@vernal/core';
import type { Advisor } from '../../advice/advisor.js';
import { type CreatorKind, registerAutoProxyCreator } from '../../autoproxy/shared-creator.js';
import { listOf } from '../../pointcut/name-lists.js';
import { aspectBean } from '../advice/aspect-source.js';
import { AspectJAwareAdvisorAutoProxyCreator } from '../aspectj-auto-proxy-creator.js';
import { at } from '../pointcut-errors.js';
import { advisorsOfAspect, type AspectHome, hasAdvice, isAspect } from './annotated-aspect.js';

/** Also applies the beans that are `@Aspect`s. `@EnableAspectJAutoProxy` and `<aop:aspectj-autoproxy>` register it. */
export class AnnotationAwareAspectJAutoProxyCreator extends AspectJAwareAdvisorAutoProxyCreator {
  #includes: readonly RegExp[] | undefined;
  #aspectNames: Set<string> | undefined;
  #annotated: readonly Advisor[] | undefined;
  #candidates: { readonly beans: readonly Advisor[]; readonly all: readonly Advisor[] } | undefined;

  /** Uses only the aspects whose whole bean name matches one of these regular expressions. */
  setIncludePatterns(patterns: readonly string[]): void {
    this.#includes = listOf(patterns).map((pattern) => new RegExp(`^(?:${pattern})$`));
  }

  /** @internal The `@Aspect` beans to use, found by their classes, so that none is created. */
  findAspectNames(): string[] {
    const { beanFactory } = this;
    this.#aspectNames ??= new Set(
      beanFactory
        .getBeanNamesForType(UNKNOWN, { allowEagerInit: false, includeAncestors: true })
        .filter((name) => this.#isAspectBean(name)),
    );
    const names = [...this.#aspectNames];
    // A scoped aspect is there twice. Its proxy is the one to use.
    const targets = names.map((name) => beanFactory.findMergedBeanDefinition(name)?.decoratedBean);
    return names.filter((name) => !targets.includes(name) && (this.#includes?.some((each) => each.test(name)) ?? true));
  }

  /** @internal */
  advisorsOfAspect(name: string, onFault?: AspectHome['onFault']): Advisor[] {
    const { beanFactory } = this;
    return advisorsOfAspect(aspectBean(beanFactory, name), { classPath: beanFactory.classPath, beanFactory, onFault });
  }

  /** @internal Uses these in place of reading the aspects. */
  useAnnotatedAdvisors(advisors: readonly Advisor[]): void {
    this.#annotated = advisors;
    this.#candidates = undefined;
  }

  protected override findCandidateAdvisors(): readonly Advisor[] {
    const beans = super.findCandidateAdvisors();
    if (this.#candidates?.beans !== beans) {
      this.#annotated ??= this.findAspectNames().flatMap((name) => this.advisorsOfAspect(name));
      this.#candidates = { beans, all: [...beans, ...this.#annotated] };
    }
    return this.#candidates.all;
  }

  protected override shouldSkip(beanClass: Class, beanName: string): boolean {
    if (!isAspect(beanClass)) return super.shouldSkip(beanClass, beanName);
    if (this.#aspectNames?.has(beanName) === false) {
      this.#aspectNames.add(beanName);
      this.#warn(
        beanClass,
        `is not applied, since the definition of '${beanName}' does not show that it is an aspect. Make it a top-level bean that declares its class.`,
      );
    }
    return true;
  }

  #isAspectBean(name: string): boolean {
    const type = this.beanFactory.getType(name);
    if (!type) return false;
    if (isAspect(type)) return true;
    if (hasAdvice(type)) this.#warn(type, 'has advice, which is ignored, since the class has no @Aspect().');
    return false;
  }

  #warn(type: Class, problem: string): void {
    const { name, location } = declarationOf(type);
    this.beanFactory.logger.warn(`${name}${at(location)} ${problem}`);
  }
}

export const ANNOTATION_AWARE_CREATOR: CreatorKind = {
  className: 'org.springframework.aop.aspectj.annotation.AnnotationAwareAspectJAutoProxyCreator',
  beanClass: AnnotationAwareAspectJAutoProxyCreator,
  rank: 2,
};

class AspectJAutoProxyRegistrar implements ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(importingClass: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
    for (const options of importingClass.getAllAnnotationAttributes(EnableAspectJAutoProxy))
      registerAutoProxyCreator(registry, ANNOTATION_AWARE_CREATOR, options);
  }
}

/** Applies the beans that are `@Aspect`s, and all advisor beans, to the other beans. */
export const EnableAspectJAutoProxy = createAnnotation<{
  /** Makes class proxies even of beans that have interfaces. */
  proxyTargetClass?: boolean;
  /** Makes the proxy available through `AopContext.currentProxy()`. */
  exposeProxy?: boolean;
}>('EnableAspectJAutoProxy', {
  attributeNames: ['proxyTargetClass', 'exposeProxy'],
  targets: ['class'],
  composes: [Import(AspectJAutoProxyRegistrar)],
});
