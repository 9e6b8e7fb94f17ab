import { type Class, simpleMatch } from '@vernal/core';
import type { Advisor } from '../advice/advisor.js';
import { AopConfigException } from '../advice/errors.js';
import { listOf, type Names } from '../pointcut/name-lists.js';
import { AbstractAdvisorAutoProxyCreator } from './abstract-advisor-auto-proxy-creator.js';
import { AbstractAutoProxyCreator } from './abstract-auto-proxy-creator.js';
import { nameToMatch } from './eligibility.js';

/** Gives the beans of certain names the interceptors of `interceptorNames`. */
export class BeanNameAutoProxyCreator extends AbstractAutoProxyCreator {
  #patterns: readonly string[] = [];

  /** Names or aliases, where `*` stands for any text. `&name` is a `FactoryBean` itself, and not its product. */
  setBeanNames(patterns: Names, ...more: string[]): void {
    this.#patterns = listOf(patterns, more);
  }

  afterPropertiesSet(): void {
    if (this.#patterns.length === 0)
      throw new AopConfigException("A BeanNameAutoProxyCreator needs its 'beanNames' property.");
  }

  override isApplicableTo(beanClass: Class, beanName: string): boolean {
    return this.#matches(beanClass, beanName) && super.isApplicableTo(beanClass, beanName);
  }

  protected override getAdvicesAndAdvisorsForBean(beanClass: Class, beanName: string): readonly Advisor[] | undefined {
    return this.#matches(beanClass, beanName) ? [] : undefined;
  }

  #matches(beanClass: Class, beanName: string): boolean {
    const names = [beanName, ...this.beanFactory.getAliases(beanName)].map((name) => nameToMatch(beanClass, name));
    return this.#patterns.some((pattern) =>
      names.some((name) => pattern.startsWith('&') === name.startsWith('&') && simpleMatch(pattern, name)),
    );
  }
}

/** Applies every advisor bean to the beans that it matches. */
export class DefaultAdvisorAutoProxyCreator extends AbstractAdvisorAutoProxyCreator {
  /** Whether only the advisors count whose names start with `advisorBeanNamePrefix`. */
  usePrefix: boolean = false;
  /** By default this bean's own name and a dot. */
  advisorBeanNamePrefix: string | undefined;

  setBeanName(name: string): void {
    this.advisorBeanNamePrefix ??= `${name}.`;
  }

  protected override isEligibleAdvisorBean(beanName: string): boolean {
    return !this.usePrefix || beanName.startsWith(this.advisorBeanNamePrefix ?? '');
  }
}

/** Applies only the advisors that a framework has registered, with the role `infrastructure`. */
export class InfrastructureAdvisorAutoProxyCreator extends AbstractAdvisorAutoProxyCreator {
  protected override isEligibleAdvisorBean(beanName: string): boolean {
    return (
      this.beanFactory.containsBeanDefinition(beanName) &&
      this.beanFactory.getBeanDefinition(beanName).role === 'infrastructure'
    );
  }
}
