import type { FactoryParts } from '../beans/creation/factory-parts.js';
import { type DefaultListableBeanFactory, partsOf } from '../beans/default-listable-bean-factory.js';
import type { BeanRecord } from '../beans/registry/bean-record.js';
import { type AbstractApplicationContext, prepareContext } from '../context/abstract-application-context.js';
import { EventListener } from '../context/annotation/event-listener.js';
import { ListenerMethod } from '../context/annotation/listener-method.js';
import { annotatedMembers, hasAnnotations } from '../reflect/annotations.js';
import type { Logger } from '../support/logger.js';
import { type BeanFacts, FactFinder } from './bean-facts.js';
import { BeanPlan } from './bean-plan.js';
import { ConstructionPolicy } from './construction-policy.js';
import { findCycles } from './cycles.js';
import type { Cycle, Injection, Problem } from './findings.js';
import { locationIn } from './problem-log.js';
import { Recovery } from './recovery.js';
import { type ProxiedInterfaces, ValueSketcher } from './value-sketcher.js';

/** A bean, and all that it will be given. */
export interface PlannedBean extends BeanFacts {
  readonly injections: readonly Injection[];
}

/**
 * Starts a context as far as its definitions and post-processors, going on after each failure, and then plans the
 * beans in place of creating them. Call `prepare`, `plan` and `problems`, in that order.
 */
export class DryRun {
  readonly context: AbstractApplicationContext;
  readonly recovery: Recovery;
  readonly #parts: FactoryParts;
  readonly #policy: ConstructionPolicy;

  /** `allowed` names ordinary beans to construct all the same. */
  constructor(createContext: (logger: Logger) => AbstractApplicationContext, allowed: Iterable<string> = []) {
    this.context = createContext({
      warn: (message) =>
        this.recovery.log.add({ severity: 'warning', code: 'container', message, location: locationIn(message) }),
    });
    this.#parts = partsOf(this.beanFactory);
    this.#policy = new ConstructionPolicy(this.#parts, allowed);
    this.recovery = new Recovery(this.#parts);
    this.#parts.inspector = {
      standInFor: (record, wantsFactory) => this.#policy.standInFor(record, wantsFactory),
      noteFailure: (error, culprit) => this.recovery.noteFailure(error, culprit),
    };
  }

  get beanFactory(): DefaultListableBeanFactory {
    return this.context.getBeanFactory();
  }

  /** The beans that the container's own parts could not do without: a factory post-processor's, and ordered aspects. */
  get neededBeans(): string[] {
    const ordered = this.#policy.uses.filter(({ member }) => member === 'getOrder');
    return [...this.recovery.needed, ...ordered.map(({ bean }) => bean)];
  }

  async prepare(): Promise<void> {
    await prepareContext(this.context);
    await this.beanFactory.loadBeanClasses();
    this.recovery.salvageDefinitions();
  }

  /** Plans each bean that is not abstract, with its inner beans after it. */
  async plan(interfacesOf: ProxiedInterfaces): Promise<{ beans: PlannedBean[]; cycles: Cycle[] }> {
    const { recovery } = this;
    const parts = this.#parts;
    await this.#createVernalsBeans();
    const facts = new FactFinder(parts);
    const values = new ValueSketcher(parts, facts, interfacesOf);
    const planning = { parts, values, recovery, mayReplaceBeans: this.#policy.mayReplaceBeans };
    const plans = new Map<string, BeanPlan>();
    const pending = this.#records().toReversed();
    for (let record; (record = pending.pop());) {
      const plan = await new BeanPlan(await facts.of(record), planning).make();
      await plan.wiring.attempt({ point: 'annotations' }, () => this.#checkListeners(plan.facts));
      plans.set(record.name, plan);
      pending.push(...plan.wiring.innerBeans.toReversed());
    }
    const beans = [...plans.values()].map((plan) => ({ ...plan.facts, injections: plan.wiring.injections }));
    const needs = beans.flatMap(({ injections }) => injections.filter(({ phase }) => phase !== 'use'));
    for (const name of new Set(needs.flatMap((each) => each.beans)))
      for (const problem of plans.get(name)?.wiring.faultsIfInjected ?? []) recovery.log.add(problem);
    return { beans, cycles: findCycles(plans, recovery.log) };
  }

  /** Each fault once, and none that only follows from another, with the caller's own findings. */
  problems(others: readonly Problem[]): Problem[] {
    const { log } = this.recovery;
    this.recovery.settle();
    for (const problem of others) log.add(problem);
    return log.all;
  }

  #records(): BeanRecord[] {
    const { catalog } = this.#parts;
    const records = catalog.definitionNames().map((name) => catalog.record(name)!);
    return records.filter(({ definition }) => !definition.abstract);
  }

  /** Only a `ProxyFactoryBean` or a `<util:constant>` itself can tell its type, and its faults. */
  async #createVernalsBeans(): Promise<void> {
    const { predictor } = this.#parts;
    for (const record of this.#records().filter(
      ({ name, isSingleton }) => isSingleton && !this.recovery.broken.has(name),
    )) {
      const uses = this.#policy.uses.length;
      try {
        if (this.#policy.isVernals(record, predictor.declaredTypeOf(record)))
          await this.beanFactory.getBeanAsync(record.name);
      } catch (error) {
        if (this.#policy.uses.length === uses) this.recovery.report(error, undefined, record.location);
      }
    }
  }

  #checkListeners({ beanClass }: BeanFacts): void {
    const readsAnnotations = this.#parts.processors.all.some((each) => each.postProcessInjectionMetadata);
    if (!readsAnnotations || !beanClass || !hasAnnotations(beanClass)) return;
    for (const member of annotatedMembers(beanClass, EventListener))
      void new ListenerMethod(member, beanClass, () => undefined, this.context);
  }
}
