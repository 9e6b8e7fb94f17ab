import type { Advisor as LiveAdvisor } from '@vernal/aop';
import {
  type AdvisorDescription,
  describeAdvisor,
  describeExistingProxy,
  describeProxy,
  describeWeaving,
  inspectAdvisors,
  type MatchedAdvisor,
  type ProxyReport,
  wovenAdvisors,
} from '@vernal/aop/tooling';
import { classOf, declarationOf, formatType } from '@vernal/core';
import type { BeanFacts, DryRun } from '@vernal/core/tooling';
import type { AdvisedMethod, Advisor, Problem, Proxy } from './model.js';

/** Asks AOP which proxy and which advice each bean would get. */
export class AdviceFinder {
  readonly #rows: AdvisorDescription[];
  readonly #proxies = new Map<string, ProxyReport | undefined>();
  readonly #matched = new Set<LiveAdvisor>();
  /** The beans that may get advice which cannot be told. */
  readonly #unknown: string[] = [];
  #hasFailed = false;

  static async of(run: DryRun): Promise<AdviceFinder> {
    const { advisors, problems } = await inspectAdvisors(run.beanFactory);
    for (const problem of problems) run.recovery.report(problem, 'aspect');
    return new AdviceFinder(run, advisors);
  }

  private constructor(
    private readonly run: DryRun,
    rows: AdvisorDescription[],
  ) {
    this.#rows = rows;
  }

  /** Complete once every bean has been described. */
  get advisors(): Advisor[] {
    const { beanFactory } = this.run;
    return this.#rows.map((row) => {
      const bean = [row.aspect, row.beanName].find(
        (name) => name !== undefined && beanFactory.containsBeanDefinition(name),
      );
      const kind = row.kind.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`) as Advisor['kind'];
      return { kind, label: labelOf(row), bean, pointcut: row.expression, location: row.source };
    });
  }

  proxyOf(facts: BeanFacts): ProxyReport | undefined {
    const { name } = facts.record;
    if (!this.#proxies.has(name)) {
      this.#proxies.set(name, undefined);
      this.#proxies.set(
        name,
        this.#attempt(() => this.#findProxy(facts)),
      );
    }
    return this.#proxies.get(name);
  }

  describe(facts: BeanFacts): Proxy | undefined {
    const { beanClass, record } = facts;
    if (record.definition.decoratedBean !== undefined) return { kind: 'scoped', interfaces: [], methods: [] };
    const proxy = this.proxyOf(facts);
    const woven = (beanClass && this.#attempt(() => describeWeaving(this.run.beanFactory, beanClass))) || new Map();
    for (const each of [proxy, this.#proxyOfFactory(facts)])
      for (const advisor of each?.advisors ?? []) this.#matched.add(advisor);
    if (!proxy && woven.size === 0) return undefined;
    const names = new Set([...(proxy?.methods.keys() ?? []), ...woven.keys()]);
    const methods = [...names].map((name): AdvisedMethod => {
      const chain: MatchedAdvisor[] = [...(proxy?.methods.get(name) ?? []), ...(woven.get(name) ?? [])];
      return {
        name,
        advice: chain.map(({ advisor, test }) => ({
          advisor: this.#indexOf(advisor),
          conditional: test !== undefined,
        })),
      };
    });
    const interfaces = proxy?.interfaces.map(formatType) ?? [];
    return { kind: proxy?.kind ?? 'woven', interfaces, methods: methods.filter(({ advice }) => advice.length > 0) };
  }

  labelOf(advisor: LiveAdvisor): string {
    return labelOf(this.#rows.find((row) => row.advisor === advisor) ?? describeAdvisor(advisor));
  }

  /** Warns of the pointcuts that no bean met. */
  unmatchedPointcuts(): Problem[] {
    if (this.#hasFailed || this.run.recovery.lost.has('beans')) return [];
    const unknown = this.#unknown
      .slice(0, 3)
      .map((name) => `'${name}'`)
      .join(' or ');
    const doubt = unknown && `\nThis is no fault if it matches ${unknown}, whose class shows only once it exists.`;
    // Weaving also reaches objects that are no beans.
    const woven = new Set(wovenAdvisors(this.run.beanFactory).flatMap(({ description }) => description ?? []));
    return this.#rows
      .filter(
        ({ advisor, expression }) =>
          expression !== undefined && !this.#matched.has(advisor) && !woven.has(advisor.description!),
      )
      .map((row) => ({
        severity: 'warning',
        code: 'unmatched-pointcut',
        message:
          `The pointcut of ${labelOf(row)} matches no method of any bean, so its advice never runs: ${row.expression!.replaceAll(/\s+/g, ' ')}\n` +
          "Check its names and its profile. '*' does not cross a dot; '..' does." +
          doubt,
        location: row.source,
      }));
  }

  #findProxy(facts: BeanFacts): ProxyReport | undefined {
    const { record, beanClass, isFactoryBean } = facts;
    const { beanFactory } = this.run;
    const { synthetic, role, decoratedBean } = record.definition;
    const made =
      isFactoryBean &&
      beanFactory.containsSingleton(record.name) &&
      describeExistingProxy(beanFactory.getBean(record.name));
    if (made) return made;
    if (synthetic || role === 'infrastructure' || decoratedBean !== undefined) return undefined;
    if (beanClass)
      return declarationOf(beanClass).global ? undefined : describeProxy(beanFactory, beanClass, record.name);
    if (classIsUnknown(facts) && !this.run.recovery.broken.has(record.name)) this.#unknown.push(record.name);
    return undefined;
  }

  /** A `FactoryBean` itself can be advised too. */
  #proxyOfFactory({ isFactoryBean, ownClass, record }: BeanFacts): ProxyReport | undefined {
    if (!isFactoryBean || !ownClass || record.definition.synthetic) return undefined;
    return this.#attempt(() => describeProxy(this.run.beanFactory, ownClass, record.name));
  }

  #attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.#hasFailed = true;
      this.run.recovery.report(error, 'aspect');
      return undefined;
    }
  }

  /** An advisor that is no bean, such as the wrapper of a plain interceptor, is listed when it is first met. */
  #indexOf(advisor: LiveAdvisor): number {
    const index = this.#rows.findIndex((row) => row.advisor === advisor);
    return index >= 0 ? index : this.#rows.push(describeAdvisor(advisor)) - 1;
  }
}

/** Whether it is an object whose class shows only once it exists. */
export function classIsUnknown({ beanClass, type }: BeanFacts): boolean {
  if (beanClass !== undefined) return false;
  return (
    type === undefined || (type.kind === 'reference' && !type.declaration.global && type.declaration.kind !== 'enum')
  );
}

function labelOf({ advisor, aspect, method, beanName }: AdvisorDescription): string {
  if (method !== undefined) return `${aspect}.${method}`;
  const ownName = beanName?.startsWith('org.springframework.') ? undefined : beanName;
  return aspect ?? ownName ?? advisor.description ?? declarationOf(classOf(advisor.getAdvice() as object)).name;
}
