import type { Class, ClassPath } from '@vernal/core';
import { acceptsClass, canApply, dependsOnBeanName, introductionsFor } from '../advice/advisor-matching.js';
import { type Advisor, isIntroductionAdvisor } from '../advice/advisor.js';
import { resolveInterface } from '../pointcut/interface-types.js';
import type { Method } from '../pointcut/method.js';
import { type AdvisedSubject, plainSubject } from '../pointcut/pointcut.js';
import { sameItems } from '../proxy/prototype-cache.js';
import { methodsIntroducedBy } from '../proxy/proxy-plan.js';

/** What is known of one class, whatever its beans are called. */
interface ClassMatch {
  readonly subject: AdvisedSubject;
  readonly introducedMethods: readonly Method[];
  /** The advisors that accept the class, and those that can tell only from a bean's name. */
  readonly remaining: readonly Advisor[];
  /** By bean name, if that matters. */
  readonly selections: Map<
    string | undefined,
    { readonly methods: readonly Method[]; readonly advisors: readonly Advisor[] }
  >;
}

/** Picks the advisors for a bean from a fixed list: by class first, and once for each class. */
export class AdvisorSelector {
  readonly #byClass = new WeakMap<Class, ClassMatch>();
  readonly #introductions: readonly Advisor[];
  readonly #byName: ReadonlySet<Advisor>;

  constructor(
    readonly candidates: readonly Advisor[],
    private readonly sort: (advisors: Advisor[]) => readonly Advisor[],
    private readonly classPath: ClassPath,
  ) {
    this.#introductions = candidates.filter(isIntroductionAdvisor);
    this.#byName = new Set(candidates.filter(dependsOnBeanName));
  }

  /** False if every advisor rejects the bean by its class or name. Its methods may not all be known yet. */
  mayAdvise(beanClass: Class, beanName: string): boolean {
    const { remaining, subject } = this.#matchClass(beanClass);
    const named = { ...subject, beanName };
    return remaining.some((advisor) => !this.#byName.has(advisor) || acceptsClass(advisor, named));
  }

  /** Outermost first. */
  select(beanClass: Class, beanName: string, methods: readonly Method[]): readonly Advisor[] {
    const match = this.#matchClass(beanClass);
    if (match.remaining.length === 0) return match.remaining;
    const key = this.#byName.size > 0 ? beanName : undefined;
    const known = match.selections.get(key);
    if (known && sameItems(known.methods, methods)) return known.advisors;

    const subject = { ...match.subject, beanName: key };
    const allMethods = [...methods, ...match.introducedMethods];
    const eligible = match.remaining.filter((advisor) => canApply(advisor, subject, allMethods));
    const advisors = eligible.length > 1 ? this.sort(eligible) : eligible;
    match.selections.set(key, { methods, advisors });
    return advisors;
  }

  #matchClass(beanClass: Class): ClassMatch {
    const known = this.#byClass.get(beanClass);
    if (known) return known;
    const introductions = introductionsFor(this.#introductions, plainSubject(beanClass));
    const introducedInterfaces = introductions
      .flatMap((each) => each.getInterfaces())
      .map((each) => resolveInterface(each, this.classPath));
    const subject = { ...plainSubject(beanClass), introducedInterfaces };
    const remaining = this.candidates.filter((advisor) => this.#byName.has(advisor) || acceptsClass(advisor, subject));
    const match = {
      subject,
      remaining,
      introducedMethods: methodsIntroducedBy(introductions, beanClass, this.classPath),
      selections: new Map(),
    };
    this.#byClass.set(beanClass, match);
    return match;
  }
}
