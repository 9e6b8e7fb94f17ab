// Where a call enters a proxy and where it leaves for the target. The factories at the end are for `specialize`.

import { exposingProxy } from '../advice/call-context.js';
import { buildChain, type ChainSpec } from '../advice/chain.js';
import { AopInvocationException } from '../advice/errors.js';
import type { Chain } from '../advice/flows.js';
import { specialize } from '../advice/specialize.js';
import type { Method } from '../pointcut/method.js';
import { withTarget } from '../target/target-source.js';
import { type AopProxy, STATE } from './proxy-state.js';

export type Entry = (this: AopProxy | undefined, ...args: unknown[]) => unknown;

/** Takes a call that came with no proxy as `this`, or to a method that is out of date. */
type Detour = (self: unknown, args: unknown[]) => unknown;

type Callable = Record<string, (...args: unknown[]) => unknown>;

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
  let chain = targetHasIt ? specialize(targetCall, method.name) : checkedTargetCall(method);
  chain = buildChain(spec, chain);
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

function checkedTargetCall(method: Method): Chain {
  return ({ target, args }) => {
    if (typeof (target as Callable | undefined)?.[method.name] === 'function')
      return (target as Callable)[method.name]!(...args);
    const problem = target
      ? `its target, a ${target.constructor?.name}, has no such method`
      : 'the proxy has no target';
    throw new AopInvocationException(`No advice answered the call to ${method}, and ${problem}.`);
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

/** V8 can do without the array only if it is never spread. */
function targetCall(name: string): Chain {
  return ({ target, args }) => {
    switch (args.length) {
      case 0:
        return (target as Callable)[name]!();
      case 1:
        return (target as Callable)[name]!(args[0]);
      case 2:
        return (target as Callable)[name]!(args[0], args[1]);
      default:
        return (target as Callable)[name]!(...args);
    }
  };
}

/** An async method that returns `this` gives the proxy too. */
function keepingTargetIn(next: Chain): Chain {
  return (frame) =>
    Promise.resolve(next(frame)).then((value) =>
      typeof value === 'object' && value === frame.target ? frame.proxy : value,
    );
}
