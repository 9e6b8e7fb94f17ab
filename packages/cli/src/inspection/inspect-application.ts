import type { ProxyReport } from '@vernal/aop/tooling';
import { classType, declarationOf, formatType } from '@vernal/core';
import { DryRun, type PlannedBean } from '@vernal/core/tooling';
import { openApplication, type OpenApplication } from '../application/open-application.js';
import type { SourceLayout } from '../application/source-layout.js';
import type { Target } from '../commands/config-options.js';
import { withStdoutKept } from '../terminal.js';
import { AdviceFinder, classIsUnknown } from './advice-finder.js';
import { findCapturedBeans } from './captured-beans.js';
import type { Application, Bean, Problem } from './model.js';
import { findSelfCalls } from './self-calls.js';

/** The model of an application, and the live types that it was made from. */
export interface Inspection {
  readonly application: Application;
  readonly layout: SourceLayout;
  readonly beans: readonly (PlannedBean & {
    readonly aliases: readonly string[];
    readonly proxy: ProxyReport | undefined;
  })[];
}

/** Works out what starting an application would do, and constructs none of its ordinary beans. */
export async function inspectApplication(target: Target): Promise<Application> {
  return (await inspect(target)).application;
}

export function inspect(target: Target): Promise<Inspection> {
  return withStdoutKept(async () => {
    const opened = await openApplication(target);
    // Only a run shows which beans a factory post-processor really uses. Those are constructed in the next.
    for (const allowed = new Set<string>(); ;) {
      const run = new DryRun(opened.createContext, allowed);
      try {
        const inspection = await inspectRun(run, opened);
        if (run.neededBeans.every((name) => allowed.has(name))) return inspection;
        for (const name of run.neededBeans) allowed.add(name);
      } finally {
        await run.context.close();
      }
    }
  });
}

async function inspectRun(run: DryRun, { layout }: OpenApplication): Promise<Inspection> {
  await run.prepare();
  const advice = await AdviceFinder.of(run);
  const plan = await run.plan((facts) => {
    const proxy = advice.proxyOf(facts);
    return proxy?.kind === 'interface' ? proxy.interfaces : undefined;
  });
  const planned = plan.beans.map((bean) => {
    const aliases = bean.record.owner ? [] : run.beanFactory.getAliases(bean.record.name);
    return { ...bean, aliases, proxy: advice.proxyOf(bean) };
  });
  const beans = planned.map((bean): Bean => ({
    ...describeBean(bean),
    aliases: bean.aliases,
    proxy: advice.describe(bean),
  }));
  const selfCalls = planned.flatMap(({ record, proxy }) =>
    proxy ? findSelfCalls(record.name, proxy, ({ advisor }) => advice.labelOf(advisor)) : [],
  );
  const problems = run
    .problems([...advice.unmatchedPointcuts(), ...findCapturedBeans(beans), ...selfCalls])
    .toSorted(byPlace);
  const application = {
    beans,
    advisors: advice.advisors,
    cycles: plan.cycles,
    problems,
    incomplete: run.recovery.lost.has('beans') || run.recovery.lost.has('properties'),
  };
  return { application, layout, beans: planned };
}

function describeBean(bean: PlannedBean): Omit<Bean, 'aliases' | 'proxy'> {
  const { record, injections } = bean;
  const { className, lazyInit = false, primary = false } = record.definition;
  const type = bean.type ?? (bean.beanClass && classType(bean.beanClass));
  return {
    name: record.name,
    scope: record.scope,
    lazy: lazyInit,
    primary,
    role: isInfrastructure(bean) ? 'infrastructure' : 'application',
    owner: record.owner?.name,
    type: type && formatType(type),
    className,
    madeBy: makerOf(bean),
    location: record.location ?? record.owner?.location,
    injections,
    classIsUnknown: classIsUnknown(bean) || undefined,
  };
}

/** Vernal's own classes, apart from the factories that make values and proxies for the application. */
function isInfrastructure({ record, ownType, isFactoryBean }: PlannedBean): boolean {
  if (record.definition.role === 'infrastructure') return true;
  const own = ownType?.kind === 'reference' ? ownType : undefined;
  return !isFactoryBean && own?.declaration.packageName === '@vernal/aop' && own.declaration.kind === 'class';
}

function makerOf({ record, executable, ownClass, isFactoryBean }: PlannedBean): string | undefined {
  const { factoryBean, factoryMethod, className, decoratedBean } = record.definition;
  const owner = factoryBean ?? className ?? (executable?.owner && declarationOf(executable.owner).name);
  if (factoryMethod !== undefined) return `${owner}.${factoryMethod}()`;
  if (executable?.kind === 'function') return `${className}()`;
  return isFactoryBean && ownClass && decoratedBean === undefined
    ? `FactoryBean ${declarationOf(ownClass).name}`
    : undefined;
}

function byPlace({ location: a }: Problem, { location: b }: Problem): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
