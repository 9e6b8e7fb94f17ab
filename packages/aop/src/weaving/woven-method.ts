import { type Class, classOf } from '@vernal/core';
import { GlobalAdvisorAdapterRegistry } from '../advice/advisor-adapters.js';
import { acceptsClass, matchAdvisors } from '../advice/advisor-matching.js';
import type { Advisor } from '../advice/advisor.js';
import { buildChain } from '../advice/chain.js';
import { AopConfigException } from '../advice/errors.js';
import type { Chain } from '../advice/flows.js';
import { type AspectInContext, wovenAspects } from '../advice/woven-advice.js';
import type { AnyFunction, Method } from '../pointcut/method.js';
import { type AdvisedSubject, plainSubject } from '../pointcut/pointcut.js';

/** What one context weaves in. */
export interface Weaving {
  readonly aspects: readonly AspectInContext[];
  /** The advisors that can run by now, outermost first. */
  readonly activeAdvisors: readonly Advisor[];
}

const byReplacement = new WeakMap<object, WovenMethod>();

export function wovenSubject(method: Method, targetClass: Class): AdvisedSubject {
  return { ...plainSubject(targetClass), kind: method.isStatic ? 'static' : 'woven' };
}

/** A method that is replaced on its class. Classes belong to the process, so contexts that weave one share this. */
export class WovenMethod {
  readonly #method: Method;
  readonly #original: AnyFunction;
  readonly #replacement: AnyFunction;
  readonly #weavings = new Set<Weaving>();
  /** By the class of `this`, since a pointcut may tell subclasses apart. */
  #chains = new WeakMap<Class, Chain>();

  static of(method: Method): WovenMethod {
    const woven = byReplacement.get(method.implementation!);
    return woven && woven.#method.holder === method.holder ? woven : new WovenMethod(method);
  }

  private constructor(method: Method) {
    this.#method = method;
    this.#original = method.implementation!;
    this.#replacement = replacementFor(this.#original, (self) => this.#chainFor(self));
    byReplacement.set(this.#replacement, this);
  }

  add(weaving: Weaving): void {
    if (!this.#install(this.#replacement))
      throw new AopConfigException(`Cannot weave ${this.#method}: its class is frozen. Exclude it in aop.xml.`);
    this.#weavings.add(weaving);
    this.dropChains();
  }

  remove(weaving: Weaving): void {
    this.#weavings.delete(weaving);
    this.dropChains();
    // If something else has wrapped the method since, that stays, and the replacement now only passes calls on.
    if (this.#weavings.size === 0 && this.#method.implementation === this.#replacement) this.#install(this.#original);
  }

  dropChains(): void {
    this.#chains = new WeakMap();
    const aspects = [...this.#weavings].flatMap((weaving) => weaving.aspects);
    wovenAspects.set(this.#replacement, aspects);
  }

  #install(value: AnyFunction): boolean {
    return Reflect.defineProperty(this.#method.holder, this.#method.name, { value });
  }

  #chainFor(self: object | undefined): Chain {
    const method = this.#method;
    const targetClass = self && !method.isStatic ? classOf(self) : method.declaringClass;
    let chain = this.#chains.get(targetClass);
    if (!chain) {
      const subject = wovenSubject(method, targetClass);
      const accepted = this.#advisors().filter((advisor) => acceptsClass(advisor, subject));
      const advisors = matchAdvisors(accepted, method, subject);
      const adapters = GlobalAdvisorAdapterRegistry.getInstance();
      chain = buildChain({ method, subject, advisors, adapters }, ({ target, args }) =>
        Reflect.apply(this.#original, target, args),
      ).chain;
      this.#chains.set(targetClass, chain);
    }
    return chain;
  }

  /** An aspect that several contexts weave runs once, as the first of them has it. */
  #advisors(): Advisor[] {
    const advisors: Advisor[] = [];
    for (const { activeAdvisors } of this.#weavings) {
      const earlier = new Set(advisors.map(({ aspectClass }) => aspectClass));
      advisors.push(...activeAdvisors.filter(({ aspectClass }) => !earlier.has(aspectClass)));
    }
    return advisors;
  }
}

function replacementFor(original: AnyFunction, chainFor: (self: object | undefined) => Chain): AnyFunction {
  const replacement = function (this: object, ...args: unknown[]): unknown {
    return chainFor(this)({ proxy: this, target: this, args, ran: 'not yet' });
  };
  // Inheriting from the original keeps what was attached to it, and the tag by which an async function is known.
  Object.setPrototypeOf(replacement, original);
  return Object.defineProperties(replacement, { name: { value: original.name }, length: { value: original.length } });
}
