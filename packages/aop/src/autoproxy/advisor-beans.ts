import type { ConfigurableListableBeanFactory } from '@vernal/core';
import { Advisor } from '../advice/advisor.js';
import { DefaultBeanFactoryPointcutAdvisor } from '../advice/pointcut-advisors.js';
import { loadBeans, needsUnfinishedBean } from './awaiting-beans.js';

/** A factory's advisor beans. They are found by their declared types, so no other bean is created to find them. */
export class AdvisorBeans {
  #names: readonly string[] | undefined;
  readonly #created = new Map<string, Advisor>();
  readonly #adviceNames = new Set<string | undefined>();
  #list: readonly Advisor[] = [];

  constructor(
    private readonly beanFactory: ConfigurableListableBeanFactory,
    private readonly isEligible: (beanName: string) => boolean,
  ) {}

  /** Whether all of them exist. Until then, the beans that they depend on get only those that do. */
  get complete(): boolean {
    return this.#created.size === this.#names?.length;
  }

  /** In the order of their definitions. It is the same array until another of them has been created. */
  list(): readonly Advisor[] {
    if (this.complete) return this.#list;
    for (const name of this.#missingNames()) {
      try {
        if (!this.#created.has(name) && !this.beanFactory.isCurrentlyInCreation(name))
          this.#add(name, this.beanFactory.getBean(name));
      } catch (error) {
        if (!needsUnfinishedBean(error, this.beanFactory)) throw error;
      }
    }
    return this.#list;
  }

  async load(): Promise<void> {
    for (const [name, advisor] of await loadBeans(this.beanFactory, this.#missingNames())) this.#add(name, advisor);
    for (const advisor of this.#list.filter((each) => each instanceof DefaultBeanFactoryPointcutAdvisor)) {
      if (!this.beanFactory.isCurrentlyInCreation(advisor.adviceBeanName ?? '')) await advisor.loadAdvice();
    }
  }

  /** Whether an advisor takes this bean as its advice, which must then not be advised itself. */
  usesAsAdvice(beanName: string): boolean {
    return this.#adviceNames.has(beanName);
  }

  #missingNames(): string[] {
    this.#names ??= this.beanFactory
      .getBeanNamesForType(Advisor, { allowEagerInit: false, includeAncestors: true })
      .filter(this.isEligible);
    return this.#names.filter((name) => !this.#created.has(name));
  }

  #add(name: string, bean: unknown): void {
    if (this.#created.has(name)) return;
    this.#created.set(name, bean as Advisor);
    if (bean instanceof DefaultBeanFactoryPointcutAdvisor) this.#adviceNames.add(bean.adviceBeanName);
    this.#list = this.#names!.flatMap((each) => this.#created.get(each) ?? []);
  }
}
