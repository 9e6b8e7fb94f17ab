import { findAnnotation } from '../../reflect/annotations.js';
import { ClassNotFoundException, type ClassPath } from '../../reflect/class-path.js';
import type { Class, Type } from '../../reflect/type-model.js';
import { classOf, runtimeClassOf } from '../../reflect/type-reader.js';
import { isAssignable, isInstance } from '../../reflect/type-relations.js';
import type { BeanType } from '../../reflect/type-token.js';
import { isObject } from '../../support/plain-object.js';
import type { TypeQueryOptions } from '../bean-factory.js';
import { isFactoryBean } from '../callbacks.js';
import { Order, orderOf } from '../ordered.js';
import { asksForFactory, type BeanCatalog } from '../registry/bean-catalog.js';
import type { DefaultSingletonBeanRegistry } from '../registry/default-singleton-bean-registry.js';
import { TypeIndex } from './type-index.js';
import { asType, isInformative, type TypePredictor } from './type-predictor.js';

/** Answers questions about beans, here and in the parents, and never creates one. */
export class BeanFinder {
  /** Beans that a post-processor replaced, as with a proxy: their declared type may no longer hold. */
  readonly replaced = new Set<string>();
  /** The classes of the objects that were replaced. */
  readonly hiddenClasses = new Map<string, Class>();
  #index: TypeIndex | undefined;

  constructor(
    private readonly classPath: ClassPath,
    private readonly catalog: BeanCatalog,
    private readonly singletons: DefaultSingletonBeanRegistry,
    private readonly predictor: TypePredictor,
  ) {}

  get index(): TypeIndex {
    return (this.#index ??= new TypeIndex(this.classPath, this.catalog, this.singletons, this.predictor));
  }

  forgetTypes(): void {
    this.#index = undefined;
  }

  /** A finished object has been given a name that no bean had. */
  noteManualSingleton(name: string): void {
    if (this.#index?.reliesOn(name)) this.forgetTypes();
    else this.#index?.add(name);
  }

  /** Returns whether answers by type may have changed. */
  noteSingleton(name: string): boolean {
    return this.#index?.addSingleton(name) ?? false;
  }

  containsLocalBean(name: string): boolean {
    const canonical = this.catalog.canonicalName(name);
    return this.catalog.has(canonical) && (!asksForFactory(name) || this.predictor.isFactoryBean(canonical));
  }

  containsBean(name: string): boolean {
    if (this.catalog.has(this.catalog.canonicalName(name))) return this.containsLocalBean(name);
    return this.catalog.parent?.containsBean(this.catalog.nameForParent(name)) ?? false;
  }

  /** The other names of the bean, with `&` if `name` has it. */
  aliasesOf(name: string): string[] {
    const canonical = this.catalog.canonicalName(name);
    const prefix = asksForFactory(name) ? '&' : '';
    const local = [canonical, ...this.catalog.aliases.aliasesOf(canonical)].map((each) => prefix + each);
    const inherited = this.catalog.has(canonical) ? [] : (this.catalog.parent?.getAliases?.(prefix + canonical) ?? []);
    return [...local, ...inherited].filter((each) => each !== name);
  }

  /** A `FactoryBean` that does not exist yet is taken to make a singleton. */
  scopeOf(name: string): string {
    const { catalog } = this;
    const canonical = catalog.canonicalName(name);
    if (!catalog.has(canonical)) {
      const inherited = catalog.nameForParent(name);
      if (!catalog.parent?.containsBean(inherited)) throw catalog.noSuchBean(name);
      return catalog.parent.isSingleton(inherited)
        ? 'singleton'
        : catalog.parent.isPrototype(inherited)
          ? 'prototype'
          : 'other';
    }
    if (!this.containsLocalBean(name)) return 'other';
    const instance = this.singletons.getSingleton(canonical);
    if (!asksForFactory(name) && isFactoryBean(instance) && instance.isSingleton?.() === false) return 'prototype';
    return catalog.record(canonical)?.scope ?? 'singleton';
  }

  classOf(name: string): Class | undefined {
    if (!this.containsBean(name) && !this.containsBean(this.catalog.canonicalName(name)))
      throw this.catalog.noSuchBean(name);
    const canonical = this.catalog.canonicalName(name);
    const instance = this.singletons.getSingleton(canonical);
    if (isObject(instance) && isFactoryBean(instance) === asksForFactory(name)) return classOf(instance);
    const reported = asksForFactory(name) ? undefined : this.predictor.reportedProductType(canonical);
    const type = reported ?? this.predictor.typeOf(name);
    if (typeof type !== 'object') return type;
    return type.kind === 'reference' ? runtimeClassOf(type.declaration) : undefined;
  }

  /** As `classOf`, and imports the class that a factory declares if it has not been met yet. */
  loadClassOf(name: string): Class | undefined {
    const known = this.classOf(name);
    const type = known ? undefined : this.predictor.typeOf(name);
    if (typeof type !== 'object' || type.kind !== 'reference' || type.declaration.kind !== 'class') return known;
    try {
      return this.classPath.loadClassSync(this.classPath.nameOf(type.declaration));
    } catch (error) {
      // A class that its module does not export cannot be had until an instance shows it.
      if (error instanceof ClassNotFoundException) return undefined;
      throw error;
    }
  }

  /** What the definition says, else the bean, else the class that a proxy hides. */
  orderOf(name: string, bean: unknown): number | undefined {
    const { catalog, predictor } = this;
    const order = catalog.mergedDefinition(name)?.order ?? orderOf(bean);
    const declared = order === undefined ? predictor.typeOf(name) : undefined;
    return typeof declared === 'function' ? findAnnotation(Order, declared)?.value : order;
  }

  /** Whether `bean`, which `name` gave, is of that type: by what it is, or by what its factory declares. */
  hasType(name: string, bean: unknown, wanted: BeanType | Type): boolean {
    if (typeof wanted === 'function' && bean instanceof wanted) return true;
    const type = this.classPath.typeOf(wanted);
    if (isInstance(bean, type)) return true;
    const declared = this.replaced.has(this.catalog.canonicalName(name)) ? undefined : this.predictor.typeOf(name);
    return isInformative(declared) && isAssignable(asType(declared), type);
  }

  isTypeMatch(name: string, wanted: BeanType | Type): boolean {
    if (!this.containsBean(name)) throw this.catalog.noSuchBean(name);
    return this.namesOfType(wanted, { includeAncestors: true }).includes(this.catalog.nameForParent(name));
  }

  /** Whether the bean is declared with that type, but was replaced by an object that lacks it. */
  isDisguised(name: string, wanted: BeanType | Type): boolean {
    if (!this.replaced.has(name) || !this.singletons.containsSingleton(name)) return false;
    const instance = this.singletons.getSingleton(name);
    return !isFactoryBean(instance) && !this.hasType(name, instance, wanted);
  }

  /** By declared type, so the answer does not depend on which beans exist yet. */
  namesDeclaredAs(wanted: BeanType | Type, options: TypeQueryOptions = {}): string[] {
    const { catalog } = this;
    const all = this.index.namesOfType(wanted);
    const names =
      options.includeNonSingletons === false ? all.filter((name) => this.scopeOf(name) === 'singleton') : all;
    if (!options.includeAncestors || !catalog.parent) return names;
    const inherited = catalog.parent.getBeanNamesForType(wanted, options);
    return [...names, ...inherited.filter((name) => !catalog.has(catalog.canonicalName(name)))];
  }

  namesOfType(wanted: BeanType | Type, options?: TypeQueryOptions): string[] {
    return this.namesDeclaredAs(wanted, options).filter((name) => !this.isDisguised(name, wanted));
  }
}
