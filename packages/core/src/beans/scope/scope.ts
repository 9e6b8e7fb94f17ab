import type { ObjectFactory } from '../object-factory.js';

/** Keeps beans for a span that is neither the container's life nor one lookup, such as a request. */
export interface Scope {
  /**
   * The object kept under `name`, else what `create()` gives, which is then kept. It is a promise for an async bean.
   * Spring's `create.getObject()` does the same.
   */
  get(name: string, create: (() => unknown) & ObjectFactory): unknown;
  /** Forgets the object and its destruction callback, and returns the object. */
  remove(name: string): unknown;
  /** `destroy` is to be awaited when the span ends, the last registered first. It never rejects. */
  registerDestructionCallback(name: string, destroy: () => Promise<void>): void;
}
