import { type ConfigurableListableBeanFactory, declaresInterface, Ordered, orderOf } from '@vernal/core';
import type { Advisor } from '../advice/advisor.js';
import { loadBeans } from '../autoproxy/awaiting-beans.js';
import { AdvisedSupport } from '../proxy/advised-support.js';
import { stateOf } from '../proxy/proxy-state.js';
import { AspectJPointcutAdvisor } from './advice/aspect-advisor.js';
import { sortByPrecedence } from './precedence.js';

/**
 * Only its instance knows the order of an `Ordered` aspect, and that instance may depend on beans that it advises.
 * So such aspects are created first. Until one exists it goes last, and the proxies made meanwhile are sorted again.
 */
export class OrderedAspects {
  /** How many calls of `create` are under way. */
  #creating = 0;
  readonly #provisional = new Set<AdvisedSupport>();

  constructor(private readonly beanFactory: ConfigurableListableBeanFactory) {}

  /** Gives whether there were any to create, in which case what was sorted before is out of date. */
  async create(candidates: readonly Advisor[]): Promise<boolean> {
    const names = new Set(candidates.flatMap((advisor) => this.#awaitedAspectOf(advisor) ?? []));
    if (names.size === 0) return false;
    this.#creating++;
    try {
      await loadBeans(this.beanFactory, [...names]);
    } finally {
      this.#creating--;
    }
    for (const advised of this.#provisional) this.#sortAgain(advised, candidates);
    if (this.#creating === 0) this.#provisional.clear();
    return true;
  }

  sort(advisors: readonly Advisor[]): Advisor[] {
    return sortByPrecedence(advisors, (advisor) =>
      this.#creating > 0 && this.#awaitedAspectOf(advisor) ? undefined : orderOf(advisor),
    );
  }

  /** Hears of each bean as it is handed out. */
  note(bean: unknown): void {
    const advised = this.#creating > 0 && stateOf(bean)?.advised;
    if (advised instanceof AdvisedSupport) this.#provisional.add(advised);
  }

  #awaitedAspectOf(advisor: Advisor): string | undefined {
    if (!(advisor instanceof AspectJPointcutAdvisor) || advisor.order !== undefined) return undefined;
    const { aspectName, aspectClass } = advisor;
    const isAwaited =
      declaresInterface(aspectClass, Ordered) &&
      this.beanFactory.isSingleton(aspectName) &&
      !advisor.declaration.aspect.existingInstance?.();
    return isAwaited ? aspectName : undefined;
  }

  /** Advisors that came from elsewhere keep their places. */
  #sortAgain(advised: AdvisedSupport, candidates: readonly Advisor[]): void {
    const present = advised.getAdvisors();
    const sorted = this.sort(candidates.filter((advisor) => present.includes(advisor)));
    const { frozen } = advised;
    advised.frozen = false;
    for (const [position, advisor] of present.entries()) {
      const wanted = candidates.includes(advisor) ? sorted.shift()! : advisor;
      if (wanted === advisor) continue;
      advised.removeAdvisor(position);
      advised.addAdvisor(position, wanted);
    }
    advised.frozen = frozen;
  }
}
