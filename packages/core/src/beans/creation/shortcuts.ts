import { type BeanType, TypeToken } from '../../reflect/type-token.js';
import { getOrCreate } from '../../support/get-or-create.js';
import type { BeanRecord } from '../registry/bean-record.js';
import type { Recipe } from './recipe.js';
import { compileRecipe, type Maker } from './recipe-compiler.js';

type Key = string | BeanType;

/**
 * The answers of earlier lookups, by the name or type that was asked for, so that asking again costs one map access.
 * All are dropped whenever anything changes that could change one of them.
 */
export class Shortcuts {
  readonly singletons = new Map<Key, unknown>();
  readonly makers = new Map<Key, Maker>();
  readonly recipes = new Map<BeanRecord, Recipe>();
  /** Counts the changes, so that work which spans one leaves no stale recipe behind. */
  version = 0;
  readonly #compiled = new Map<Recipe, Maker>();
  /** A program may make a new token for each lookup, so only the first of each name is kept. */
  readonly #tokenNames = new Set<string>();

  rememberSingleton(key: Key, bean: unknown): void {
    if (this.#admits(key)) this.singletons.set(key, bean);
  }

  rememberPrototype(key: Key, record: BeanRecord): void {
    const recipe = this.recipes.get(record);
    if (!recipe || this.makers.has(key) || !this.#admits(key)) return;
    // Compiled when it is first repeated, since many prototypes are made only once.
    this.makers.set(key, () => {
      const maker = this.#makerOf(recipe);
      this.makers.set(key, maker);
      return maker();
    });
  }

  clear(): void {
    this.version++;
    // The other two hold nothing without these.
    if (this.singletons.size + this.makers.size + this.recipes.size === 0) return;
    for (const cache of [this.singletons, this.makers, this.recipes, this.#compiled, this.#tokenNames]) cache.clear();
  }

  #makerOf(recipe: Recipe): Maker {
    return getOrCreate(this.#compiled, recipe, () => compileRecipe(recipe, (inner) => this.#makerOf(inner)));
  }

  #admits(key: Key): boolean {
    if (!(key instanceof TypeToken)) return true;
    const isFirst = !this.#tokenNames.has(key.name);
    this.#tokenNames.add(key.name);
    return isFirst;
  }
}
