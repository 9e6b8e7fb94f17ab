import {
  BeanCreationException,
  BeanNotOfRequiredTypeException,
  type Class,
  declaresInterface,
  type ConfigurableListableBeanFactory,
  Ordered,
} from '@vernal/core';
import { type Advisor, isPointcutAdvisor } from '../advice/advisor.js';
import { UnknownAdviceTypeException } from '../advice/errors.js';
import { DefaultBeanFactoryPointcutAdvisor } from '../advice/pointcut-advisors.js';
import { AbstractAdvisorAutoProxyCreator } from '../autoproxy/abstract-advisor-auto-proxy-creator.js';
import { loadBeans } from '../autoproxy/awaiting-beans.js';
import { AUTO_PROXY_CREATOR_BEAN_NAME, type CreatorKind } from '../autoproxy/shared-creator.js';
import type { Method } from '../pointcut/method.js';
import { AspectJPointcutAdvisor } from './advice/aspect-advisor.js';
import { AspectJExpressionPointcut } from './expression-pointcut.js';
import { importingAsNeeded } from './importing.js';
import { at } from './pointcut-errors.js';
import { sortByPrecedence } from './precedence.js';

/** Applies every advisor bean, with AspectJ's precedence within an aspect. `<aop:config>` registers it. */
export class AspectJAwareAdvisorAutoProxyCreator extends AbstractAdvisorAutoProxyCreator {
  #aspects: { readonly advisors: readonly Advisor[]; readonly names: ReadonlySet<string> } | undefined;
  #adopted: readonly Advisor[] | undefined;
  #hasSorted = false;

  /** A bad pointcut stops start-up, even if no bean would have met it. */
  override async beforeSingletonsInstantiated(): Promise<void> {
    try {
      await importingAsNeeded(this.beanFactory.classPath, async () => {
        await super.beforeSingletonsInstantiated();
        for (const advisor of this.findCandidateAdvisors()) this.#check(advisor);
      });
      for (const pointcut of await namedPointcutsOf(this.beanFactory)) pointcut.checkSyntax();
    } catch (cause) {
      if (cause instanceof BeanCreationException || !(cause instanceof Error)) throw cause;
      throw new BeanCreationException(AUTO_PROXY_CREATOR_BEAN_NAME, cause.message, { cause });
    }
  }

  protected override async prepareAdvisors(): Promise<void> {
    await super.prepareAdvisors();
    if (!this.#hasSorted) return;
    // Sorting asks these for their order, and cannot wait for them.
    const ordered = aspectAdvisorsIn(this.findCandidateAdvisors()).filter(
      ({ order, aspectClass, declaration }) =>
        order === undefined && declaration.aspect.isSingleton && declaresInterface(aspectClass, Ordered),
    );
    await loadBeans(this.beanFactory, [...new Set(ordered.map(({ aspectName }) => aspectName))]);
  }

  protected override findCandidateAdvisors(): readonly Advisor[] {
    const advisors = super.findCandidateAdvisors();
    if (advisors !== this.#adopted) for (const advisor of advisors) adoptPointcutOf(advisor, this.beanFactory);
    return (this.#adopted = advisors);
  }

  protected override sortAdvisors(advisors: Advisor[]): readonly Advisor[] {
    this.#hasSorted = true;
    return sortByPrecedence(advisors);
  }

  /** An aspect is not advised, by itself or by another. */
  protected override getAdvicesAndAdvisorsForBean(
    beanClass: Class,
    beanName: string,
    methods: readonly Method[],
  ): readonly Advisor[] | undefined {
    const advisors = this.findCandidateAdvisors();
    if (this.#aspects?.advisors !== advisors) {
      const names = aspectAdvisorsIn(advisors).flatMap(({ aspectName }) => [
        aspectName,
        ...this.beanFactory.getAliases(aspectName),
      ]);
      this.#aspects = { advisors, names: new Set(names) };
    }
    return this.#aspects.names.has(beanName)
      ? undefined
      : super.getAdvicesAndAdvisorsForBean(beanClass, beanName, methods);
  }

  #check(advisor: Advisor): void {
    checkPointcutOf(advisor);
    if (!(advisor instanceof DefaultBeanFactoryPointcutAdvisor)) return;
    try {
      this.advisorAdapterRegistry.wrap(advisor.getAdvice());
    } catch (error) {
      if (!(error instanceof UnknownAdviceTypeException)) throw error;
      const { source } = advisor.pointcut as Partial<AspectJExpressionPointcut>;
      throw new BeanNotOfRequiredTypeException(
        `The advice-ref '${advisor.adviceBeanName}'${at(source)} is wrong. ${error.message}`,
      );
    }
  }
}

export const ASPECTJ_CREATOR: CreatorKind = {
  className: 'org.springframework.aop.aspectj.autoproxy.AspectJAwareAdvisorAutoProxyCreator',
  beanClass: AspectJAwareAdvisorAutoProxyCreator,
  rank: 1,
};

/** An expression that a `@Bean` method builds into an advisor names types from the container's class path too. */
export function adoptPointcutOf(advisor: Advisor, beanFactory: ConfigurableListableBeanFactory): void {
  const pointcut = isPointcutAdvisor(advisor) ? advisor.getPointcut() : undefined;
  if (pointcut instanceof AspectJExpressionPointcut) pointcut.adoptInto(beanFactory);
}

/** An expression resolves its names when it is first asked for its filter. */
export function checkPointcutOf(advisor: Advisor): void {
  if (isPointcutAdvisor(advisor)) advisor.getPointcut().getClassFilter();
}

/** The `<aop:pointcut>`s, those that nothing uses too. */
export function namedPointcutsOf(beanFactory: ConfigurableListableBeanFactory): Promise<AspectJExpressionPointcut[]> {
  const names = beanFactory
    .getBeanDefinitionNames()
    .filter((name) => beanFactory.getBeanDefinition(name).beanClass === AspectJExpressionPointcut);
  return Promise.all(names.map((name) => beanFactory.getBeanAsync<AspectJExpressionPointcut>(name)));
}

function aspectAdvisorsIn(advisors: readonly Advisor[]): AspectJPointcutAdvisor[] {
  return advisors.filter((advisor) => advisor instanceof AspectJPointcutAdvisor);
}
