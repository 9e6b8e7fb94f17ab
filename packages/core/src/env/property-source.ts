import { IllegalArgumentException } from '../support/errors.js';
import { didYouMean } from '../support/suggestion.js';
import { flatten, type PropertyTree } from './flatten.js';

const LONGEST_RELAXED_KEY = 1000;

/** A named set of properties. Implement it to bring in a vault or a configuration server. */
export interface PropertySource {
  readonly name: string;
  /** The value as it is stored, with its placeholders still in it. */
  getProperty(key: string): string | undefined;
  /** The keys, if they can be listed. Errors take their suggestions from them. */
  getPropertyNames?(): Iterable<string>;
}

/** Properties given as data. Nested objects become dotted keys: `{ db: { url } }` answers `db.url`. */
export class MapPropertySource implements PropertySource {
  readonly #values: ReadonlyMap<string, string>;

  constructor(
    readonly name: string,
    values: PropertyTree,
  ) {
    this.#values = flatten(values);
  }

  getProperty(key: string): string | undefined {
    return this.#values.get(key);
  }

  getPropertyNames(): Iterable<string> {
    return this.#values.keys();
  }
}

/** Environment variables, under relaxed names: `DB_URL` answers `db.url`. */
export class SystemEnvironmentPropertySource implements PropertySource {
  readonly #variables: Readonly<Record<string, string | undefined>>;

  constructor(
    readonly name: string,
    variables: Readonly<Record<string, string | undefined>> = process.env,
  ) {
    this.#variables = variables;
  }

  getProperty(key: string): string | undefined {
    const name = relaxedNames(key).find((candidate) => Object.hasOwn(this.#variables, candidate));
    return name === undefined ? undefined : this.#variables[name];
  }

  getPropertyNames(): Iterable<string> {
    return Object.keys(this.#variables);
  }
}

/** The names under which a variable answers a key, best first. */
function relaxedNames(key: string): string[] {
  if (key.length > LONGEST_RELAXED_KEY) return [key];
  const dotless = key.replaceAll(/[.[]/g, '_').replaceAll(']', '');
  const underscored = dotless.replaceAll('-', '_');
  const spring = [key, dotless, key.replaceAll('-', '_'), underscored];
  const boot = [dotless.replaceAll('-', ''), underscored.replaceAll(/(?<=[a-z\d])(?=[A-Z])/g, '_')];
  return [...new Set([...spring, ...[...spring, ...boot].map((name) => name.toUpperCase())])];
}

/** Property sources in order of precedence: the first that has a key answers. */
export class MutablePropertySources implements PropertySource, Iterable<PropertySource> {
  #sources: readonly PropertySource[];

  constructor(
    readonly name: string,
    sources: Iterable<PropertySource> = [],
  ) {
    this.#sources = [...sources];
  }

  getProperty(key: string): string | undefined {
    for (const source of this.#sources) {
      const value = source.getProperty(key);
      if (value != null) return String(value);
    }
    return undefined;
  }

  *getPropertyNames(): Iterable<string> {
    for (const source of this.#sources) yield* source.getPropertyNames?.() ?? [];
  }

  get(name: string): PropertySource | undefined {
    return this.#sources.find((source) => source.name === name);
  }

  contains(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** Like the other ways to add, it first removes a source of the same name. */
  addFirst(source: PropertySource): void {
    this.#sources = [source, ...this.#without(source.name)];
  }

  addLast(source: PropertySource): void {
    this.#sources = [...this.#without(source.name), source];
  }

  addBefore(name: string, source: PropertySource): void {
    this.#splice(name, source, (anchor) => [source, anchor]);
  }

  addAfter(name: string, source: PropertySource): void {
    this.#splice(name, source, (anchor) => [anchor, source]);
  }

  replace(name: string, source: PropertySource): void {
    this.#splice(name, source, () => [source]);
  }

  remove(name: string): PropertySource | undefined {
    const removed = this.get(name);
    this.#sources = this.#without(name);
    return removed;
  }

  [Symbol.iterator](): Iterator<PropertySource> {
    return this.#sources[Symbol.iterator]();
  }

  #without(name: string): PropertySource[] {
    return this.#sources.filter((source) => source.name !== name);
  }

  #splice(name: string, added: PropertySource, arrange: (anchor: PropertySource) => PropertySource[]): void {
    const anchor = this.get(name);
    if (!anchor) {
      const names = this.#sources.map((source) => source.name);
      throw new IllegalArgumentException(`There is no property source named '${name}'.${didYouMean(name, names)}`);
    }
    this.#sources = this.#sources.flatMap((source) => {
      if (source === anchor) return arrange(anchor);
      return source.name === added.name ? [] : [source];
    });
  }
}
