import type { BeanRecord } from '../registry/bean-record.js';
import type { Creation, Step, Task } from '../scheduling/creation.js';
import { creationFailure } from '../scheduling/failures.js';
import type { Action, RecipeRecorder } from './recipe.js';

/** The making of one bean, as each phase of it sees it. */
export class BeanJob {
  constructor(
    readonly record: BeanRecord,
    readonly creation: Creation,
    /** Set for a prototype. */
    readonly recipe?: RecipeRecorder,
  ) {}

  get name(): string {
    return this.record.name;
  }

  /** Says what comes next, for the message if it fails. */
  at(step: Step | undefined): void {
    this.creation.step = step;
  }

  /** Says of a failure which bean it was, and at which step. */
  explain(error: unknown): unknown {
    return this.creation.step ? creationFailure(this.record, this.creation.step, error) : error;
  }

  /** Notes an action for the recipe. */
  did(action: Action, ...values: unknown[]): void {
    this.recipe?.did(action, values, this.creation.step!);
  }
}

/** Where a bean's dependencies come from. */
export interface BeanSource {
  get(name: string, args?: readonly unknown[]): Task<unknown>;
  /** What `get` would give, if that is a singleton which is ready. */
  finished(name: string): unknown;
  getFromParent(name: string): Task<unknown>;
  createInner(record: BeanRecord): Task<unknown>;
  /** Creates the `FactoryBean`s that a question by type has to ask. */
  prepareTypeQuery(): Task<void>;
}
