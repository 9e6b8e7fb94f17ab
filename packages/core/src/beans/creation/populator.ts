import type { Type } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { UNKNOWN } from '../../reflect/type-relations.js';
import { messageOf } from '../../support/errors.js';
import { orUndefined } from '../convert/choice-conversion.js';
import type { PropertyValues } from '../definition/bean-definition.js';
import { ConversionNotSupportedException } from '../errors.js';
import type { MemberInjection } from '../injection.js';
import { autowiredProperties, autowireModeOf } from '../matching/autowired-properties.js';
import { type WritableProperty, writableProperty } from '../matching/properties.js';
import { asType } from '../matching/type-predictor.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { Step, Task } from '../scheduling/creation.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import { type Injector, REPLACED_BY_PROXY } from './injector.js';
import { forUntypedLibrary } from './library-values.js';
import { followPath, isNestedPath, parsePropertyPath, typeOfHolder } from './property-path.js';
import { referencedName, type ValueResolver } from './value-resolver.js';

interface ResolvedProperty {
  readonly path: string;
  readonly step: Step;
  readonly value: unknown;
}

/** Fills a raw instance: autowired properties, injected members, and the definition's property values. */
export class Populator {
  constructor(
    private readonly parts: FactoryParts,
    private readonly values: ValueResolver,
    private readonly injector: Injector,
  ) {}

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
      assignments.push(yield* this.#prepare(bean, { path, step, value: yield* this.values.resolve(value, job) }, job));
    }
    for (const property of autowired) assignments.push(yield* this.#prepare(bean, property, job));
    yield* this.#assignAll(assignments, job);
  }

  /** As in Spring, a setter that throws does not keep the others from being called. The first failure is reported. */
  *#assignAll(assignments: readonly Task<void>[], job: BeanJob): Task<void> {
    let first: { error: unknown; step: Step | undefined } | undefined;
    for (const assignment of assignments) {
      try {
        yield* assignment;
      } catch (error) {
        const { step } = job.creation;
        first ??= { error, step };
        if (step?.kind !== 'setter') break;
      }
    }
    if (!first) return;
    job.at(first.step);
    throw first.error;
  }

  *#autowire(bean: object, job: BeanJob): Task<ResolvedProperty[]> {
    const { properties } = job.record.definition;
    const autowire = autowireModeOf(job.record.definition, classOf(bean));
    const type = autowire === 'byName' || autowire === 'byType' ? this.#typeOf(bean, job) : undefined;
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

  /** Converts the value, and gives the task that sets it. What a path leads to is not known until its turn. */
  *#prepare(bean: object, property: ResolvedProperty, job: BeanJob): Task<Task<void>> {
    const { path, step, value } = property;
    if (isNestedPath(path)) return this.#setNested(bean, property, job);
    job.at(step);
    parsePropertyPath(path);
    let target: WritableProperty;
    try {
      target = writableProperty(bean, this.#typeOf(bean, job), path);
    } catch (error) {
      return failInTurn(error, step, job);
    }
    const type = target.optional ? orUndefined(target.type, value) : target.type;
    const written = job.record.definition.properties.get(path);
    const held: unknown = typeof value === 'string' ? Object.getOwnPropertyDescriptor(bean, path)?.value : undefined;
    const given = forUntypedLibrary({ written, value, held, place: step.description }, type, job.record, this.parts);
    return this.#set(bean, target, { path, step, value: yield* this.#convert(given, type, path, step) }, job);
  }

  *#set(
    bean: object,
    { key, isSetter }: WritableProperty,
    { step, value }: ResolvedProperty,
    job: BeanJob,
  ): Task<void> {
    const members = bean as Record<string, unknown>;
    job.at({ ...step, kind: 'setter' });
    job.did({ kind: isSetter ? 'callMethod' : 'assign', key }, value);
    if (isSetter) yield* this.parts.scheduler.call(bean, members[key] as (value: unknown) => unknown, value);
    else members[key] = value;
  }

  *#setNested(bean: object, { path, step, value }: ResolvedProperty, job: BeanJob): Task<void> {
    const { conversion, scheduler } = this.parts;
    job.at(step);
    job.recipe?.spoil();
    const target = followPath(bean, this.#typeOf(bean, job), path, (key, type) => conversion.convert(key, type));
    const converted = yield* this.#convert(value, target.type, path, step);
    job.at({ ...step, kind: 'setter' });
    yield* scheduler.call(bean, target.write, converted);
  }

  *#convert(value: unknown, type: Type, path: string, { wants }: Step): Task<unknown> {
    try {
      return yield* this.values.convert(value, type, path);
    } catch (error) {
      const { catalog, finder } = this.parts;
      if (wants === undefined || !finder.replaced.has(catalog.canonicalName(wants))) throw error;
      throw new ConversionNotSupportedException(messageOf(error) + REPLACED_BY_PROXY);
    }
  }

  #typeOf(bean: object, job: BeanJob): Type {
    const declared = classOf(bean) === Object ? this.parts.predictor.declaredTypeOf(job.record) : undefined;
    return typeOfHolder(bean, declared ? asType(declared) : UNKNOWN);
  }
}

export const POST_PROCESSING: Step = { description: 'post-processing' };

export function propertyStep({ record }: Pick<BeanJob, 'record'>, path: string, wants?: string): Step {
  const { source, propertyLines } = record.definition;
  const line = propertyLines?.get(path);
  const location = source && line !== undefined ? { file: source.file, line } : undefined;
  return { description: `property '${path}'`, kind: undefined, location, wants };
}

/** An unknown property fails once those before it are set. */
// oxlint-disable-next-line require-yield
function* failInTurn(error: unknown, step: Step, job: BeanJob): Task<void> {
  job.at(step);
  throw error;
}
