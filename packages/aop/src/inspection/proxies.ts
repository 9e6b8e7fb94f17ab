import type { Class, ConfigurableListableBeanFactory, ReferenceType } from '@vernal/core';
import { acceptsClass, matchAdvisors, type MatchedAdvisor } from '../advice/advisor-matching.js';
import { type Advisor, isIntroductionAdvisor } from '../advice/advisor.js';
import { wovenAspects } from '../advice/woven-advice.js';
import { sortByPrecedence } from '../aspectj/precedence.js';
import { AbstractAutoProxyCreator } from '../autoproxy/abstract-auto-proxy-creator.js';
import type { Method } from '../pointcut/method.js';
import { declaredMethodsOf } from '../pointcut/methods-of.js';
import type { ProxyPlan } from '../proxy/proxy-plan.js';
import { stateOf } from '../proxy/proxy-state.js';
import { LoadTimeWeaver } from '../weaving/load-time-weaver.js';
import { wovenSubject } from '../weaving/woven-method.js';

/** The advice of a bean's methods, by their names, outermost first. */
export type AdviceByMethod = ReadonlyMap<string, readonly MatchedAdvisor[]>;

/** A bean's proxy, as a report shows it. */
export interface ProxyReport {
  readonly kind: 'class' | 'interface';
  readonly targetClass: Class;
  readonly interfaces: readonly ReferenceType[];
  /** All that apply, introductions too. */
  readonly advisors: readonly Advisor[];
  readonly methods: AdviceByMethod;
  /** The advice that matches methods which an interface proxy does not show, and so never runs. */
  readonly hiddenMethods: AdviceByMethod;
}

/** The proxy that the factory's auto-proxy creators would give a bean. A later creator's advice goes outside. */
export function describeProxy(
  beanFactory: ConfigurableListableBeanFactory,
  beanClass: Class,
  beanName: string,
): ProxyReport | undefined {
  const creators = beanFactory.getBeanPostProcessors().filter((each) => each instanceof AbstractAutoProxyCreator);
  const plans = creators.flatMap((creator) => creator.describeProxy(beanClass, beanName) ?? []);
  return plans.length === 0 ? undefined : reportOf(plans.toReversed());
}

/** The report of a proxy that exists, such as a `ProxyFactoryBean`'s. */
export function describeExistingProxy(bean: unknown): ProxyReport | undefined {
  const plan = stateOf(bean)?.plan;
  return plan && reportOf([plan]);
}

/** The advice that is woven into the methods of a class. */
export function describeWeaving(beanFactory: ConfigurableListableBeanFactory, beanClass: Class): AdviceByMethod {
  const advisors = wovenAdvisors(beanFactory);
  const methods =
    advisors.length === 0 ? [] : declaredMethodsOf(beanClass).filter((each) => wovenAspects.has(each.implementation!));
  return byName(
    methods.map((method) => {
      const subject = wovenSubject(method, beanClass);
      return [
        method,
        matchAdvisors(sortByPrecedence(advisors.filter((each) => acceptsClass(each, subject))), method, subject),
      ];
    }),
  );
}

export function wovenAdvisors(beanFactory: ConfigurableListableBeanFactory): Advisor[] {
  return beanFactory.getBeanPostProcessors().flatMap((each) => (each instanceof LoadTimeWeaver ? each.advisors : []));
}

function reportOf(plans: readonly ProxyPlan[]): ProxyReport {
  const { targetClass } = plans[0]!.subject;
  const hidden = (plan: ProxyPlan): [Method, MatchedAdvisor[]][] =>
    declaredMethodsOf(targetClass)
      .filter(({ name }) => !plan.exposes(name))
      .map((method) => [method, plan.advisorsFor(method)]);
  const interfaces = new Map(plans.flatMap((plan) => plan.interfaces).map((type) => [type.declaration, type]));
  return {
    kind: plans.some(({ kind }) => kind === 'class') ? 'class' : 'interface',
    targetClass,
    interfaces: [...interfaces.values()],
    advisors: [...new Set(plans.flatMap((plan) => [...plan.methods.values()].flat().map(({ advisor }) => advisor)))],
    methods: byName(plans.flatMap((plan) => [...plan.methods])),
    hiddenMethods: byName(plans.flatMap(hidden)),
  };
}

/** No advisor runs twice on one call. Of two places, it keeps the inner. */
function byName(chains: readonly (readonly [Method, readonly MatchedAdvisor[]])[]): AdviceByMethod {
  const merged = new Map<string, readonly MatchedAdvisor[]>();
  for (const [{ name, declaringInterface }, all] of chains) {
    // An introduction passes on the calls of every method but its own.
    const chain = all.filter(({ advisor }) => declaringInterface || !isIntroductionAdvisor(advisor));
    const outer = merged.get(name)?.filter(({ advisor }) => !chain.some((each) => each.advisor === advisor)) ?? [];
    if (outer.length + chain.length > 0) merged.set(name, [...outer, ...chain]);
  }
  return merged;
}
