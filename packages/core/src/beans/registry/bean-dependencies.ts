import { appendTo, contains, including, removeFrom, type ShortSet } from '../../support/short-lists.js';

/** Which beans were given which, by name. It decides the order of stopping and destruction. */
export class BeanDependencies {
  readonly #dependents = new Map<string, ShortSet<string>>();
  readonly #dependencies = new Map<string, string[]>();

  add(name: string, dependent: string): void {
    const dependents = this.#dependents.get(name);
    if (name === dependent || (dependents && contains(dependents, dependent))) return;
    this.#dependents.set(name, including(dependents, dependent));
    appendTo(this.#dependencies, dependent, name);
  }

  dependentsOf(name: string): string[] {
    return [...(this.#dependents.get(name) ?? [])];
  }

  dependenciesOf(name: string): string[] {
    return (this.#dependencies.get(name) ?? []).filter((each) => contains(this.#dependents.get(each) ?? [], name));
  }

  remove(name: string): void {
    for (const dependency of this.#dependencies.get(name) ?? [])
      removeFrom(this.#dependents.get(dependency) ?? [], name);
    this.#dependencies.delete(name);
    this.#dependents.delete(name);
  }
}
