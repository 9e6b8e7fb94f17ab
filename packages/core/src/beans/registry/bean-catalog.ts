import { IllegalArgumentException, messageOf } from '../../support/errors.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { formatLocation } from '../../support/source-location.js';
import { didYouMean } from '../../support/suggestion.js';
import type { ParentBeanFactory } from '../bean-factory.js';
import type { BeanDefinition } from '../definition/bean-definition.js';
import { mergeDefinitions } from '../definition/merge.js';
import { nameStem } from '../definition/registry.js';
import {
  BeanDefinitionOverrideException,
  BeanDefinitionStoreException,
  describeBean,
  NoSuchBeanDefinitionException,
} from '../errors.js';
import { AliasRegistry } from './alias-registry.js';
import { BeanRecord } from './bean-record.js';

/** Put before a `FactoryBean`'s name, it asks for the factory instead of its product. */
export const FACTORY_PREFIX = '&';

const NO_NAMES: readonly string[] = [];

export function asksForFactory(name: string): boolean {
  return name.startsWith(FACTORY_PREFIX);
}

/** The names that a factory knows: definitions as registered, their merged records, and aliases. */
export class BeanCatalog {
  readonly aliases = new AliasRegistry();
  /** Names of objects that were registered finished, with no definition. */
  readonly manualSingletons = new Set<string>();
  allowOverriding = true;
  /** Grows whenever a definition may have changed. */
  revision = 0;
  readonly #definitions = new Map<string, BeanDefinition>();
  readonly #records = new Map<string, BeanRecord>();
  /** By owner and definition. A name outlives its record, since the bean's disposal is kept under it. */
  readonly #innerNames = new Map<string, Map<BeanDefinition, string>>();
  /** How many inner beans have each stem. */
  readonly #innerStems = new Map<string, number>();

  constructor(readonly parent: ParentBeanFactory | undefined) {}

  register(name: string, definition: BeanDefinition): void {
    const location = definition.source;
    if (name === '' || asksForFactory(name)) {
      throw new BeanDefinitionStoreException(`A bean's name cannot be empty or start with '&': '${name}'.`, {
        location,
      });
    }
    if (!this.allowOverriding && (this.#definitions.has(name) || this.aliases.has(name))) {
      const first = this.#definitions.get(this.aliases.canonicalName(name))?.source;
      throw new BeanDefinitionOverrideException(
        `Cannot register ${describeBean(name, location)}: the name is taken${first ? ` at ${formatLocation(first)}` : ''}. ` +
          'Rename one of them, or set allowBeanDefinitionOverriding.',
        { location },
      );
    }
    this.replace(name, definition);
  }

  replace(name: string, definition: BeanDefinition): void {
    this.aliases.remove(name);
    this.manualSingletons.delete(name);
    this.#definitions.set(name, definition);
  }

  remove(name: string): void {
    if (!this.#definitions.delete(name)) throw this.noSuchBean(name);
  }

  definition(name: string): BeanDefinition | undefined {
    return this.#definitions.get(name);
  }

  definitionNames(): string[] {
    return [...this.#definitions.keys()];
  }

  /** The name without `&`, and with aliases followed. */
  canonicalName(name: string): string {
    return this.aliases.canonicalName(asksForFactory(name) ? name.replace(/^&+/, '') : name);
  }

  /** Whether this factory itself has a bean of this canonical name. */
  has(name: string): boolean {
    return this.#definitions.has(name) || this.manualSingletons.has(name);
  }

  /** The name to ask the parent by: aliases followed, `&` kept. */
  nameForParent(name: string): string {
    return (asksForFactory(name) ? FACTORY_PREFIX : '') + this.canonicalName(name);
  }

  record(name: string): BeanRecord | undefined {
    let record = this.#records.get(name);
    if (record) return record;
    const definition = this.#definitions.get(name);
    if (!definition) return undefined;
    const merged = this.#merge(name, definition);
    this.#records.set(name, (record = new BeanRecord(name, merged, merged.scope || 'singleton')));
    return record;
  }

  /** An inner bean lives as long as its owner, unless it asks for a shorter life. */
  innerRecord(owner: BeanRecord, definition: BeanDefinition): BeanRecord {
    return getOrCreate((owner.inner ??= new Map<BeanDefinition, BeanRecord>()), definition, () => {
      const names = getOrCreate(this.#innerNames, owner.name, () => new Map<BeanDefinition, string>());
      const name = getOrCreate(names, definition, () => this.#freeInnerName(definition));
      const merged = this.#merge(name, definition);
      const scope = merged.scope || 'singleton';
      return new BeanRecord(name, merged, scope === 'singleton' ? owner.scope : scope, owner);
    });
  }

  /** The merged definition of a bean here or in a parent factory. */
  mergedDefinition(name: string): BeanDefinition | undefined {
    const canonical = this.canonicalName(name);
    if (this.has(canonical)) return this.record(canonical)?.definition;
    return this.parent?.findMergedBeanDefinition?.(canonical);
  }

  forgetRecords(): void {
    this.revision++;
    if (this.#records.size > 0) this.#records.clear();
  }

  noSuchBean(name: string): NoSuchBeanDefinitionException {
    const canonical = this.canonicalName(name);
    const through = name.endsWith(canonical) ? '' : `, which the alias '${name}' stands for`;
    const suggestion = didYouMean(canonical, [
      ...this.#definitions.keys(),
      ...this.manualSingletons,
      ...this.aliases.names(),
    ]);
    return new NoSuchBeanDefinitionException(
      `No bean is named '${canonical}'${through}.${suggestion || ' Define it, or check its profile and that its file is loaded.'}`,
    );
  }

  #freeInnerName(definition: BeanDefinition): string {
    const stem = definition.innerName ?? `(inner bean) ${nameStem(definition)}`;
    for (let number = this.#innerStems.get(stem) ?? 0; ; number++) {
      const name = number === 0 ? stem : `${stem}#${number}`;
      if (this.has(name) || this.aliases.has(name)) continue;
      this.#innerStems.set(stem, number + 1);
      return name;
    }
  }

  #merge(name: string, definition: BeanDefinition, children: readonly string[] = NO_NAMES): BeanDefinition {
    if (definition.parent === undefined) return definition;
    const lineage = [...children, name];
    try {
      return mergeDefinitions(this.#parentDefinition(name, this.canonicalName(definition.parent), lineage), definition);
    } catch (cause) {
      const bean = describeBean(name, definition.source);
      const message = `Cannot merge ${bean} with its parent '${definition.parent}': ${messageOf(cause)}`;
      if (cause instanceof IllegalArgumentException) throw new IllegalArgumentException(message);
      throw new BeanDefinitionStoreException(message, { cause, location: definition.source });
    }
  }

  /** A definition whose parent has its own name extends the parent factory's. */
  #parentDefinition(child: string, name: string, lineage: readonly string[]): BeanDefinition {
    const local = name === child ? undefined : this.#definitions.get(name);
    if (local && lineage.includes(name)) {
      throw new BeanDefinitionStoreException(`Parents form a ring: ${[...lineage, name].join(' → ')}. Remove one.`);
    }
    const merged = local ? this.#merge(name, local, lineage) : this.parent?.findMergedBeanDefinition?.(name);
    if (merged) return merged;
    if (name !== child) throw this.noSuchBean(name);
    throw new NoSuchBeanDefinitionException('A bean can be its own parent only where a parent context defines it too.');
  }
}
