const caches: StartUpCache<object, unknown>[] = [];

/** For what start-up asks for again and again, and can be worked out anew by the rare question that comes later. */
export class StartUpCache<Key extends object, Value> {
  #values = new WeakMap<Key, Value>();

  /** Each lasts as long as the process. */
  constructor() {
    caches.push(this);
  }

  static clearAll(): void {
    for (const cache of caches) cache.#values = new WeakMap();
  }

  get(key: Key): Value | undefined {
    return this.#values.get(key);
  }

  set(key: Key, value: Value): void {
    this.#values.set(key, value);
  }
}
