// Where a call enters a proxy. The factories at the end are for `specialize`.

import { exposingProxy } from '../advice/call-context.js';
import { buildChain, type ChainSpec } from '../advice/chain.js';
import type { Chain } from '../advice/flows.js';
import { specialize } from '../advice/specialize.js';
import type { Method } from '../pointcut/method.js';
import { withTarget } from '../target/target-source.js';
import { type AopProxy, STATE } from './proxy-state.js';
import { type Callable, checkedTargetCall, targetCall } from './target-call.js';

export type Entry = (this: AopProxy | undefined, ...args: unknown[]) => unknown;

/** Takes a call that came with no proxy as `this`, or to a method that is out of date. */
type Detour = (self: unknown, args: unknown[]) => unknown;

/** What a method's entry is built from. */
export interface EntrySpec extends ChainSpec {
  /** The prototype that the entry is for. */
  readonly prototype: object;
  readonly exposeProxy: boolean;
  /** Whether the target is always the same object. */
  readonly fixedTarget: boolean;
}

/** Builds the function that stands for one method on a proxy's prototype, from the target outwards. */
export function buildEntry(spec: EntrySpec, detour: Detour): Entry {
  const { method, advisors, prototype, exposeProxy, fixedTarget } = spec;
  const targetHasIt = fixedTarget && !method.declaringInterface;
  if (targetHasIt && advisors.length === 0 && !exposeProxy && !method.async) {
    return specialize(unadvisedEntry, STATE, prototype, method.name, detour);
  }
  let chain = buildChain(spec, targetHasIt ? targetCall(method) : checkedTargetCall(method));
  if (exposeProxy) chain = exposingProxy(chain);
  if (method.async) chain = specialize(keepingTargetIn, chain);
  if (!fixedTarget) chain = borrowingTarget(method, chain);
  return specialize(advisedEntry, STATE, prototype, chain, detour);
}

/** Gets a target from the source for each call. */
function borrowingTarget(method: Method, chain: Chain): Chain {
  return ({ proxy, args }) => {
    const source = (proxy as AopProxy)[STATE].targetSource;
    const callOn = (target: object | undefined): unknown => {
      const result = withTarget(source, target, () => chain({ proxy, target: target!, args, ran: undefined }));
      return result === target && target ? proxy : result;
    };
    if (!(source.getTargetAsync ? method.returnsPromise : method.async)) return callOn(source.getTarget());
    return (async () => {
      const target = source.getTargetAsync ? source.getTargetAsync() : source.getTarget();
      return callOn(target instanceof Promise ? await target : target);
    })();
  };
}

function unadvisedEntry(key: typeof STATE, prototype: object, name: string, detour: Detour): Entry {
  return function (...args) {
    const state = this?.[key];
    if (state?.prototype !== prototype) return detour(this, args);
    const target = state.target as Callable;
    const result = target[name]!(...args);
    // Asking for the type first spares a primitive result the slow comparison of unlike values.
    return typeof result === 'object' && result === target ? this : result;
  };
}

function advisedEntry(key: typeof STATE, prototype: object, chain: Chain, detour: Detour): Entry {
  return function (...args) {
    const state = this?.[key];
    if (state?.prototype !== prototype) return detour(this, args);
    const { target } = state;
    const result = chain({ proxy: this!, target: target!, args, ran: undefined });
    return typeof result === 'object' && result === target ? this : result;
  };
}

/** An async method that returns `this` gives the proxy too. */
function keepingTargetIn(next: Chain): Chain {
  return (frame) =>
    Promise.resolve(next(frame)).then((value) =>
      typeof value === 'object' && value === frame.target ? frame.proxy : value,
    );
}
