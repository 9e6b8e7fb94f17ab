import type { SourceLocation } from '@vernal/core';
import type { Cycle, Injection, Problem } from '@vernal/core/tooling';

export type { Cycle, Injection, Problem };

// An application as the commands see it. Plain data that survives `JSON.stringify`, with secrets already masked.

export interface Application {
  /** In the order of their definitions. An inner bean follows the bean that holds it. */
  readonly beans: readonly Bean[];
  readonly advisors: readonly Advisor[];
  readonly cycles: readonly Cycle[];
  /** Sorted by place. Where there is an error, the rest describes what could be worked out. */
  readonly problems: readonly Problem[];
  /** An error has cost definitions or properties, so faults that may only follow from it are left out. */
  readonly incomplete?: boolean;
}

export interface Bean {
  /** Unique, also among inner beans. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly scope: string;
  readonly lazy: boolean;
  readonly primary: boolean;
  /** `infrastructure` marks Vernal's own beans: post-processors, advisors, pointcuts. */
  readonly role: 'application' | 'infrastructure';
  /** The bean that holds it, if it is an inner bean. */
  readonly owner?: string | undefined;
  /** The type of what `getBean` gives, as TypeScript writes it: `Repository<Order>`. */
  readonly type?: string | undefined;
  /** The class as the definition names it: `shop.OrderService`. */
  readonly className?: string | undefined;
  /** What makes it, unless that is its constructor: `config.dataSource()`, `FactoryBean PoolFactory`. */
  readonly madeBy?: string | undefined;
  readonly location?: SourceLocation | undefined;
  /** Arguments first, then the rest in the order in which they are set. */
  readonly injections: readonly Injection[];
  readonly proxy?: Proxy | undefined;
  /** Its factory does not show which class it makes, so it may get a proxy that is not listed. */
  readonly classIsUnknown?: boolean | undefined;
}

export interface Proxy {
  /** A `scoped` proxy finds its target at each call. A `woven` bean has no proxy: its class carries the advice. */
  readonly kind: 'class' | 'interface' | 'scoped' | 'woven';
  /** What an interface proxy shows, and what is introduced. */
  readonly interfaces: readonly string[];
  /** Only the methods that have advice. */
  readonly methods: readonly AdvisedMethod[];
}

export interface AdvisedMethod {
  readonly name: string;
  /** Outermost first, which is the order in which a call enters them. */
  readonly advice: readonly {
    /** An index into `Application.advisors`. */
    readonly advisor: number;
    /** The pointcut also tests the arguments of each call. */
    readonly conditional: boolean;
  }[];
}

export interface Advisor {
  /** `advisor` where the advice is a bean of its own, such as the transaction interceptor. */
  readonly kind: 'around' | 'before' | 'after' | 'after-returning' | 'after-throwing' | 'introduction' | 'advisor';
  /** For people: `timing.time`, `txAdvice`. */
  readonly label: string;
  /** The bean of the aspect or the advice, if that is one of `Application.beans`. */
  readonly bean?: string | undefined;
  readonly pointcut?: string | undefined;
  readonly location?: SourceLocation | undefined;
}
