import { IllegalStateException } from '../../support/errors.js';

/** Other names for beans. An alias may point at an alias, but never in a circle. */
export class AliasRegistry {
  readonly #targets = new Map<string, string>();
  /** Every name that an alias has pointed at. No other has aliases, or can close a circle. */
  readonly #targeted = new Set<string>();

  register(name: string, alias: string, allowOverriding: boolean): void {
    if (alias === name) return void this.#targets.delete(alias);
    const previous = this.#targets.get(alias);
    if (previous !== undefined && previous !== name && !allowOverriding) {
      throw new IllegalStateException(
        `'${alias}' cannot be an alias of '${name}': it is one of '${previous}' already.`,
      );
    }
    if (this.#targeted.has(alias) && this.#chain(name).includes(alias)) {
      throw new IllegalStateException(
        `'${alias}' cannot be an alias of '${name}', which is itself an alias of '${alias}'.`,
      );
    }
    this.#targets.set(alias, name);
    this.#targeted.add(name);
  }

  remove(alias: string): boolean {
    return this.#targets.delete(alias);
  }

  has(name: string): boolean {
    return this.#targets.has(name);
  }

  names(): string[] {
    return [...this.#targets.keys()];
  }

  canonicalName(name: string): string {
    return this.#targets.has(name) ? this.#chain(name).at(-1)! : name;
  }

  /** The aliases that lead to `name`, directly or through others. */
  aliasesOf(name: string): string[] {
    if (!this.#targeted.has(name)) return [];
    return this.names().filter((alias) => this.#chain(alias).includes(name));
  }

  /** Rewrites both sides of every alias. */
  rename(rewrite: (name: string) => string): void {
    const pairs = [...this.#targets].map(([alias, name]) => [rewrite(alias), rewrite(name)] as const);
    this.#targets.clear();
    for (const [alias, name] of pairs) this.register(name, alias, false);
  }

  #chain(alias: string): string[] {
    const chain: string[] = [];
    for (let name = this.#targets.get(alias); name !== undefined; name = this.#targets.get(name)) chain.push(name);
    return chain;
  }
}
