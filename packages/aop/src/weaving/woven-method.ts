import { type Class, classOf } from '@vernal/core';
import { GlobalAdvisorAdapterRegistry } from '../advice/advisor-adapters.js';
import { acceptsClass, matchAdvisors } from '../advice/advisor-matching.js';
import type { Advisor } from '../advice/advisor.js';
import { buildChain } from '../advice/chain.js';
import { AopConfigException } from '../advice/errors.js';
import type { Chain } from '../advice/flows.js';
import { wovenAspects } from '../advice/woven-methods.js';
import type { AnyFunction, Method } from '../pointcut/method.js';
import type { AdvisedSubject } from '../pointcut/pointcut.js';

/** What one context weaves in. */
export interface Weaving {
  readonly aspects: readonly Class[];
  /** The advisors that can run by now, outermost first. */
  activeAdvisors(): readonly Advisor[];
}

const byFunction = new WeakMap<object, WovenMethod>();

export function wovenSubject(targetClass: Class): AdvisedSubject {
  return { targetClass, beanName: undefined, kind: 'woven', introducedInterfaces: [] };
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
    const current = implementationOf(method);
    return byFunction.get(current) ?? new WovenMethod(method, current);
  }

  private constructor(method: Method, original: AnyFunction) {
    this.#method = method;
    this.#original = original;
    this.#replacement = replacementFor(original, (self) =>
      this.#chainFor(self ? classOf(self) : method.declaringClass),
    );
    byFunction.set(this.#replacement, this);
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
    if (this.#weavings.size === 0 && implementationOf(this.#method) === this.#replacement)
      this.#install(this.#original);
  }

  dropChains(): void {
    this.#chains = new WeakMap();
    wovenAspects.set(this.#replacement, new Set([...this.#weavings].flatMap(({ aspects }) => aspects)));
  }

  #install(value: AnyFunction): boolean {
    return Reflect.defineProperty(this.#method.declaringClass.prototype, this.#method.name, { value });
  }

  #chainFor(targetClass: Class): Chain {
    let chain = this.#chains.get(targetClass);
    if (!chain) {
      const subject = wovenSubject(targetClass);
      const advisors = this.#advisors().filter((advisor) => acceptsClass(advisor, subject));
      const links = GlobalAdvisorAdapterRegistry.getInstance().linksOf(
        matchAdvisors(advisors, this.#method, subject),
        this.#method,
        subject,
      );
      chain = buildChain(this.#method, subject, links, (_self, target, args) =>
        Reflect.apply(this.#original, target, args),
      );
      this.#chains.set(targetClass, chain);
    }
    return chain;
  }

  /** An aspect that several contexts weave runs once, as the first of them has it. */
  #advisors(): Advisor[] {
    const earlier = new Set<Class | undefined>();
    return [...this.#weavings].flatMap((weaving) => {
      const advisors = weaving.activeAdvisors().filter(({ aspectClass }) => !earlier.has(aspectClass));
      for (const aspect of weaving.aspects) earlier.add(aspect);
      return advisors;
    });
  }
}

function implementationOf({ declaringClass, name }: Method): AnyFunction {
  return (declaringClass.prototype as Record<string, AnyFunction>)[name]!;
}

function replacementFor(original: AnyFunction, chainFor: (self: object | undefined) => Chain): AnyFunction {
  const replacement = function (this: object, ...args: unknown[]): unknown {
    return chainFor(this)(this, this, args);
  };
  // Inheriting from the original keeps what was attached to it, and the tag by which an async function is known.
  Object.setPrototypeOf(replacement, original);
  return Object.defineProperties(replacement, { name: { value: original.name }, length: { value: original.length } });
}
