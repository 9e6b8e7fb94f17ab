import type { SourceLocation } from '../support/source-location.js';

/** Something that is wrong with an application, or that may be. */
export interface Problem {
  readonly severity: 'error' | 'warning';
  /** Its kind, for tools: `missing-bean`, `self-call`. */
  readonly code: string;
  /** What is wrong, and how to mend it. */
  readonly message: string;
  readonly bean?: string | undefined;
  readonly location?: SourceLocation | undefined;
}

/** One thing that a bean is given: other beans, a value, or both, as in a list of references and text. */
export interface Injection {
  /** `constructor parameter 'orders'`, `property 'url'`, `field 'audit'`, `depends-on`. */
  readonly point: string;
  /**
   * When the beans are needed: `construction` before there is an instance, `population` after that, and `use` only
   * once the bean asks (a provider, `@Lazy`, a lookup method).
   */
  readonly phase: 'construction' | 'population' | 'use';
  /** The declared type of the point. */
  readonly type?: string | undefined;
  /** Their own names, never an alias. */
  readonly beans: readonly string[];
  /** What is given, unless it is only beans: `'10'`, `['a', 'b']`, `******`. */
  readonly value?: string | undefined;
  /** Why these beans: `of 2 candidates, it is primary`. */
  readonly reason?: string | undefined;
  /** The candidates that lost. */
  readonly passedOver?: readonly string[] | undefined;
  readonly location?: SourceLocation | undefined;
}

/** Beans that all lead to each other through injections whose phase is not `use`. */
export interface Cycle {
  readonly beans: readonly string[];
  /** Whether the container can create them. */
  readonly resolvable: boolean;
}
