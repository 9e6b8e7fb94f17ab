import type { TargetSource } from '../target/target-source.js';
import type { Advised } from './advised.js';
import { type PrototypeCache, sameItems } from './prototype-cache.js';
import type { ProxyPlan } from './proxy-plan.js';
import type { PrototypeSpec, ProxyPrototype } from './proxy-prototype.js';
import { type AopProxy, type ProxyState, STATE } from './proxy-state.js';

/** What a proxy keeps for life, whatever its factory is told afterwards. */
type Shape = Pick<PrototypeSpec, 'interfaces' | 'proxyTargetClass' | 'opaque'>;

/** Makes the proxies of one configuration, and keeps them in step with it. */
export class LiveProxies {
  readonly #families: Family[] = [];

  constructor(
    private readonly advised: Advised,
    private readonly cache: PrototypeCache,
  ) {}

  get latestPlan(): ProxyPlan | undefined {
    return this.#families.at(-1)?.plan;
  }

  create(spec: PrototypeSpec): object {
    const prototype = this.cache.get(spec);
    let family = this.#families.find(({ shape }) => sameShape(shape, spec));
    if (family) family.follow(prototype);
    else this.#families.push((family = new Family(this.advised, prototype)));
    return family.create();
  }

  update(spec: PrototypeSpec): void {
    for (const family of this.#families) {
      const { interfaces, proxyTargetClass, opaque } = family.shape;
      family.follow(this.cache.get({ ...spec, interfaces, proxyTargetClass, opaque }));
    }
  }

  /** Takes effect with the next `update`. */
  becomeClassProxies(): void {
    for (const family of this.#families) family.shape = { ...family.shape, proxyTargetClass: true };
  }
}

/** The state that proxies of one shape share. It knows only the latest; the others catch up on their next call. */
class Family implements ProxyState {
  readonly opaque: boolean;
  shape: Shape;
  targetSource: TargetSource;
  target: object | undefined;
  plan: ProxyPlan;
  prototype: object;
  #current: ProxyPrototype;
  #latest: object | undefined;

  constructor(
    readonly advised: Advised,
    current: ProxyPrototype,
  ) {
    this.opaque = current.opaque;
    this.shape = current.spec;
    this.targetSource = advised.getTargetSource();
    this.target = current.spec.fixedTarget ? this.targetSource.getTarget() : undefined;
    this.plan = current.plan;
    this.prototype = current.object;
    this.#current = current;
  }

  create(): object {
    const proxy = Object.create(this.prototype, { [STATE]: { value: this } }) as AopProxy;
    this.#current.attach(proxy);
    return (this.#latest = proxy);
  }

  follow(current: ProxyPrototype): void {
    const targetSource = this.advised.getTargetSource();
    if (current === this.#current && targetSource === this.targetSource) return;
    this.targetSource = targetSource;
    this.target = current.spec.fixedTarget ? targetSource.getTarget() : undefined;
    this.plan = current.plan;
    this.prototype = current.object;
    this.#current = current;
    if (this.#latest) this.renew(this.#latest);
  }

  renew(proxy: object): void {
    Object.setPrototypeOf(proxy, this.prototype);
    this.#current.attach(proxy as AopProxy);
  }
}

function sameShape(a: Shape, b: Shape): boolean {
  return a.proxyTargetClass === b.proxyTargetClass && a.opaque === b.opaque && sameItems(a.interfaces, b.interfaces);
}
