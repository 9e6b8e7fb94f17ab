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
import { listOf } from '../../pointcut/static-pointcuts.js';
import { aspectBean } from '../advice/aspect-source.js';
import { AspectJAwareAdvisorAutoProxyCreator } from '../aspectj-auto-proxy-creator.js';
import { at } from '../pointcut-errors.js';
import { advisorsOfAspect, hasAdvice, isAspect } from './annotated-aspect.js';

/** Also applies the beans that are `@Aspect`s. `@EnableAspectJAutoProxy` and `<aop:aspectj-autoproxy>` register it. */
export class AnnotationAwareAspectJAutoProxyCreator extends AspectJAwareAdvisorAutoProxyCreator {
  #includes: readonly RegExp[] | undefined;
  #annotated: readonly Advisor[] | undefined;
  #candidates: { readonly beans: readonly Advisor[]; readonly all: readonly Advisor[] } | undefined;

  /** Uses only the aspects whose whole bean name matches one of these regular expressions. */
  setIncludePatterns(patterns: readonly string[]): void {
    this.#includes = listOf(patterns).map((pattern) => new RegExp(`^(?:${pattern})$`));
  }

  /** @internal The `@Aspect` beans, found by their classes, so that none is created. */
  findAspectNames(): string[] {
    const { beanFactory } = this;
    const names = beanFactory
      .getBeanNamesForType(UNKNOWN, { allowEagerInit: false, includeAncestors: true })
      .filter((name) => {
        const type = beanFactory.getType(name);
        if (!type || isAspect(type)) return type !== undefined;
        if (hasAdvice(type)) {
          const { name: className, location } = declarationOf(type);
          beanFactory.logger.warn(
            `${className}${at(location)} has advice, which is ignored, since the class has no @Aspect().`,
          );
        }
        return false;
      });
    // A scoped aspect is there twice. Its proxy is the one to use.
    const targets = names.map((name) => beanFactory.findMergedBeanDefinition(name)?.decoratedBean);
    return names.filter((name) => !targets.includes(name) && (this.#includes?.some((each) => each.test(name)) ?? true));
  }

  /** @internal */
  advisorsOfAspect(name: string): Advisor[] {
    const { beanFactory } = this;
    return advisorsOfAspect(aspectBean(beanFactory, name), { classPath: beanFactory.classPath, beanFactory });
  }

  protected override findCandidateAdvisors(): readonly Advisor[] {
    const beans = super.findCandidateAdvisors();
    if (this.#candidates?.beans !== beans) {
      this.#annotated ??= this.findAspectNames().flatMap((name) => this.advisorsOfAspect(name));
      this.#candidates = { beans, all: [...beans, ...this.#annotated] };
    }
    return this.#candidates.all;
  }

  protected override isInfrastructureClass(beanClass: Class): boolean {
    return isAspect(beanClass) || super.isInfrastructureClass(beanClass);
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
}>('EnableAspectJAutoProxy', { targets: ['class'], composes: [Import(AspectJAutoProxyRegistrar)] });
