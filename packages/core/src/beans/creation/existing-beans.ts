import type { Class } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { IllegalArgumentException } from '../../support/errors.js';
import { isObject } from '../../support/plain-object.js';
import { type AutowireMode, BeanDefinition } from '../definition/bean-definition.js';
import type { DependencyDescriptor } from '../injection.js';
import { BeanRecord } from '../registry/bean-record.js';
import { Creation, type Task } from '../scheduling/creation.js';
import { BeanJob } from './bean-job.js';
import type { BeanLookup } from './bean-lookup.js';
import type { FactoryParts } from './factory-parts.js';

/** Single phases of the lifecycle, for objects that the factory does not keep. */
export class ExistingBeans {
  constructor(
    private readonly parts: FactoryParts,
    private readonly lookup: BeanLookup,
  ) {}

  *resolveDependency(dependency: DependencyDescriptor, requester: string): Task<unknown> {
    return yield* this.lookup.creator.injector.resolve(dependency, this.#job(requester));
  }

  *create(beanClass: Class): Task<unknown> {
    const definition = new BeanDefinition({ beanClass, autowire: 'constructor', scope: 'prototype' });
    const record = new BeanRecord(`(an object of class ${beanClass.name})`, definition, 'prototype');
    return yield new Creation(this.lookup.creator.create(record), record);
  }

  *autowire(bean: object, beanName: string | undefined, autowire: AutowireMode | undefined): Task<void> {
    const { creator } = this.lookup;
    const template = beanName === undefined ? undefined : this.parts.catalog.mergedDefinition(beanName);
    if (beanName !== undefined && !template) throw this.parts.catalog.noSuchBean(beanName);
    const definition = new BeanDefinition({ ...template, autowire: autowire ?? template?.autowire });
    const job = this.#job(beanName ?? `(an object of class ${classOf(bean).name})`, definition);
    yield* explainingFailure(
      job,
      creator.populator.populate(bean, job, creator.processorsFor(job.record, classOf(bean))),
    );
  }

  *initialize(raw: object, name: string): Task<unknown> {
    const { creator } = this.lookup;
    const job = this.#job(name);
    const processors = creator.processorsFor(job.record, classOf(raw));
    const bean = yield* explainingFailure(job, creator.initializer.initialize(raw, job, processors));
    return yield* creator.initializer.postProcess('postProcessAfterInitialization', bean, name, processors);
  }

  *destroy(name: string, bean: unknown): Task<void> {
    const { creator, destroyer } = this.lookup;
    if (!isObject(bean)) return;
    const { record } = this.#job(name, this.parts.catalog.mergedDefinition(name));
    const raw = this.parts.originals.get(bean) ?? bean;
    const disposal = destroyer.disposalOf(raw, record, creator.processorsFor(record, classOf(raw)));
    if (disposal) yield* destroyer.dispose(disposal);
  }

  *destroyScoped(requested: string): Task<void> {
    const { catalog, scopes } = this.parts;
    const name = catalog.canonicalName(requested);
    const record = catalog.record(name);
    if (!record) throw catalog.noSuchBean(requested);
    const scope = scopes.get(record.scope);
    if (!scope)
      throw new IllegalArgumentException(`'${name}' is not in a registered scope: its scope is '${record.scope}'.`);
    yield* this.destroy(name, yield* this.lookup.awaitScoped(scope.remove(name)));
  }

  #job(name: string, definition: BeanDefinition = new BeanDefinition()): BeanJob {
    return new BeanJob(new BeanRecord(name, definition, 'prototype'), this.parts.scheduler.current!);
  }
}

function* explainingFailure<T>(job: BeanJob, task: Task<T>): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    throw job.explain(error);
  }
}
