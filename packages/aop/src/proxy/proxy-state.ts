import { type TargetSource, withTarget } from '../target/target-source.js';
import type { Advised } from './advised.js';
import type { ProxyPlan } from './proxy-plan.js';

/** A proxy's one property of its own. The rest are on a prototype that it may share, or are views of the target's. */
export const STATE = Symbol('vernal.proxy');

/** What ties a proxy to its configuration. */
export interface ProxyState {
  readonly advised: Advised;
  readonly opaque: boolean;
  targetSource: TargetSource;
  /** Set where the source always gives the same object. */
  target: object | undefined;
  plan: ProxyPlan;
  /** The prototype that is right for the configuration as it is now. A method of any other is out of date. */
  prototype: object;
  /** Gives that prototype to a proxy. */
  renew(proxy: object): void;
}

export interface AopProxy {
  readonly [STATE]: ProxyState;
}

export function stateOf(value: unknown): ProxyState | undefined {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, STATE)
    ? (value as AopProxy)[STATE]
    : undefined;
}

/** As `withTarget`, on a proxy's current target. If that is what `use` gives, the proxy takes its place. */
export function onTarget(proxy: AopProxy, use: (target: Record<PropertyKey, unknown>) => unknown): unknown {
  const { target, targetSource } = proxy[STATE];
  const current = target ?? targetSource.getTarget();
  if (current === undefined) return undefined;
  const result = target ? use(target as never) : withTarget(targetSource, current, use as (target: object) => unknown);
  return result === current ? proxy : result;
}
