// Where a call enters a proxy and where it leaves for the target. The factories at the end are for `specialize`.

import type { DefaultAdvisorAdapterRegistry } from '../advice/advisor-adapters.js';
import type { MatchedAdvisor } from '../advice/advisor-matching.js';
import { exposingProxy } from '../advice/call-context.js';
import { buildChain } from '../advice/chain.js';
import { AopInvocationException } from '../advice/errors.js';
import type { Chain } from '../advice/flows.js';
import { specialize } from '../advice/specialize.js';
import type { Method } from '../pointcut/method.js';
import type { AdvisedSubject } from '../pointcut/pointcut.js';
import { type AopProxy, STATE, withTarget } from './proxy-state.js';

export type Entry = (this: AopProxy | undefined, ...args: unknown[]) => unknown;

/** Takes a call that came with no proxy as `this`, or to a method that is out of date. */
type Detour = (self: unknown, args: unknown[]) => unknown;

type Callable = Record<string, (...args: unknown[]) => unknown>;

export interface EntryOptions {
  readonly prototype: object;
  readonly subject: AdvisedSubject;
  readonly adapters: DefaultAdvisorAdapterRegistry;
  readonly exposeProxy: boolean;
  /** Whether the target is always the same object. */
  readonly fixedTarget: boolean;
}

/** Builds the function that stands for one method on a proxy's prototype. */
export function buildEntry(
  method: Method,
  advisors: readonly MatchedAdvisor[],
  options: EntryOptions,
  detour: Detour,
): Entry {
  const { prototype, subject, adapters, exposeProxy, fixedTarget } = options;
  const links = adapters.linksOf(advisors, method, subject);
  const plain = fixedTarget && !method.declaringInterface;
  if (plain && links.length === 0 && !exposeProxy && !method.async) {
    return specialize(unadvisedEntry, STATE, prototype, method.name, detour);
  }
  let chain = buildChain(
    method,
    subject,
    links,
    plain ? specialize(targetCall, method.name) : checkedTargetCall(method),
  );
  if (exposeProxy) chain = exposingProxy(chain);
  if (method.async) chain = specialize(keepingTargetIn, chain);
  return specialize(advisedEntry, STATE, prototype, fixedTarget ? chain : borrowingTarget(method, chain), detour);
}

/** Gets a target from the source for each call. */
function borrowingTarget(method: Method, chain: Chain): Chain {
  return (proxy, _none, args) => {
    const source = (proxy as AopProxy)[STATE].targetSource;
    const callOn = (target: object | undefined): unknown => {
      const result = withTarget(source, target, () => chain(proxy, target!, args));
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
  return (_proxy, target, args) => {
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
    return result === target ? this : result;
  };
}

function advisedEntry(key: typeof STATE, prototype: object, chain: Chain, detour: Detour): Entry {
  return function (...args) {
    const state = this?.[key];
    if (state?.prototype !== prototype) return detour(this, args);
    const { target } = state;
    const result = chain(this!, target!, args);
    return result === target && target !== undefined ? this : result;
  };
}

/** V8 can do without the array only if it is never spread. */
function targetCall(name: string): Chain {
  return (_proxy, target, args) => {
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
  return (proxy, target, args) =>
    Promise.resolve(next(proxy, target, args)).then((value) => (value === target && target ? proxy : value));
}
