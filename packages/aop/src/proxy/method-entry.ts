// Where a call enters a proxy. The factories at the end are for `specialize`.

import { exposingProxy } from '../advice/call-context.js';
import { buildChain, type ChainSpec } from '../advice/chain.js';
import type { Chain } from '../advice/flows.js';
import { specialize } from '../advice/specialize.js';
import type { Method } from '../pointcut/method.js';
import { withTarget } from '../target/target-source.js';
import { type Outward, outwardResultOf } from './outward-result.js';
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
  if (targetHasIt && advisors.length === 0 && !exposeProxy) {
    return specialize(unadvisedEntry, STATE, prototype, method.name, detour, outwardResultOf(method));
  }
  const built = buildChain(spec, targetHasIt ? targetCall(method) : checkedTargetCall(method));
  const outward = outwardResultOf(method, built.keepsTargetIn);
  let chain = exposeProxy ? exposingProxy(built.chain) : built.chain;
  if (!fixedTarget) chain = borrowingTarget(method, chain, outward);
  return specialize(advisedEntry, STATE, prototype, chain, detour, outward);
}

/** Gets a target from the source for each call. */
function borrowingTarget(method: Method, chain: Chain, outward: Outward): Chain {
  return ({ proxy, args }) => {
    const source = (proxy as AopProxy)[STATE].targetSource;
    const callOn = (target: object | undefined): unknown => {
      const result = withTarget(source, target, () => chain({ proxy, target: target!, args, ran: 'not yet' }));
      return typeof result === 'object' ? outward(result, target, proxy) : result;
    };
    if (!(source.getTargetAsync ? method.returnsPromise : method.async)) return callOn(source.getTarget());
    return (async () => {
      const target = source.getTargetAsync ? source.getTargetAsync() : source.getTarget();
      return callOn(target instanceof Promise ? await target : target);
    })();
  };
}

function unadvisedEntry(key: typeof STATE, prototype: object, name: string, detour: Detour, outward: Outward): Entry {
  return function (...args) {
    // With `?.`, V8 checks each object twice.
    if (this == null) return detour(this, args);
    const state = this[key];
    if (state === undefined || state.prototype !== prototype) return detour(this, args);
    const target = state.target as Callable;
    const result = target[name]!(...args);
    return typeof result === 'object' ? outward(result, target, this) : result;
  };
}

/** Written for little bytecode, as around advice is in `flows.ts`. */
function advisedEntry(key: typeof STATE, prototype: object, chain: Chain, detour: Detour, outward: Outward): Entry {
  return function (...args) {
    const state = this != null && this[key];
    if (!state || state.prototype !== prototype) return detour(this, args);
    const { target } = state;
    const result = chain({ proxy: this!, target: target!, args, ran: 'not yet' });
    if (typeof result === 'object') return outward(result, target, this!);
    return result;
  };
}
