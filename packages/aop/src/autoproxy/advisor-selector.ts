import type { Class, ClassPath, ReferenceType } from '@vernal/core';
import { acceptsClass, appliesToAny, dependsOnBeanName, introductionsFor } from '../advice/advisor-matching.js';
import { type Advisor, isIntroductionAdvisor } from '../advice/advisor.js';
import { resolveInterface } from '../pointcut/interface-types.js';
import type { Method } from '../pointcut/method.js';
import { type AdvisedSubject, plainSubject } from '../pointcut/pointcut.js';
import { sameItems } from '../proxy/prototype-cache.js';
import { methodsIntroducedBy } from '../proxy/proxy-plan.js';

/** What is known of one class, whatever its beans are called. */
interface ClassMatch {
  readonly introducedInterfaces: readonly ReferenceType[];
  readonly introducedMethods: readonly Method[];
  /** The advisors that accept the class, and those that can tell only from a bean's name. */
  readonly remaining: readonly Advisor[];
  /** By bean name, if that matters. */
  readonly beans: Map<string | undefined, BeanMatch>;
}

interface BeanMatch {
  readonly subject: AdvisedSubject;
  readonly introducedMethods: readonly Method[];
  /** The advisors that accept the class and the name. */
  readonly accepting: readonly Advisor[];
  /** Those that apply to one of these methods. */
  selection: { readonly methods: readonly Method[]; readonly advisors: readonly Advisor[] } | undefined;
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
    return this.#matchBean(beanClass, beanName).accepting.length > 0;
  }

  /** Outermost first. */
  select(beanClass: Class, beanName: string, methods: readonly Method[]): readonly Advisor[] {
    const match = this.#matchBean(beanClass, beanName);
    if (match.accepting.length === 0) return match.accepting;
    if (match.selection && sameItems(match.selection.methods, methods)) return match.selection.advisors;

    const allMethods = methods.concat(match.introducedMethods);
    const eligible = match.accepting.filter((advisor) => appliesToAny(advisor, match.subject, allMethods));
    match.selection = { methods, advisors: eligible.length > 1 ? this.sort(eligible) : eligible };
    return match.selection.advisors;
  }

  #matchBean(beanClass: Class, name: string): BeanMatch {
    const { beans, introducedInterfaces, introducedMethods, remaining } = this.#matchClass(beanClass);
    const beanName = this.#byName.size > 0 ? name : undefined;
    let match = beans.get(beanName);
    if (match) return match;
    const subject = plainSubject(beanClass, beanName, introducedInterfaces);
    const accepting = remaining.filter((advisor) => !this.#byName.has(advisor) || acceptsClass(advisor, subject));
    beans.set(beanName, (match = { subject, introducedMethods, accepting, selection: undefined }));
    return match;
  }

  #matchClass(beanClass: Class): ClassMatch {
    const known = this.#byClass.get(beanClass);
    if (known) return known;
    const introductions = introductionsFor(this.#introductions, plainSubject(beanClass));
    const introducedInterfaces = introductions
      .flatMap((each) => each.getInterfaces())
      .map((each) => resolveInterface(each, this.classPath));
    const subject = plainSubject(beanClass, undefined, introducedInterfaces);
    const remaining = this.candidates.filter((advisor) => this.#byName.has(advisor) || acceptsClass(advisor, subject));
    const match = {
      introducedInterfaces,
      remaining,
      introducedMethods: methodsIntroducedBy(introductions, beanClass, this.classPath),
      beans: new Map(),
    };
    this.#byClass.set(beanClass, match);
    return match;
  }
}
