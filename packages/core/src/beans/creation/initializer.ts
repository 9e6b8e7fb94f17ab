import { classOf } from '../../reflect/type-reader.js';
import { isObject } from '../../support/plain-object.js';
import { hasAnyMethod, hasMethod } from '../callbacks.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { Task } from '../scheduling/creation.js';
import type { BeanJob } from './bean-job.js';
import type { FactoryParts } from './factory-parts.js';
import { initMethodsOf } from './lifecycle-methods.js';
import { POST_PROCESSING } from './populator.js';

const CALLBACKS = ['setBeanName', 'setBeanClassLoader', 'setBeanFactory', 'afterPropertiesSet'];

/** Takes a populated bean through its Aware callbacks, the post-processors and its init methods. */
export class Initializer {
  constructor(private readonly parts: FactoryParts) {}

  /** False for a bean that is ready as soon as it is populated. */
  hasWorkFor(raw: object, { definition }: BeanRecord, processors: readonly AnyBeanPostProcessor[]): boolean {
    return (
      processors.length > 0 ||
      definition.initMethod !== undefined ||
      hasAnyMethod(raw, CALLBACKS) ||
      this.parts.processors.injectionMetadata(classOf(raw)).initMethods.length > 0
    );
  }

  /** Gives the bean as `postProcessBeforeInitialization` left it. */
  *initialize(raw: unknown, job: BeanJob, processors: readonly AnyBeanPostProcessor[]): Task<unknown> {
    const { beanFactory, classPath, scheduler } = this.parts;
    if (hasMethod(raw, 'setBeanName')) yield* this.#tell(raw, 'setBeanName', job.name, job);
    if (hasMethod(raw, 'setBeanClassLoader')) yield* this.#tell(raw, 'setBeanClassLoader', classPath, job);
    if (hasMethod(raw, 'setBeanFactory')) yield* this.#tell(raw, 'setBeanFactory', beanFactory, job);

    job.at(POST_PROCESSING);
    const bean =
      processors.length === 0
        ? raw
        : yield* this.postProcess('postProcessBeforeInitialization', raw, job.name, processors);
    if (!isObject(bean)) return bean;

    job.at({ description: 'its init method' });
    for (const method of initMethodsOf(
      bean,
      job.record.definition,
      this.parts.processors.injectionMetadata(classOf(bean)),
    )) {
      const call = method.invoke.bind(method);
      job.at({ description: `init method '${String(method.name)}'` });
      job.did({ kind: 'callFunction', call });
      yield* scheduler.call(undefined, call, bean);
    }
    return bean;
  }

  *#tell<Key extends string>(bean: Record<Key, () => unknown>, key: Key, value: unknown, job: BeanJob): Task<void> {
    job.at({ description: `${key}()` });
    job.recipe?.constant(value);
    job.did({ kind: 'callMethod', key }, value);
    yield* this.parts.scheduler.call(bean, bean[key], value);
  }

  *postProcess(
    hook: 'postProcessBeforeInitialization' | 'postProcessAfterInitialization',
    original: unknown,
    name: string,
    processors: readonly AnyBeanPostProcessor[],
  ): Task<unknown> {
    let bean = original;
    for (const processor of processors) {
      const method = processor[hook];
      const result = method && (yield* this.parts.scheduler.call(processor, method, bean, name));
      if (result === null) break;
      bean = result ?? bean;
    }
    return bean;
  }
}
