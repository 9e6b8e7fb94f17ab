// All of a proxy that is not an advised method: fields, accessors and symbols, which are the target's own.

import { inspect } from 'node:util';
import { isMethod } from '../pointcut/methods-of.js';
import { isAdvisedMethod } from './advised.js';
import { type AopProxy, onTarget, STATE, stateOf } from './proxy-state.js';

export function forwardedField(key: PropertyKey, enumerable: boolean): PropertyDescriptor {
  return {
    configurable: true,
    enumerable,
    get(this: AopProxy): unknown {
      return stateOf(this) && onTarget(this, (target) => target[key]);
    },
    set(this: AopProxy, value: unknown): void {
      writeToTarget(this, key, value);
    },
  };
}

/** A method under a symbol, such as an iterator. It has no name for a pointcut to match. */
export function forwardedMethod(key: symbol): PropertyDescriptor {
  return hidden(function (this: AopProxy, ...args: unknown[]): unknown {
    return onTarget(this, (target) => (target[key] as (...args: unknown[]) => unknown)(...args));
  });
}

/** An arrow-function property. It stays a property of the target, and like the original it needs no `this`. */
export function boundMethod(name: string): PropertyDescriptor {
  const bound = new WeakMap<object, unknown>();
  const field = forwardedField(name, true);
  return {
    ...field,
    get(this: AopProxy): unknown {
      const value = (this[STATE].target as Record<string, unknown> | undefined)?.[name];
      if (this[STATE].target && !isMethod(value)) return value;
      if (!bound.has(this)) bound.set(this, (Object.getPrototypeOf(this)[name] as () => unknown).bind(this));
      return bound.get(this);
    },
    set(this: AopProxy, value: unknown): void {
      if (value !== bound.get(this) || value === undefined) field.set!.call(this, value);
    },
  };
}

/** Makes `JSON.stringify` and `console.log` show the target. */
export const SHOWING_TARGET: PropertyDescriptorMap = {
  toJSON: hidden(function (this: AopProxy, key: string): unknown {
    return unwrapped(this, (target) => (typeof target.toJSON === 'function' ? target.toJSON(key) : target));
  }),
  [inspect.custom]: hidden(function (this: AopProxy): unknown {
    const label = `[proxy of ${this[STATE].plan.subject.targetClass.name}]`;
    try {
      return unwrapped(this, (target) => target) ?? label;
    } catch {
      // There may be no target just now, as outside a request, and logging must not fail for that.
      return label;
    }
  }),
};

/** What the end of a prototype chain must be told by the prototype above it. */
export interface LateMembers {
  readonly opaque: boolean;
  exposes(key: PropertyKey): boolean;
  /** Gives a proxy a view of one of its target's own properties. */
  adopt(proxy: AopProxy, key: PropertyKey, value: unknown): void;
  /** The only proxy with this prototype, if there is just one. */
  soleProxy(): AopProxy | undefined;
}

/**
 * The end of a proxy's prototype chain, for what was not known when the proxy was made: a field that the target got
 * later, and the methods of `Advised`. It is the only ES `Proxy` here, and no call of a known method reaches it.
 */
export function catchAll(base: object, members: LateMembers): object {
  const offersAdvised = (key: PropertyKey): boolean => !members.opaque && isAdvisedMethod(key);
  const isForTarget = (key: PropertyKey): boolean => key !== STATE && key !== '__proto__' && members.exposes(key);
  return new Proxy(Object.create(base) as object, {
    has(inherited, key) {
      const target = members.soleProxy()?.[STATE].target;
      return key in inherited || offersAdvised(key) || (target !== undefined && isForTarget(key) && key in target);
    },
    get(inherited, key, proxy: AopProxy) {
      const state = stateOf(proxy);
      if (!state || key in Object.prototype) return Reflect.get(inherited, key, proxy);
      if (Object.getPrototypeOf(proxy) !== state.prototype) {
        state.renew(proxy);
        return Reflect.get(proxy, key);
      }
      const advised = offersAdvised(key);
      // Awaiting a proxy, or asking it for its advisors, must not make its source produce a target.
      const asksTarget =
        isForTarget(key) && (state.target !== undefined || (typeof key === 'string' && key !== 'then' && !advised));
      const value = asksTarget ? readLate(proxy, key, members) : Reflect.get(inherited, key, proxy);
      return value === undefined && advised && isAdvisedMethod(key) ? state.advised[key].bind(state.advised) : value;
    },
    set(inherited, key, value, proxy: AopProxy) {
      if (!stateOf(proxy) || !isForTarget(key)) return Reflect.set(inherited, key, value, proxy);
      writeToTarget(proxy, key, value);
      if (proxy[STATE].target) members.adopt(proxy, key, undefined);
      return true;
    },
  });
}

function readLate(proxy: AopProxy, key: PropertyKey, members: LateMembers): unknown {
  return onTarget(proxy, (target) => {
    const value = target[key];
    const fixed = proxy[STATE].target !== undefined;
    // What one of many targets holds says nothing of the next, but an arrow-function property is the same in each.
    if (fixed ? Object.prototype.propertyIsEnumerable.call(target, key) : isMethod(value))
      members.adopt(proxy, key, fixed ? undefined : value);
    return !fixed && Object.hasOwn(proxy, key) ? Reflect.get(proxy, key) : value;
  });
}

/** Unlike `=`, this reports a refused write even in a CommonJS bundle, which is not in strict mode. */
function writeToTarget(proxy: AopProxy, key: PropertyKey, value: unknown): void {
  onTarget(proxy, (target) => void Object.assign(target, { [key]: value }));
}

/** As `onTarget`, but the target itself may be the result. */
function unwrapped(proxy: AopProxy, use: (target: Record<PropertyKey, unknown>) => unknown): unknown {
  let result: unknown;
  onTarget(proxy, (target) => void (result = use(target)));
  return result;
}

function hidden(value: unknown): PropertyDescriptor {
  return { value, configurable: true, writable: true };
}
