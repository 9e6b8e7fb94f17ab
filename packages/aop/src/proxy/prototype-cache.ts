import type { Class } from '@vernal/core';
import { type PrototypeSpec, ProxyPrototype } from './proxy-prototype.js';

/** Specs that never repeat, as with prototype advice, must not pile up. */
const MOST_KEPT = 8;

/** Lets the proxies of one class share their prototype, and with it their matches and their chains. */
export class PrototypeCache {
  readonly #byClass = new WeakMap<Class, Map<string | undefined, ProxyPrototype[]>>();

  get(spec: PrototypeSpec): ProxyPrototype {
    let byName = this.#byClass.get(spec.targetClass);
    if (!byName) this.#byClass.set(spec.targetClass, (byName = new Map()));
    const kept = byName.get(spec.beanName) ?? [];
    let prototype = kept.find((each) => sameSpec(each.spec, spec));
    if (!prototype)
      byName.set(spec.beanName, [(prototype = new ProxyPrototype(spec)), ...kept.slice(0, MOST_KEPT - 1)]);
    return prototype;
  }
}

function sameSpec(a: PrototypeSpec, b: PrototypeSpec): boolean {
  return (
    sameItems(a.advisors, b.advisors) &&
    sameItems(a.methods, b.methods) &&
    sameItems(a.interfaces, b.interfaces) &&
    a.proxyTargetClass === b.proxyTargetClass &&
    a.exposeProxy === b.exposeProxy &&
    a.opaque === b.opaque &&
    a.fixedTarget === b.fixedTarget &&
    a.adapters === b.adapters
  );
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => item === b[index]));
}
