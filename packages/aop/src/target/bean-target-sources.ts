import { AsyncLocalStorage } from 'node:async_hooks';
import {
  type Awaitable,
  BeanDefinitionStoreException,
  type BeanFactory,
  BeanIsAsyncException,
  type Class,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  DisposableBean,
  IllegalStateException,
  isThenable,
} from '@vernal/core';
import type { TargetSource } from './target-source.js';

/** Asks the container for the named bean on every call, so that the bean's scope decides which object it is. */
export class SimpleBeanTargetSource implements TargetSource {
  targetBeanName: string | undefined;
  /** Needed only where the bean's definition does not tell. */
  targetClass: Class | undefined;
  #beanFactory: ConfigurableListableBeanFactory | undefined;

  setTargetBeanName(name: string): void {
    this.targetBeanName = name;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory as ConfigurableListableBeanFactory;
    if (this.targetBeanName === undefined) throw missingProperty('targetBeanName');
  }

  getTargetClass(): Class | undefined {
    return (this.targetClass ??= this.beanFactory.getType(this.beanName));
  }

  getTarget(): object {
    return this.beanFactory.getBean<object>(this.beanName);
  }

  getTargetAsync(): Awaitable<object> {
    const { beanFactory, beanName } = this;
    // A target that is ready is called at once, as it would be with no proxy. A prototype must not be begun twice.
    try {
      if (!beanFactory.isPrototype(beanName)) return beanFactory.getBean<object>(beanName);
    } catch (error) {
      if (!(error instanceof BeanIsAsyncException)) throw error;
    }
    return beanFactory.getBeanAsync<object>(beanName);
  }

  protected get beanName(): string {
    if (this.targetBeanName === undefined) throw missingProperty('targetBeanName');
    return this.targetBeanName;
  }

  protected get beanFactory(): ConfigurableListableBeanFactory {
    if (!this.#beanFactory) throw missingProperty('beanFactory');
    return this.#beanFactory;
  }
}

/** Asks for the named bean on the first call, and keeps it. That bean should be `lazy-init`. */
export class LazyInitTargetSource extends SimpleBeanTargetSource {
  #target: object | undefined;

  override getTarget(): object {
    return (this.#target ??= super.getTarget());
  }

  override getTargetAsync(): Awaitable<object> {
    const found = this.#target ?? super.getTargetAsync();
    return found instanceof Promise
      ? found.then((target: object) => (this.#target ??= target))
      : (this.#target = found);
  }
}

/** The base of the sources that make and destroy their own targets, from a prototype's definition. */
export abstract class AbstractPrototypeBasedTargetSource extends SimpleBeanTargetSource {
  override setBeanFactory(beanFactory: BeanFactory): void {
    super.setBeanFactory(beanFactory);
    if (!beanFactory.isPrototype(this.beanName)) {
      throw new BeanDefinitionStoreException(
        `This target source needs a new target each time, but '${this.beanName}' is not a prototype. Give that bean scope="prototype".`,
      );
    }
  }

  protected destroyTarget(target: object): void | Promise<void> {
    return this.beanFactory.destroyBean(this.beanName, target);
  }
}

/** A new target for every call, destroyed after it. */
export class PrototypeTargetSource extends AbstractPrototypeBasedTargetSource {
  releaseTarget(target: object): void | Promise<void> {
    return this.destroyTarget(target);
  }
}

interface Slot {
  target?: Awaitable<object>;
}

/**
 * One target for each async context, in place of Spring's one for each thread. `run` opens a context, and its target
 * is destroyed when it ends. All calls outside any context share one target, as those of a main thread would.
 */
export class ThreadLocalTargetSource extends AbstractPrototypeBasedTargetSource implements DisposableBean {
  static {
    declareInterfaces(this, DisposableBean);
  }

  readonly #current = new AsyncLocalStorage<Slot>();
  readonly #outside: Slot = {};
  readonly #open = new Set<Slot>([this.#outside]);

  /** Runs `work`, and whatever it awaits, with a target of its own. */
  run<Result>(work: () => Result): Result {
    const slot: Slot = {};
    this.#open.add(slot);
    let result: Result | undefined;
    try {
      result = this.#current.run(slot, work);
      return isThenable(result) ? (Promise.resolve(result).finally(() => this.#close(slot)) as Result) : result;
    } finally {
      if (!isThenable(result)) void this.#close(slot);
    }
  }

  override getTarget(): object {
    const target = (this.#slot().target ??= super.getTarget());
    if (!(target instanceof Promise)) return target;
    throw new IllegalStateException(
      `This context's '${this.beanName}' is still being created. Await the call that asked for it first.`,
    );
  }

  override getTargetAsync(): Awaitable<object> {
    const slot = this.#slot();
    return (slot.target ??= Promise.resolve(super.getTargetAsync()).then(
      (target) => (slot.target = target),
      (error: unknown) => {
        slot.target = undefined;
        throw error;
      },
    ));
  }

  async destroy(): Promise<void> {
    await Promise.all([...this.#open].map((slot) => this.#close(slot)));
    this.#current.disable();
  }

  #slot(): Slot {
    const slot = this.#current.getStore() ?? this.#outside;
    if (this.#open.has(slot)) return slot;
    throw new IllegalStateException(
      `The context that had this '${this.beanName}' has ended. Await all of its work inside run().`,
    );
  }

  #close(slot: Slot): void | Promise<void> {
    const { target } = slot;
    if (!this.#open.delete(slot) || !target) return undefined;
    if (!(target instanceof Promise)) return this.destroyTarget(target);
    // A failed creation has already been reported, to the call that asked for it.
    return target.then(
      (created: object) => this.destroyTarget(created),
      () => {},
    );
  }
}

function missingProperty(property: string): IllegalStateException {
  return new IllegalStateException(`The target source needs its '${property}' property.`);
}
