import type { Class } from '../../reflect/type-model.js';
import type { Logger } from '../../support/logger.js';
import { isObject } from '../../support/plain-object.js';
import type { BeanIdentity, Step } from '../scheduling/creation.js';

/** A value in a recipe: one that never changes, the result of an earlier instruction, or a new array of such. */
export type Ingredient =
  | { readonly constant: unknown }
  | { readonly resultOf: number }
  | { readonly elements: readonly Ingredient[] };

export type Action =
  | { readonly kind: 'make'; readonly recipe: Recipe }
  | { readonly kind: 'construct'; readonly beanClass: Class }
  | { readonly kind: 'assign' | 'callMethod'; readonly key: string }
  | { readonly kind: 'callFunction'; readonly call: (bean: object, ...values: unknown[]) => unknown };

export type Instruction = Action & { readonly step: Step; readonly values: readonly Ingredient[] };

/** What creating a prototype did, in order, with every decision already made. */
export interface Recipe {
  readonly bean: BeanIdentity;
  readonly instructions: readonly Instruction[];
  /** How deep the prototypes below it go. */
  readonly depth: number;
  /** Whether it, or one below it, calls a method, which may give a promise another time. */
  readonly mayMeetPromise: boolean;
  readonly logger: Logger;
}

/** Recipes call each other on the JavaScript stack, which a longer chain could exhaust. */
const DEEPEST_RECIPE = 100;

/**
 * Writes down a prototype's creation as it happens, so that the next ones can repeat it. Whatever might go
 * differently another time, such as an expression or a post-processor, spoils the recipe.
 */
export class RecipeRecorder {
  readonly #instructions: Instruction[] = [];
  readonly #known = new Map<unknown, Ingredient>();
  #depth = 0;
  #spoiled = false;

  constructor(
    private readonly bean: BeanIdentity,
    private readonly logger: Logger,
  ) {}

  spoil(): void {
    this.#spoiled = true;
  }

  /** The same object will be right every time. */
  constant(value: unknown): void {
    this.#known.set(value, { constant: value });
  }

  /** The value is another prototype, with its own recipe or none. */
  made(value: unknown, recipe: Recipe | undefined, step: Step): void {
    if (!recipe || recipe.depth >= DEEPEST_RECIPE) return this.spoil();
    this.#depth = Math.max(this.#depth, recipe.depth + 1);
    this.#known.set(value, { resultOf: this.#instructions.length });
    this.#instructions.push({ kind: 'make', recipe, step, values: [] });
  }

  did(action: Action, values: readonly unknown[], step: Step): void {
    if (this.#spoiled) return;
    // Node 20 gives a spread object that gains properties a hidden class of its own, which takes a microsecond.
    this.#instructions.push(Object.assign(action, { step, values: values.map((value) => this.#ingredient(value)) }));
  }

  finish(): Recipe | undefined {
    if (this.#spoiled) return undefined;
    const instructions = this.#instructions;
    const mayMeetPromise = instructions.some(callsMethod);
    return { bean: this.bean, instructions, depth: this.#depth, mayMeetPromise, logger: this.logger };
  }

  #ingredient(value: unknown): Ingredient {
    const known = this.#known.get(value);
    if (known) return known;
    if (typeof value === 'function' || !isObject(value)) return { constant: value };
    if (Array.isArray(value)) return { elements: value.map((element) => this.#ingredient(element)) };
    // Made afresh for this bean, by conversion or as a collection.
    this.spoil();
    return { constant: undefined };
  }
}

function callsMethod(action: Action): boolean {
  if (action.kind === 'make') return action.recipe.mayMeetPromise;
  return action.kind === 'callMethod' || action.kind === 'callFunction';
}
