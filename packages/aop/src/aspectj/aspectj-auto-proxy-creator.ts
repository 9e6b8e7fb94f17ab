import {
  BeanCreationException,
  BeanNotOfRequiredTypeException,
  type Class,
  type ConfigurableListableBeanFactory,
} from '@vernal/core';
import { type Advisor, isPointcutAdvisor } from '../advice/advisor.js';
import { UnknownAdviceTypeException } from '../advice/errors.js';
import { DefaultBeanFactoryPointcutAdvisor } from '../advice/pointcut-advisors.js';
import { AbstractAdvisorAutoProxyCreator } from '../autoproxy/abstract-advisor-auto-proxy-creator.js';
import { AUTO_PROXY_CREATOR_BEAN_NAME, type CreatorKind } from '../autoproxy/shared-creator.js';
import type { Method } from '../pointcut/method.js';
import { AspectJPointcutAdvisor } from './advice/aspect-advisor.js';
import { AspectJExpressionPointcut } from './expression-pointcut.js';
import { importingAsNeeded } from './importing.js';
import { OrderedAspects } from './ordered-aspects.js';
import { at } from './pointcut-errors.js';

interface FoundAdvisors {
  readonly found: readonly Advisor[];
  /** A copy. Matches are kept for as long as it is the same, so making another drops them. */
  readonly candidates: readonly Advisor[];
  /** The beans of `<aop:aspect>`s, by all their names. */
  readonly aspectNames: ReadonlySet<string>;
}

/** Applies every advisor bean, with AspectJ's precedence within an aspect. `<aop:config>` registers it. */
export class AspectJAwareAdvisorAutoProxyCreator extends AbstractAdvisorAutoProxyCreator {
  #beans: FoundAdvisors | undefined;
  #orderedAspects: OrderedAspects | undefined;

  /** A bad pointcut stops start-up, even if no bean would have met it. */
  override async beforeSingletonsInstantiated(): Promise<void> {
    try {
      await importingAsNeeded(this.beanFactory.classPath, async () => {
        await super.beforeSingletonsInstantiated();
        for (const advisor of this.findCandidateAdvisors()) this.check(advisor);
      });
      for (const pointcut of await namedPointcutsOf(this.beanFactory)) pointcut.checkSyntax();
    } catch (cause) {
      if (cause instanceof BeanCreationException || !(cause instanceof Error)) throw cause;
      throw new BeanCreationException(AUTO_PROXY_CREATOR_BEAN_NAME, cause.message, { cause });
    }
  }

  override getEarlyBeanReference(bean: unknown, beanName: string): unknown {
    return this.#noted(super.getEarlyBeanReference(bean, beanName));
  }

  override postProcessAfterInitialization(bean: unknown, beanName: string): unknown {
    const result = super.postProcessAfterInitialization(bean, beanName);
    return result instanceof Promise && result !== bean
      ? result.then((each) => this.#noted(each))
      : this.#noted(result);
  }

  protected override async prepareAdvisors(): Promise<void> {
    await super.prepareAdvisors();
    if (await this.#ordered.create(this.findCandidateAdvisors())) this.#beans = undefined;
  }

  protected override findCandidateAdvisors(): readonly Advisor[] {
    const found = super.findCandidateAdvisors();
    if (this.#beans?.found !== found) {
      for (const advisor of found) adoptPointcutOf(advisor, this.beanFactory);
      const aspects = found.flatMap((advisor) => (advisor instanceof AspectJPointcutAdvisor ? advisor.aspectName : []));
      const aspectNames = new Set(aspects.flatMap((name) => [name, ...this.beanFactory.getAliases(name)]));
      this.#beans = { found, candidates: [...found], aspectNames };
    }
    return this.#beans.candidates;
  }

  protected override sortAdvisors(advisors: Advisor[]): readonly Advisor[] {
    return this.#ordered.sort(advisors);
  }

  /** An aspect is not advised, by itself or by another. */
  protected override getAdvicesAndAdvisorsForBean(
    beanClass: Class,
    beanName: string,
    methods: readonly Method[],
  ): readonly Advisor[] | undefined {
    this.findCandidateAdvisors();
    if (this.#beans!.aspectNames.has(beanName)) return undefined;
    return super.getAdvicesAndAdvisorsForBean(beanClass, beanName, methods);
  }

  get #ordered(): OrderedAspects {
    return (this.#orderedAspects ??= new OrderedAspects(this.beanFactory));
  }

  #noted(bean: unknown): unknown {
    this.#ordered.note(bean);
    return bean;
  }

  /** @internal Throws if its pointcut is bad, or its advice is no advice. */
  check(advisor: Advisor): void {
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
