import { IllegalStateException } from '../../support/errors.js';
import type { Creation } from '../scheduling/creation.js';

/**
 * The singletons, and the three caches that let them refer to each other.
 *
 * A singleton that is instantiated but unfinished has a factory in `singletonFactories`. If a cycle needs it, the
 * factory runs once, which may make a proxy, and the result moves to `earlySingletonObjects`. When it is finished it
 * moves to `singletonObjects`. It is never in two of them.
 */
export class DefaultSingletonBeanRegistry {
  readonly #singletonObjects = new Map<string, unknown>();
  readonly #earlySingletonObjects = new Map<string, unknown>();
  readonly #singletonFactories = new Map<string, () => unknown>();
  /** Singletons that are being created, or that are finished but hold one that is not. */
  readonly #creations = new Map<string, Creation>();

  containsSingleton(name: string): boolean {
    return this.#singletonObjects.has(name);
  }

  /** A finished singleton, never an early reference. */
  getSingleton(name: string): unknown {
    return this.#singletonObjects.get(name);
  }

  getSingletonNames(): string[] {
    return [...this.#singletonObjects.keys()];
  }

  registerSingleton(name: string, singleton: unknown): void {
    if (this.#singletonObjects.has(name)) {
      throw new IllegalStateException(`A singleton named '${name}' exists already. Give the new one another name.`);
    }
    this.#singletonObjects.set(name, singleton);
    this.#earlySingletonObjects.delete(name);
    this.#singletonFactories.delete(name);
    if (this.#creations.get(name)?.unreadyHolds().length === 0) this.#creations.delete(name);
  }

  addSingletonFactory(name: string, factory: () => unknown): void {
    this.#singletonFactories.set(name, factory);
  }

  /** What stands for an unfinished singleton in a cycle: the same object every time. */
  getEarlySingleton(name: string): unknown {
    const factory = this.#singletonFactories.get(name);
    if (factory) {
      this.#earlySingletonObjects.set(name, factory());
      this.#singletonFactories.delete(name);
    }
    return this.#earlySingletonObjects.get(name);
  }

  removeSingleton(name: string): void {
    this.#singletonObjects.delete(name);
    this.#earlySingletonObjects.delete(name);
    this.#singletonFactories.delete(name);
    this.#creations.delete(name);
  }

  /** @internal */
  beginCreation(name: string, creation: Creation): Creation {
    this.#creations.set(name, creation);
    return creation;
  }

  /** @internal The creation to wait for, if the singleton is under way or not yet ready. */
  pendingCreation(name: string): Creation | undefined {
    const creation = this.#creations.get(name);
    if (!creation?.outcome || creation.unreadyHolds().length > 0) return creation;
    this.#creations.delete(name);
    return undefined;
  }

  isCurrentlyInCreation(name: string): boolean {
    return this.#creations.has(name) && !this.#singletonObjects.has(name);
  }
}
