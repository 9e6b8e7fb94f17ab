import type { Type } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { UNKNOWN } from '../../reflect/type-relations.js';
import { messageOf } from '../../support/errors.js';
import { orUndefined } from '../convert/choice-conversion.js';
import { ConversionNotSupportedException } from '../errors.js';
import { type WritableProperty, writableProperty } from '../matching/properties.js';
import { asType } from '../matching/type-predictor.js';
import type { Step, Task } from '../scheduling/creation.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import { REPLACED_BY_PROXY } from './injector.js';
import { forUntypedLibrary } from './library-values.js';
import { followPath, isNestedPath, parsePropertyPath, typeOfHolder } from './property-path.js';
import type { ValueResolver } from './value-resolver.js';

/** A property whose references and expressions have become objects. */
export interface ResolvedProperty {
  readonly path: string;
  readonly step: Step;
  readonly value: unknown;
}

/** Converts values to the types of a bean's properties, and sets them. */
export class PropertyWriter {
  constructor(
    private readonly parts: FactoryParts,
    private readonly values: ValueResolver,
  ) {}

  /** Converts the value, and gives the task that sets it. What a path leads to is not known until its turn. */
  *prepare(bean: object, property: ResolvedProperty, job: BeanJob): Task<Task<void>> {
    const { path, step, value } = property;
    if (isNestedPath(path)) return this.#setNested(bean, property, job);
    job.at(step);
    parsePropertyPath(path);
    let target: WritableProperty;
    try {
      target = writableProperty(bean, this.typeOf(bean, job), path);
    } catch (error) {
      return failInTurn(error, step, job);
    }
    const type = target.optional ? orUndefined(target.type, value) : target.type;
    const written = job.record.definition.properties.get(path);
    const held: unknown = typeof value === 'string' ? Object.getOwnPropertyDescriptor(bean, path)?.value : undefined;
    const given = forUntypedLibrary({ written, value, held, place: step.description }, type, job.record, this.parts);
    return this.#set(bean, target, { path, step, value: yield* this.#convert(given, type, path, step) }, job);
  }

  /** As in Spring, a setter that throws does not keep the others from being called. The first failure is reported. */
  *assignAll(assignments: readonly Task<void>[], job: BeanJob): Task<void> {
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

  /** For a plain object, only its factory's declaration tells. */
  typeOf(bean: object, job: BeanJob): Type {
    const declared = classOf(bean) === Object ? this.parts.predictor.declaredTypeOf(job.record) : undefined;
    return typeOfHolder(bean, declared ? asType(declared) : UNKNOWN);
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
    const target = followPath(bean, this.typeOf(bean, job), path, (key, type) => conversion.convert(key, type));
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
}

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
