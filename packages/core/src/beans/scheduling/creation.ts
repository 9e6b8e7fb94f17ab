import type { AsyncResource } from 'node:async_hooks';
import type { SourceLocation } from '../../support/source-location.js';

/**
 * Work that may have to wait, written once for `getBean` and `getBeanAsync`. It yields a promise or a creation,
 * and the scheduler resumes it with the result, at once if it can.
 */
export type Task<T> = Generator<PromiseLike<unknown> | Creation, T, unknown>;

export type Outcome =
  | { readonly failed: false; readonly value: unknown }
  | { readonly failed: true; readonly error: unknown };

/** A bean, as far as messages need to know it. */
export interface BeanIdentity {
  readonly name: string;
  readonly location: SourceLocation | undefined;
}

/** What a creation is doing, for the message if it fails there. */
export interface Step {
  readonly description: string;
  readonly kind?: 'depends-on' | 'reference' | 'autowiring' | 'argument' | 'instantiation' | 'setter';
  readonly location?: SourceLocation | undefined;
  /** The bean that this step refers to by name. */
  readonly wants?: string | undefined;
}

/** The making of one bean, or one lookup from outside. Creations wait for each other, which forms a graph. */
export class Creation {
  /** Who first asked for it. */
  requester: Creation | undefined;
  /** The lookup that it serves. */
  lookup: Creation = this;
  /** Of a lookup: whether its caller can wait. */
  async = false;
  /** Of a lookup that had to wait: its async context, in which all its creations must go on. */
  asyncScope: AsyncResource | undefined;
  started = false;
  /** Whether it has met a promise. */
  hasWaited = false;
  outcome: Outcome | undefined;
  onFinished: ((outcome: Outcome) => void) | undefined;
  step: Step | undefined;
  /** Set once there is an instance, which can break a cycle. */
  earlyReference: (() => unknown) | undefined;
  /** An unfinished `FactoryBean` can hardly make its product, so a cycle is broken elsewhere if possible. */
  breakLast = false;
  /** The creation that it yielded, or the lookups that its bean's own code has under way. */
  readonly waitsFor: Creation[] = [];
  waiters: Waiter[] = [];
  /** Creations whose early reference it holds, itself or through its dependencies. */
  holds: Set<Creation> | undefined;

  constructor(
    readonly task: Task<unknown>,
    readonly bean?: BeanIdentity,
    /** Whether a second request joins this creation, rather than making another bean. */
    readonly shared: boolean = false,
  ) {}

  /** Those among `holds` that are not finished, or that failed. While there are any, the bean is not ready. */
  unreadyHolds(): Creation[] {
    if (!this.holds) return [];
    // A finished bean stands for what it holds in turn. The loop sees what is added to the set.
    for (const held of this.holds) for (const inner of held.outcome ? (held.holds ?? []) : []) this.holds.add(inner);
    const unready = [...this.holds].filter((held) => held !== this && (held.outcome?.failed ?? true));
    this.holds = unready.length > 0 ? new Set(unready) : undefined;
    return unready;
  }

  /** The names of the beans that led to this one, outermost first. */
  chain(): string[] {
    const names = this.bean ? [this.bean.name] : [];
    for (let at = this.requester; at; at = at.requester) if (at.bean) names.push(at.bean.name);
    return names.toReversed();
  }

  hold(creation: Creation): void {
    if (creation !== this) (this.holds ??= new Set()).add(creation);
  }
}

/** A creation that waits for the result of `wanted`: for `wanted` itself, or for an unfinished bean that it holds. */
export interface Waiter {
  readonly creation: Creation;
  readonly wanted: Creation;
}
