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
  /** Counts the changes, so that work which spans one leaves no stale answer behind. */
  version = 0;
  readonly #compiled = new Map<Recipe, Maker>();
  /** The keys whose makers can meet no promise. */
  readonly #instant = new Set<Key>();
  /** By type, the names whose beans were found to be of it. */
  readonly #checked = new Map<unknown, Set<Key>>();
  /** A program may make a new token for each lookup, so only the first of each name is kept. */
  readonly #tokens = new Map<string, TypeToken>();

  /** Whether `getBean(key, typeOrArgs)` gives just what `getBean(key)` does. */
  isChecked(key: Key, typeOrArgs: unknown): boolean {
    return this.#checked.get(typeOrArgs)?.has(key) ?? false;
  }

  /** The bean, for a caller who would wait for it. A maker cannot, so only one that never has to is used. */
  instantly(key: Key): unknown {
    return this.singletons.get(key) ?? (this.#instant.has(key) ? this.makers.get(key)!() : undefined);
  }

  rememberSingleton(key: Key, bean: unknown): void {
    if (this.#admits(key)) this.singletons.set(key, bean);
  }

  rememberPrototype(key: Key, record: BeanRecord): void {
    const recipe = this.recipes.get(record);
    if (!recipe || this.makers.has(key) || !this.#admits(key)) return;
    if (!recipe.mayMeetPromise) this.#instant.add(key);
    // Compiled when it is first repeated, since many prototypes are made only once.
    this.makers.set(key, () => {
      const maker = this.#makerOf(recipe);
      this.makers.set(key, maker);
      return maker();
    });
  }

  /** A parent can change without this factory knowing, so only the way to it is kept. */
  rememberInherited(name: string, askParent: Maker): void {
    this.makers.set(name, askParent);
  }

  /** A bean with no shortcut of its own may be of another type next time. */
  rememberChecked(name: string, type: BeanType): void {
    const isRepeatable = this.singletons.has(name) || this.makers.has(name);
    if (isRepeatable && this.#admits(type)) getOrCreate(this.#checked, type, () => new Set<Key>()).add(name);
  }

  clear(): void {
    this.version++;
    const { singletons, makers, recipes } = this;
    // The others hold nothing without these.
    if (singletons.size + makers.size + recipes.size === 0) return;
    for (const cache of [singletons, makers, recipes, this.#compiled, this.#instant, this.#checked, this.#tokens])
      cache.clear();
  }

  #makerOf(recipe: Recipe): Maker {
    return getOrCreate(this.#compiled, recipe, () => compileRecipe(recipe, (inner) => this.#makerOf(inner)));
  }

  #admits(key: Key): boolean {
    return !(key instanceof TypeToken) || getOrCreate(this.#tokens, key.name, () => key) === key;
  }
}
