import type { Class } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { isObject } from '../../support/plain-object.js';
import { isFactoryBean } from '../callbacks.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { Step, Task } from '../scheduling/creation.js';
import { BeanJob, type BeanSource } from './bean-job.js';
import type { Destroyer } from './destroyer.js';
import { EarlyReference } from './early-reference.js';
import type { FactoryParts } from './factory-parts.js';
import { Initializer } from './initializer.js';
import { Injector } from './injector.js';
import { Instantiator } from './instantiator.js';
import { overrideMethod } from './method-overrides.js';
import { Populator, POST_PROCESSING } from './populator.js';
import { RecipeRecorder } from './recipe.js';
import { ValueResolver } from './value-resolver.js';

/** The hooks that see each instance, and so cannot be left out of a repeated creation. */
const INSTANCE_HOOKS = [
  'postProcessAfterInstantiation',
  'postProcessProperties',
  'postProcessBeforeInitialization',
  'postProcessAfterInitialization',
] as const;

const DESTROY_METHOD: Step = { description: 'its destroy method' };

/** One bean's way from its definition to the object that others get. */
export class BeanCreator {
  readonly injector: Injector;
  readonly populator: Populator;
  readonly initializer: Initializer;
  readonly #values: ValueResolver;
  readonly #instantiator: Instantiator;

  constructor(
    private readonly parts: FactoryParts,
    beans: BeanSource,
    private readonly destroyer: Destroyer,
  ) {
    this.#values = new ValueResolver(parts, beans);
    this.injector = new Injector(parts, beans, this.#values);
    this.#instantiator = new Instantiator(parts, this.#values, this.injector);
    this.populator = new Populator(parts, this.#values, this.injector);
    this.initializer = new Initializer(parts);
  }

  *create(record: BeanRecord, args?: readonly unknown[]): Task<unknown> {
    const { logger, scheduler, shortcuts } = this.parts;
    const repeatable = record.scope === 'prototype' && !args && !shortcuts.recipes.has(record);
    const job = new BeanJob(record, scheduler.current!, repeatable ? new RecipeRecorder(record, logger) : undefined);
    const { version } = shortcuts;
    let bean;
    try {
      bean = yield* this.#build(job, args);
    } catch (error) {
      throw job.explain(error);
    }
    const recipe = job.creation.hasWaited || job.creation.holds ? undefined : job.recipe?.finish();
    if (recipe && version === shortcuts.version) shortcuts.recipes.set(record, recipe);
    return bean;
  }

  processorsFor(record: BeanRecord, beanClass: Class | undefined): readonly AnyBeanPostProcessor[] {
    return record.definition.synthetic || !beanClass ? [] : this.parts.processors.applicableTo(beanClass, record.name);
  }

  *#build(job: BeanJob, args: readonly unknown[] | undefined): Task<unknown> {
    const { record } = job;
    const { classPath } = this.parts;
    if (record.definition.dependsOn) yield* this.#createDependsOn(record.definition.dependsOn, job);
    job.at(undefined);
    const loading = job.creation.lookup.async ? record.loadClass(classPath) : undefined;
    if (loading) yield loading;
    const namedClass = record.beanClass(classPath);
    const substitute = this.#mayBeSubstituted(record) ? yield* this.#substitute(job, namedClass) : undefined;
    if (substitute != null) return substitute;

    const raw = yield* this.#instantiator.instantiate(job, args);
    if (!isObject(raw)) return raw;
    const processors = this.processorsFor(record, classOf(raw));
    this.#prepare(raw, job, processors);
    const needsPopulating = this.populator.hasWorkFor(raw, record, processors);
    if (needsPopulating || this.initializer.hasWorkFor(raw, record, processors))
      return yield* this.#complete(raw, job, processors, needsPopulating);
    this.#registerDisposal(raw, job, processors);
    return raw;
  }

  /** All that follows instantiation. Code runs here that may ask for the bean, and so gets its early reference. */
  *#complete(
    raw: object,
    job: BeanJob,
    processors: readonly AnyBeanPostProcessor[],
    needsPopulating: boolean,
  ): Task<unknown> {
    const { record } = job;
    const early = new EarlyReference(raw, job, processors, this.parts);
    if (needsPopulating) yield* this.populator.populate(raw, job, processors);
    const initialized = yield* this.initializer.initialize(raw, job, processors);
    // From here on the bean has started, so it is destroyed even if a post-processor fails.
    this.#registerDisposal(raw, job, processors);

    job.at(POST_PROCESSING);
    const processed =
      processors.length === 0
        ? initialized
        : yield* this.initializer.postProcess('postProcessAfterInitialization', initialized, job.name, processors);
    const bean = early.reconcile(processed);
    if (bean === raw) return bean;
    this.parts.finder.replaced.add(job.name);
    this.parts.finder.hiddenClasses.set(job.name, classOf(raw));
    if (!record.isSingleton && isObject(bean)) this.parts.originals.set(bean, raw);
    return bean;
  }

  #registerDisposal(raw: object, job: BeanJob, processors: readonly AnyBeanPostProcessor[]): void {
    const { record } = job;
    job.at(DESTROY_METHOD);
    if (record.scope !== 'prototype')
      this.destroyer.register(record, this.destroyer.disposalOf(raw, record, processors));
  }

  *#createDependsOn(names: readonly string[], job: BeanJob): Task<void> {
    for (const name of names) {
      job.at({ description: `depends-on '${name}'`, kind: 'depends-on', wants: name });
      yield* this.#values.bean(name, job);
    }
  }

  /** As in Spring, processors that offered nothing for a definition are not asked about it again. */
  #mayBeSubstituted(record: BeanRecord): boolean {
    return !record.seenByPostProcessors && this.parts.processors.substituters.length > 0;
  }

  /** The object that a post-processor offers in place of the bean, if any does. */
  *#substitute(job: BeanJob, namedClass: Class | undefined): Task<unknown> {
    const { finder, scheduler } = this.parts;
    job.at(POST_PROCESSING);
    const { definition, owner } = job.record;
    const beanClass =
      definition.factoryMethod === undefined ? namedClass : owner ? undefined : finder.classOf(job.name);
    const processors = this.processorsFor(job.record, beanClass);
    for (const processor of processors) {
      const hook = processor.postProcessBeforeInstantiation;
      const substitute = hook && (yield* scheduler.call(processor, hook, beanClass, job.name));
      if (substitute == null) continue;
      job.recipe?.spoil();
      finder.replaced.add(job.name);
      return yield* this.initializer.postProcess('postProcessAfterInitialization', substitute, job.name, processors);
    }
    return undefined;
  }

  #prepare(raw: object, job: BeanJob, processors: readonly AnyBeanPostProcessor[]): void {
    const { record } = job;
    const { methodOverrides } = record.definition;
    job.at(undefined);
    if (methodOverrides) for (const override of methodOverrides) overrideMethod(raw, record, override, this.parts);
    job.at(POST_PROCESSING);
    if (!record.seenByPostProcessors) {
      for (const processor of processors)
        processor.postProcessMergedBeanDefinition?.(record.definition, classOf(raw), job.name);
      record.seenByPostProcessors = true;
    }
    if (job.recipe && (processors.some(seesInstances) || methodOverrides?.length || isFactoryBean(raw)))
      job.recipe.spoil();
  }
}

function seesInstances(processor: AnyBeanPostProcessor): boolean {
  return INSTANCE_HOOKS.some((hook) => processor[hook]);
}
