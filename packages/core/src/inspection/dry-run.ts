import { PropertySourceLoader } from '../annotation/configuration/property-source-loader.js';
import type { FactoryParts, Inspector } from '../beans/creation/factory-parts.js';
import { type DefaultListableBeanFactory, partsOf } from '../beans/default-listable-bean-factory.js';
import type { BeanDefinition } from '../beans/definition/bean-definition.js';
import { predictsMethod } from '../beans/matching/type-predictor.js';
import { PropertiesLoader } from '../beans/placeholder/properties-loader.js';
import type { BeanRecord } from '../beans/registry/bean-record.js';
import { type AbstractApplicationContext, prepareContext } from '../context/abstract-application-context.js';
import { EventListener } from '../context/annotation/event-listener.js';
import { ListenerMethod } from '../context/annotation/listener-method.js';
import { annotatedMembers, hasAnnotations } from '../reflect/annotations.js';
import { messageOf } from '../support/errors.js';
import type { Logger } from '../support/logger.js';
import { type BeanFacts, FactFinder } from './bean-facts.js';
import { BeanPlan } from './bean-plan.js';
import { ConstructionPolicy, NotConstructedException } from './construction-policy.js';
import { findCycles } from './cycles.js';
import type { Cycle, Injection, Problem } from './findings.js';
import { causesOf, codeOf, locationIn, ProblemLog, problemsOf } from './problem-log.js';
import { type Loss, salvageDefinition, salvageElement } from './salvage.js';
import { type ProxiedInterfaces, ValueSketcher } from './value-sketcher.js';

/** A bean, and all that it will be given. */
export interface PlannedBean extends BeanFacts {
  readonly injections: readonly Injection[];
}

/**
 * Starts a context as far as its definitions and post-processors, going on after each failure, and then plans the
 * beans in place of creating them. Call `prepare`, `plan` and `problems`, in that order.
 */
export class DryRun implements Inspector {
  readonly context: AbstractApplicationContext;
  /** What failures have left the factory without. */
  readonly lost = new Set<Loss | 'placeholders'>();
  readonly #parts: FactoryParts;
  readonly #policy: ConstructionPolicy;
  readonly #log = new ProblemLog();
  readonly #broken = new Set<string>();
  /** Failures of what does run. A bean's plan may give the same fault a better place. */
  readonly #failures: Problem[] = [];
  readonly #needed = new Set<string>();

  /** `allowed` names ordinary beans to construct all the same. */
  constructor(createContext: (logger: Logger) => AbstractApplicationContext, allowed: Iterable<string> = []) {
    this.context = createContext({
      warn: (message) =>
        this.#log.add({ severity: 'warning', code: 'container', message, location: locationIn(message) }),
    });
    this.#parts = partsOf(this.beanFactory);
    this.#policy = new ConstructionPolicy(this.#parts, allowed);
    this.#parts.inspector = this;
  }

  get beanFactory(): DefaultListableBeanFactory {
    return this.context.getBeanFactory();
  }

  /** The beans that the container's own parts could not do without: a factory post-processor's, and ordered aspects. */
  get neededBeans(): string[] {
    const ordered = this.#policy.uses.filter(({ member }) => member === 'getOrder');
    return [...this.#needed, ...ordered.map(({ bean }) => bean)];
  }

  /** Whether a fault may have cost beans or advice. */
  get isIncomplete(): boolean {
    return this.lost.has('beans') || this.lost.has('advice');
  }

  async prepare(): Promise<void> {
    await prepareContext(this.context);
    await this.beanFactory.loadBeanClasses();
    this.#salvageDefinitions();
  }

  standInFor(record: BeanRecord, wantsFactory: boolean): object | undefined {
    return this.#policy.standInFor(record, wantsFactory);
  }

  noteFailure(error: unknown, culprit: unknown): void {
    const problems = problemsOf(error);
    if (problems[0]?.code === 'xml') return this.#salvageXml(problems);
    const isAllPlaceholders =
      culprit instanceof PropertiesLoader &&
      problems.every(({ code, bean }) => code === 'placeholder' && !bean) &&
      this.#parts.valueResolvers.length > 0;
    const losses = isAllPlaceholders ? (['placeholders'] as const) : this.#lossesOf(culprit);
    for (const loss of losses) this.lost.add(loss);
    if (losses.length > 0) for (const { bean } of this.#policy.uses) this.#needed.add(bean);
    if (isAllPlaceholders) for (const problem of problems) this.#log.add(problem);
    else this.report(error);
  }

  /** Takes a failure of something that runs before the ordinary beans, such as an advisor. */
  report(error: unknown, code?: string): void {
    const isOnlyDry = causesOf(error).some((each) => each instanceof NotConstructedException);
    for (const problem of problemsOf(error, code))
      this.#failures.push(isOnlyDry ? { ...problem, severity: 'warning', code: 'not-checked' } : problem);
  }

  /** Plans each bean that is not abstract, with its inner beans after it. */
  async plan(interfacesOf: ProxiedInterfaces): Promise<{ beans: PlannedBean[]; cycles: Cycle[] }> {
    const parts = this.#parts;
    await this.#createVernalsBeans();
    const facts = new FactFinder(parts);
    const values = new ValueSketcher(parts, facts, interfacesOf);
    const planning = { parts, values, log: this.#log, broken: this.#broken, lost: this.lost };
    const plans = new Map<string, BeanPlan>();
    const pending = this.#records().toReversed();
    for (let record; (record = pending.pop());) {
      const plan = await new BeanPlan(await facts.of(record), planning).make();
      await plan.wiring.attempt({ point: 'annotations' }, () => this.#checkListeners(plan.facts));
      plans.set(record.name, plan);
      pending.push(...plan.wiring.innerBeans.toReversed());
    }
    const beans = [...plans.values()].map((plan) => ({ ...plan.facts, injections: plan.wiring.injections }));
    const injected = new Set(
      beans.flatMap(({ injections }) => injections.flatMap((each) => (each.phase === 'use' ? [] : each.beans))),
    );
    for (const name of injected)
      for (const problem of plans.get(name)?.wiring.faultsIfInjected ?? []) this.#log.add(problem);
    return { beans, cycles: findCycles(plans, this.#log) };
  }

  /** Each fault once, and none that only follows from another. */
  problems(warnings: readonly Problem[]): Problem[] {
    for (const warning of warnings) this.#log.add(warning);
    const hasLostText = this.lost.has('placeholders') || this.lost.has('properties');
    for (const problem of this.#failures.splice(0)) {
      const { message, code } = problem;
      const follows =
        [...this.#broken].some((name) => message.includes(`'${name}'`)) ||
        (hasLostText && code !== 'placeholder' && message.includes('${')) ||
        (code === 'missing-bean' &&
          this.lost.has('beans') &&
          this.#log.all.some(({ severity }) => severity === 'error'));
      if (!follows && !this.#log.explains(problem)) this.#log.add({ ...problem, bean: undefined });
    }
    return this.#log.all;
  }

  #records(): BeanRecord[] {
    const { catalog } = this.#parts;
    return catalog
      .definitionNames()
      .map((name) => catalog.record(name)!)
      .filter(({ definition }) => !definition.abstract);
  }

  #lossesOf(culprit: unknown): Loss[] {
    if (culprit instanceof PropertiesLoader || culprit instanceof PropertySourceLoader) return ['properties'];
    if (typeof culprit !== 'string') return ['beans', 'properties'];
    const type = this.#parts.predictor.typeOf(culprit);
    if (typeof type === 'function' && type.prototype instanceof PropertiesLoader) return ['properties'];
    const changesDefinitions = ['postProcessBeanFactory', 'postProcessBeanDefinitionRegistry'].some(
      (method) => type && predictsMethod(type, method),
    );
    return changesDefinitions ? ['beans', 'properties'] : [];
  }

  #salvageXml(problems: readonly Problem[]): void {
    for (const problem of problems) {
      this.#log.add(problem);
      const { names, loss } = salvageElement(this.#parts, problem.location!);
      for (const name of names) this.#broken.add(name);
      if (loss) this.lost.add(loss);
      if (loss === 'beans') this.lost.add('properties');
    }
  }

  /** Reports the definitions that cannot be merged or whose classes cannot be loaded, and puts harmless ones in their place. */
  #salvageDefinitions(): void {
    const { catalog, classPath } = this.#parts;
    const salvaged = new Map<string, BeanDefinition>();
    for (const name of catalog.definitionNames()) {
      const lineage = this.#lineageOf(name);
      let definition = lineage[0]!;
      if (this.#broken.has(name)) continue;
      try {
        const record = catalog.record(name)!;
        definition = record.definition;
        if (definition.abstract) continue;
        if (!lineage.some(({ parent }) => parent !== undefined && this.#broken.has(catalog.canonicalName(parent)))) {
          record.beanClass(classPath);
          continue;
        }
      } catch (error) {
        const isClass = codeOf(error) === 'missing-class';
        const atFault =
          (isClass ? lineage.find(({ className }) => className !== undefined) : lineage.at(-1)) ?? definition;
        const cause = messageOf((error as Error).cause ?? error);
        const problem = {
          severity: 'error',
          code: codeOf(error),
          message: `Bean '${name}', ${isClass ? 'class' : 'parent'}: ${cause}`,
          bean: name,
          location: atFault.source,
        } as const;
        const follows =
          (cause.includes('${') && this.lost.size > 0) || (problem.code === 'missing-bean' && this.lost.has('beans'));
        if (!follows) this.#log.add(problem, cause);
      }
      salvaged.set(name, salvageDefinition(definition, classPath));
    }
    for (const [name, definition] of salvaged) {
      catalog.replace(name, definition);
      this.#broken.add(name);
    }
    if (salvaged.size > 0) this.beanFactory.clearMetadataCache();
  }

  /** A definition, and then its parents. */
  #lineageOf(name: string): BeanDefinition[] {
    const { catalog } = this.#parts;
    const lineage = new Set([catalog.definition(name)!]);
    for (const { parent } of lineage) {
      const next = parent === undefined ? undefined : catalog.definition(catalog.canonicalName(parent));
      if (next) lineage.add(next);
    }
    return [...lineage];
  }

  /** Only a `ProxyFactoryBean` or a `<util:constant>` itself can tell its type, and its faults. */
  async #createVernalsBeans(): Promise<void> {
    const { predictor } = this.#parts;
    for (const record of this.#records().filter(({ name, isSingleton }) => isSingleton && !this.#broken.has(name))) {
      const uses = this.#policy.uses.length;
      try {
        const type = predictor.declaredTypeOf(record);
        const isWanted = predictor.isFactoryBean(record.name, type) || record.name === 'conversionService';
        if (isWanted && this.#policy.isVernals(record, type)) await this.beanFactory.getBeanAsync(record.name);
      } catch (error) {
        if (this.#policy.uses.length === uses) this.report(error);
      }
    }
  }

  #checkListeners({ beanClass }: BeanFacts): void {
    const hasListeners =
      beanClass &&
      hasAnnotations(beanClass) &&
      this.#parts.processors.all.some((each) => each.postProcessInjectionMetadata);
    for (const member of hasListeners ? annotatedMembers(beanClass, EventListener) : [])
      void new ListenerMethod(member, beanClass!, () => undefined, this.context);
  }
}
