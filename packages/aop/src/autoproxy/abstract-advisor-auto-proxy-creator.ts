import { type Class, sortByOrder } from '@vernal/core';
import type { Advisor } from '../advice/advisor.js';
import type { Method } from '../pointcut/method.js';
import { AbstractAutoProxyCreator } from './abstract-auto-proxy-creator.js';
import { AdvisorBeans } from './advisor-beans.js';
import { AdvisorSelector } from './advisor-selector.js';
import { nameToMatch } from './eligibility.js';

/** Proxies each bean that one of the factory's advisor beans applies to. */
export abstract class AbstractAdvisorAutoProxyCreator extends AbstractAutoProxyCreator {
  #advisorBeans: AdvisorBeans | undefined;
  #selector: AdvisorSelector | undefined;
  #prepared = false;

  /** Creates the advisors before any ordinary bean, while it is still possible to wait for them. */
  async beforeSingletonsInstantiated(): Promise<void> {
    await this.prepareAdvisors();
    this.#prepared = true;
  }

  /** @internal Does without these, for an inspection that goes on after their faults. */
  ignoreAdvisorBeans(names: readonly string[]): void {
    this.#advisorBeans = new AdvisorBeans(
      this.beanFactory,
      (name) => !names.includes(name) && this.isEligibleAdvisorBean(name),
    );
  }

  protected override async prepareAdvisors(): Promise<void> {
    await super.prepareAdvisors();
    await this.#beans.load();
  }

  /** All advisors. Matches are kept for as long as this gives the same array. */
  protected findCandidateAdvisors(): readonly Advisor[] {
    return this.#beans.list();
  }

  protected isEligibleAdvisorBean(_beanName: string): boolean {
    return true;
  }

  /** Puts the advisors of one bean in running order, outermost first. */
  protected sortAdvisors(advisors: Advisor[]): readonly Advisor[] {
    return sortByOrder(advisors);
  }

  protected override shouldSkip(beanClass: Class, beanName: string): boolean {
    return super.shouldSkip(beanClass, beanName) || this.#beans.usesAsAdvice(beanName);
  }

  protected override mayAdvise(beanClass: Class, beanName: string): boolean {
    // Before all advisors exist, there is no telling.
    if (!this.#prepared) return true;
    return this.#currentSelector().mayAdvise(beanClass, nameToMatch(beanClass, beanName));
  }

  protected override getAdvicesAndAdvisorsForBean(
    beanClass: Class,
    beanName: string,
    methods: readonly Method[],
  ): readonly Advisor[] | undefined {
    const advisors = this.#currentSelector().select(beanClass, nameToMatch(beanClass, beanName), methods);
    return advisors.length > 0 ? advisors : undefined;
  }

  get #beans(): AdvisorBeans {
    return (this.#advisorBeans ??= new AdvisorBeans(this.beanFactory, (name) => this.isEligibleAdvisorBean(name)));
  }

  #currentSelector(): AdvisorSelector {
    const candidates = this.findCandidateAdvisors();
    if (this.#selector?.candidates !== candidates) {
      this.#selector = new AdvisorSelector(
        candidates,
        (advisors) => this.sortAdvisors(advisors),
        this.beanFactory.classPath,
      );
    }
    return this.#selector;
  }
}
