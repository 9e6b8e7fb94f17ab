import { classOf } from '../../reflect/type-reader.js';
import type { PropertyValues } from '../definition/bean-definition.js';
import type { MemberInjection } from '../injection.js';
import { autowiredProperties, autowireModeOf } from '../matching/autowired-properties.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { Step, Task } from '../scheduling/creation.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import type { Injector } from './injector.js';
import { propertyStep, PropertyWriter, type ResolvedProperty } from './property-writer.js';
import { referencedName, type ValueResolver } from './value-resolver.js';

/** Fills a raw instance: autowired properties, injected members, and the definition's property values. */
export class Populator {
  readonly #writer: PropertyWriter;

  constructor(
    private readonly parts: FactoryParts,
    private readonly values: ValueResolver,
    private readonly injector: Injector,
  ) {
    this.#writer = new PropertyWriter(parts, values);
  }

  /** False for a bean that gets all it needs through its constructor. */
  hasWorkFor(bean: object, { definition }: BeanRecord, processors: readonly AnyBeanPostProcessor[]): boolean {
    const { properties, autowire = 'no' } = definition;
    return (
      properties.size > 0 ||
      (autowire !== 'no' && autowire !== 'constructor') ||
      processors.some((each) => each.postProcessAfterInstantiation ?? each.postProcessProperties) ||
      this.parts.processors.injectionMetadata(classOf(bean)).members.length > 0
    );
  }

  *populate(bean: object, job: BeanJob, processors: readonly AnyBeanPostProcessor[]): Task<void> {
    const { scheduler } = this.parts;
    job.at(POST_PROCESSING);
    for (const processor of processors) {
      const hook = processor.postProcessAfterInstantiation;
      if (hook && (yield* scheduler.call(processor, hook, bean, job.name)) === false) return;
    }
    const autowired = yield* this.#autowire(bean, job);

    let values: PropertyValues | null = job.record.definition.properties;
    job.at(POST_PROCESSING);
    for (const processor of processors) {
      if (!processor.postProcessProperties) continue;
      const result: unknown = yield* scheduler.call(
        processor,
        processor.postProcessProperties,
        new Map(values),
        bean,
        job.name,
      );
      if (result === null) return;
      values = (result as PropertyValues | undefined) ?? values;
    }
    for (const member of this.parts.processors.injectionMetadata(classOf(bean)).members)
      yield* this.#inject(bean, member, job);

    // As in Spring, every value is resolved and converted before the first is set.
    const assignments: Task<void>[] = [];
    for (const [path, value] of values) {
      const step = propertyStep(job, path, referencedName(value));
      job.at(step);
      assignments.push(
        yield* this.#writer.prepare(bean, { path, step, value: yield* this.values.resolve(value, job) }, job),
      );
    }
    for (const property of autowired) assignments.push(yield* this.#writer.prepare(bean, property, job));
    yield* this.#writer.assignAll(assignments, job);
  }

  *#autowire(bean: object, job: BeanJob): Task<ResolvedProperty[]> {
    const { properties } = job.record.definition;
    const autowire = autowireModeOf(job.record.definition, classOf(bean));
    const type = autowire === 'byName' || autowire === 'byType' ? this.#writer.typeOf(bean, job) : undefined;
    if (type?.kind !== 'reference') return [];
    const resolved: ResolvedProperty[] = [];
    for (const [path, dependency] of autowiredProperties(bean, type, autowire, properties)) {
      const value = yield* this.injector.resolve(dependency, job, autowire === 'byName' ? 'reference' : 'autowiring');
      if (value !== undefined) resolved.push({ path, value, step: propertyStep(job, path) });
    }
    return resolved;
  }

  *#inject(bean: object, member: MemberInjection, job: BeanJob): Task<void> {
    const values = [];
    for (const dependency of member.dependencies) values.push(yield* this.injector.resolve(dependency, job));
    if (values.length > 0 && values.every((value) => value === undefined)) return;
    const call = member.inject.bind(member);
    job.did({ kind: 'callFunction', call }, ...values);
    yield* this.parts.scheduler.call(undefined, call, bean, ...values);
  }
}

export const POST_PROCESSING: Step = { description: 'post-processing' };
