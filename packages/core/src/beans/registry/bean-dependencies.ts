import { getOrCreate } from '../../support/get-or-create.js';
import { appendTo } from '../../support/short-lists.js';

/** Which beans were given which, by name. It decides the order of stopping and destruction. */
export class BeanDependencies {
  readonly #dependents = new Map<string, Set<string>>();
  /** Short lists, for which a set would only cost memory. */
  readonly #dependencies = new Map<string, string[]>();

  add(name: string, dependent: string): void {
    const dependents = getOrCreate(this.#dependents, name, () => new Set());
    if (name === dependent || dependents.has(dependent)) return;
    dependents.add(dependent);
    appendTo(this.#dependencies, dependent, name);
  }

  dependentsOf(name: string): string[] {
    return [...(this.#dependents.get(name) ?? [])];
  }

  dependenciesOf(name: string): string[] {
    return (this.#dependencies.get(name) ?? []).filter((each) => this.#dependents.get(each)?.has(name));
  }

  remove(name: string): void {
    for (const dependency of this.#dependencies.get(name) ?? []) this.#dependents.get(dependency)?.delete(name);
    this.#dependencies.delete(name);
    this.#dependents.delete(name);
  }
}
