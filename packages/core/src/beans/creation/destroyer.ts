import { classOf } from '../../reflect/type-reader.js';
import { messageOf } from '../../support/errors.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { postOrder } from '../../support/graph.js';
import { isObject } from '../../support/plain-object.js';
import { describeBean } from '../errors.js';
import type { LifecycleMethod } from '../injection.js';
import type { AnyBeanPostProcessor } from '../post-processors.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { BeanIdentity, Task } from '../scheduling/creation.js';
import type { FactoryParts } from './factory-parts.js';
import { destroyMethodsOf } from './lifecycle-methods.js';

/** What is to be called when one bean's life ends. */
export interface Disposal {
  readonly identity: BeanIdentity;
  readonly bean: object;
  readonly methods: readonly LifecycleMethod[];
}

const NO_HOOKS: readonly LifecycleMethod[] = [];

/** Destroys beans, each after its dependents. A failure is logged, and stops nothing. */
export class Destroyer {
  /** In the order in which the beans were finished. */
  readonly #disposals = new Map<string, Disposal>();
  readonly #innerBeans = new Map<string, string[]>();

  constructor(
    private readonly parts: FactoryParts,
    private readonly onDestroyed: (name: string) => void,
  ) {}

  /** Undefined if there is nothing to call. Throws if the definition names a method that the bean lacks. */
  disposalOf(bean: unknown, record: BeanRecord, processors: readonly AnyBeanPostProcessor[]): Disposal | undefined {
    if (!isObject(bean)) return undefined;
    const hooks = processors.length === 0 ? NO_HOOKS : this.#hooksFor(bean, record, processors);
    const own = destroyMethodsOf(bean, record.definition, this.parts.processors.injectionMetadata(classOf(bean)));
    return hooks.length + own.length > 0 ? { identity: record, bean, methods: [...hooks, ...own] } : undefined;
  }

  registerInnerBean({ name, owner, isSingleton }: BeanRecord): void {
    if (owner && isSingleton) getOrCreate(this.#innerBeans, owner.name, () => []).push(name);
  }

  /** Arranges for a bean to be destroyed with its scope. A prototype is its user's to destroy. */
  register(record: BeanRecord, disposal: Disposal | undefined): void {
    if (record.isSingleton) {
      if (disposal) this.#disposals.set(record.name, disposal);
    } else if (disposal) {
      const destroy = (): Promise<void> => this.parts.scheduler.runAsync(this.dispose(disposal));
      this.parts.scopes.get(record.scope)?.registerDestructionCallback(record.name, destroy);
    }
  }

  *dispose({ identity, bean, methods }: Disposal): Task<void> {
    for (const method of methods) {
      try {
        yield* this.parts.scheduler.call(method, method.invoke, bean);
      } catch (error) {
        const subject = describeBean(identity.name, identity.location);
        this.parts.logger.warn(
          `The destroy method '${String(method.name)}' of ${subject} failed: ${messageOf(error)}`,
          error,
        );
      }
    }
  }

  /** Destroys a singleton's dependents, then the singleton, then its inner beans. */
  *destroySingleton(name: string, visited: Set<string> = new Set()): Task<void> {
    const { dependencies, shortcuts, singletons } = this.parts;
    const finishedDependents = (each: string): string[] =>
      dependencies.dependentsOf(each).filter((dependent) => !singletons.isCurrentlyInCreation(dependent));
    for (const each of postOrder(name, finishedDependents, visited)) {
      const [disposal, innerBeans = []] = [this.#disposals.get(each), this.#innerBeans.get(each)];
      this.#disposals.delete(each);
      this.#innerBeans.delete(each);
      singletons.removeSingleton(each);
      dependencies.remove(each);
      shortcuts.clear();
      this.onDestroyed(each);
      if (disposal) yield* this.dispose(disposal);
      for (const inner of innerBeans) yield* this.destroySingleton(inner, visited);
    }
  }

  async destroySingletons(): Promise<void> {
    const { catalog, closing, scheduler } = this.parts;
    this.parts.closing = true;
    try {
      // A bean's own creation cannot wait for itself.
      if (!scheduler.caller()) await scheduler.idle();
      await scheduler.runAsync(this.#destroyAll());
      catalog.manualSingletons.clear();
      this.parts.definitionsChanged();
    } finally {
      this.parts.closing = closing;
    }
  }

  #hooksFor(bean: object, record: BeanRecord, processors: readonly AnyBeanPostProcessor[]): LifecycleMethod[] {
    return processors
      .filter((processor) => processor.postProcessBeforeDestruction && this.#wants(processor, bean, record))
      .map((processor) => ({
        name: 'postProcessBeforeDestruction',
        invoke: () => processor.postProcessBeforeDestruction!(bean, record.name),
      }));
  }

  /** The bean has started, so a processor's failure to answer must not cost it its destruction. */
  #wants(processor: AnyBeanPostProcessor, bean: object, { name }: BeanRecord): boolean {
    try {
      return processor.requiresDestruction?.(bean) ?? true;
    } catch (error) {
      this.parts.logger.warn(`requiresDestruction failed for bean '${name}': ${messageOf(error)}`, error);
      return true;
    }
  }

  /** In the reverse order of their creation, as far as dependencies allow. */
  *#destroyAll(): Task<void> {
    const visited = new Set<string>();
    const names = [...[...this.#disposals.keys()].toReversed(), ...this.parts.singletons.getSingletonNames()];
    for (const name of names) yield* this.destroySingleton(name, visited);
  }
}
