import { type Class, declareInterfaces } from '@vernal/core';
import type { DefaultAdvisorAdapterRegistry } from '../advice/advisor-adapters.js';
import type { MatchedAdvisor } from '../advice/advisor-matching.js';
import { AopInvocationException } from '../advice/errors.js';
import type { DelegatingIntroduction } from '../advice/introduction.js';
import { type AnyFunction, Method } from '../pointcut/method.js';
import { isMethod, prototypesOf } from '../pointcut/methods-of.js';
import { buildEntry, type Entry } from './method-entry.js';
import {
  boundMethod,
  catchAll,
  forwardedField,
  forwardedMethod,
  type LateMembers,
  SHOWING_TARGET,
} from './pass-through.js';
import { ProxyPlan, type ProxySpec } from './proxy-plan.js';
import { type AopProxy, onTarget, STATE, stateOf } from './proxy-state.js';

/** A plan's spec, and what else decides how calls are carried out. */
export interface PrototypeSpec extends ProxySpec {
  readonly adapters: DefaultAdvisorAdapterRegistry;
  readonly exposeProxy: boolean;
  readonly opaque: boolean;
  readonly fixedTarget: boolean;
}

/**
 * The prototype of all proxies with one spec. A proxy is an ordinary object:
 *
 *     proxy (views of the target's fields) → this prototype (methods) → catch-all → the target's class, or `Object`
 */
export class ProxyPrototype implements LateMembers {
  readonly plan: ProxyPlan;
  readonly object: object;
  readonly #methodNames = new Set<PropertyKey>();
  /** One descriptor for each name, since V8 gives objects one shape only if their accessors are the same. */
  readonly #views = new Map<PropertyKey, PropertyDescriptor>();
  #proxies = 0;
  #soleProxy: AopProxy | undefined;

  constructor(readonly spec: PrototypeSpec) {
    this.plan = new ProxyPlan(spec);
    const base = this.plan.kind === 'class' ? (spec.targetClass.prototype as object) : Object.prototype;
    this.object = Object.create(catchAll(base, this), SHOWING_TARGET) as object;
    this.#defineClassMembers();
    for (const [name, introduction] of this.plan.introducedFields)
      Object.defineProperty(this.object, name, introducedField(name, introduction));
    for (const [method, advisors] of this.plan.methods) this.#defineMethod(method, advisors);
    Object.defineProperty(this.object, 'constructor', {
      value: this.#proxyClass(),
      configurable: true,
      writable: true,
    });
  }

  get opaque(): boolean {
    return this.spec.opaque;
  }

  /** Completes a proxy that has just been given this prototype. */
  attach(proxy: AopProxy): void {
    if (proxy !== this.#soleProxy) this.#soleProxy = this.#proxies++ === 0 ? proxy : undefined;
    const target = proxy[STATE].target as Record<string, unknown> | undefined;
    // An earlier target may have had properties that this one lacks.
    for (const key of Object.keys(proxy)) {
      if (isView(proxy, key) && !(target && Object.hasOwn(target, key))) Reflect.deleteProperty(proxy, key);
    }
    for (const key of target ? Object.keys(target) : []) {
      if (this.exposes(key) && !this.plan.introducedFields.has(key)) this.adopt(proxy, key, undefined);
    }
  }

  soleProxy(): AopProxy | undefined {
    return this.#soleProxy;
  }

  exposes(key: PropertyKey): boolean {
    return this.plan.exposes(key);
  }

  adopt(proxy: AopProxy, key: PropertyKey, lateMethod: unknown): void {
    if (typeof key === 'string' && isMethod(lateMethod) && !this.#methodNames.has(key)) {
      const method = new Method(key, this.spec.targetClass, lateMethod);
      this.#defineMethod(method, this.plan.advisorsFor(method));
    }
    if (!this.#views.has(key))
      this.#views.set(key, this.#methodNames.has(key) ? boundMethod(key as string) : forwardedField(key, true));
    Reflect.defineProperty(proxy, key, this.#views.get(key)!);
  }

  /** The accessors and symbols of the class. The nearest declaration is defined last, so it wins. */
  #defineClassMembers(): void {
    for (const prototype of prototypesOf(this.spec.targetClass).reverse()) {
      for (const key of Reflect.ownKeys(prototype)) {
        if (!this.exposes(key) || key in SHOWING_TARGET) continue;
        const { value } = Object.getOwnPropertyDescriptor(prototype, key)!;
        if (typeof value !== 'function') Object.defineProperty(this.object, key, forwardedField(key, false));
        else if (typeof key === 'symbol') Object.defineProperty(this.object, key, forwardedMethod(key));
      }
    }
  }

  /** A method's chain is built when the method is first read, so a proxy costs nothing for those that never are. */
  #defineMethod(method: Method, advisors: readonly MatchedAdvisor[]): void {
    const { name } = method;
    const define = (owner: object, value: unknown): unknown => {
      Reflect.defineProperty(owner, name, { value, configurable: true, writable: true });
      return value;
    };
    this.#methodNames.add(name);
    Object.defineProperty(this.object, name, {
      configurable: true,
      get: () => {
        const entry = define(this.object, this.#buildEntry(method, advisors));
        keepFast(this.object);
        return entry;
      },
      set(this: object, value: unknown): void {
        define(this, value);
      },
    });
  }

  #buildEntry(method: Method, advisors: readonly MatchedAdvisor[]): Entry {
    const spec = { ...this.spec, method, advisors, subject: this.plan.subject, prototype: this.object };
    const entry = buildEntry(spec, (self, args) => this.#detour(method, self, args));
    // Frameworks tell handlers apart by their length, and stack traces show the name.
    return Object.defineProperties(entry, { name: { value: method.name }, length: { value: method.length } });
  }

  #detour(method: Method, self: unknown, args: unknown[]): unknown {
    const proxy = stateOf(self) ? (self as AopProxy) : this.#soleProxy;
    if (!proxy)
      throw new AopInvocationException(
        `${method} was called without its proxy as 'this'. Bind it, or call it on the proxy.`,
      );
    const state = proxy[STATE];
    if (Object.getPrototypeOf(proxy) !== state.prototype) state.renew(proxy);
    // Reading it is what makes an arrow-function property of a changing target known.
    Reflect.get(proxy, method.name);
    const current =
      Object.hasOwn(state.prototype, method.name) && (state.prototype as Record<string, AnyFunction>)[method.name];
    if (!current)
      throw new AopInvocationException(
        `The proxy no longer has ${method}: the introduction or the target that had it is gone.`,
      );
    return Reflect.apply(current, proxy, args);
  }

  /** The class that the proxy answers to, which is how the container knows its interfaces. */
  #proxyClass(): Class {
    const { kind, interfaces } = this.plan;
    const { targetClass } = this.spec;
    if (kind === 'class' && interfaces.length === 0) return targetClass;
    const proxyClass = function (): void {};
    Object.defineProperty(proxyClass, 'name', {
      value: kind === 'class' ? targetClass.name : `${targetClass.name}$Proxy`,
    });
    proxyClass.prototype = this.object;
    if (kind === 'class' && targetClass !== Object) Object.setPrototypeOf(proxyClass, targetClass);
    declareInterfaces(proxyClass, ...interfaces);
    return proxyClass as unknown as Class;
  }
}

/** V8 turns a prototype into a slow table when a property is redefined, and back when it is given to a function. */
function keepFast(prototype: object): void {
  Reflect.set(function () {}, 'prototype', prototype);
}

function isView(proxy: AopProxy, key: string): boolean {
  return 'get' in Object.getOwnPropertyDescriptor(proxy, key)!;
}

function introducedField(name: string, introduction: DelegatingIntroduction): PropertyDescriptor {
  return {
    configurable: true,
    get(this: AopProxy): unknown {
      return stateOf(this) && onTarget(this, (target) => Reflect.get(introduction.delegateFor(target), name));
    },
    set(this: AopProxy, value: unknown): void {
      onTarget(this, (target) => void Object.assign(introduction.delegateFor(target), { [name]: value }));
    },
  };
}
