import { Environment } from '../env/environment.js';
import type { Annotation } from '../reflect/annotations.js';
import { ClassPath } from '../reflect/class-path.js';
import { declareInterfaces } from '../reflect/interfaces.js';
import type { Class, Type } from '../reflect/type-model.js';
import type { BeanType } from '../reflect/type-token.js';
import { IllegalArgumentException, IllegalStateException } from '../support/errors.js';
import { consoleLogger, type Logger } from '../support/logger.js';
import {
  BeanFactory,
  type BeanTypes,
  ConfigurableListableBeanFactory,
  ListableBeanFactory,
  type ObjectProvider,
  type ParentBeanFactory,
  type TypeQueryOptions,
} from './bean-factory.js';
import type { ConversionService } from './convert/conversion-service.js';
import { BeanLookup } from './creation/bean-lookup.js';
import { loadBeanClasses } from './creation/class-loading.js';
import { createEagerSingletons } from './creation/eager-singletons.js';
import { ExistingBeans } from './creation/existing-beans.js';
import { FactoryParts } from './creation/factory-parts.js';
import { TypedLookup } from './creation/typed-lookup.js';
import type { BeanDefinition } from './definition/bean-definition.js';
import { checkDefinition } from './definition/check-definition.js';
import type { InterpolatedText } from './definition/values.js';
import type { DependencyDescriptor } from './injection.js';
import { annotationOnBean, namesWithAnnotation } from './matching/bean-annotations.js';
import { asType } from './matching/type-predictor.js';
import type { AnyBeanPostProcessor } from './post-processors.js';
import { waitPath } from './scheduling/rings.js';
import type { Scope } from './scope/scope.js';

/** What a factory takes, where it is used with no context. */
export interface BeanFactoryOptions {
  /** Where classes are found. By default, the folder of the module that creates the factory. */
  classpath?: ClassPath | string | URL | readonly (string | URL)[] | undefined;
  parent?: ParentBeanFactory | undefined;
  environment?: Environment | undefined;
  logger?: Logger | undefined;
  /** Whether a later definition may replace an earlier one of the same name. True by default. */
  allowBeanDefinitionOverriding?: boolean | undefined;
}

/** The factory's state, for the rest of this package. */
export let partsOf: (factory: DefaultListableBeanFactory) => FactoryParts;

/** Holds bean definitions, and makes, wires and destroys their beans. A context adds start-up, events and files. */
export class DefaultListableBeanFactory implements ConfigurableListableBeanFactory {
  static {
    declareInterfaces(this, ConfigurableListableBeanFactory);
    partsOf = (factory) => factory.#parts;
  }

  readonly environment: Environment;
  readonly logger: Logger;
  readonly #parts: FactoryParts;
  readonly #lookup: BeanLookup;
  readonly #typed: TypedLookup;
  readonly #existing: ExistingBeans;
  /** `#parts.shortcuts.singletons`, one step nearer. */
  readonly #ready: ReadonlyMap<string | BeanType, unknown>;

  constructor({ classpath, parent, environment, logger, allowBeanDefinitionOverriding }: BeanFactoryOptions = {}) {
    this.environment = environment ?? new Environment();
    this.logger = logger ?? consoleLogger;
    const lookUp = (name: string): unknown =>
      this.#parts.shortcuts.instantly(name) ?? this.#parts.scheduler.run(this.#typed.getBean(name, undefined));
    this.#parts = new FactoryParts(this, ClassPath.from(classpath), this.environment, this.logger, parent, lookUp);
    this.#parts.catalog.allowOverriding = allowBeanDefinitionOverriding ?? true;
    this.#lookup = new BeanLookup(this.#parts);
    this.#typed = new TypedLookup(this.#parts, this.#lookup);
    this.#existing = new ExistingBeans(this.#parts, this.#lookup);
    this.#ready = this.#parts.shortcuts.singletons;
    for (const type of [BeanFactory, ListableBeanFactory, ConfigurableListableBeanFactory])
      this.registerResolvableDependency(type, this);
  }

  get classPath(): ClassPath {
    return this.#parts.classPath;
  }

  get conversionService(): ConversionService {
    return this.#parts.conversion;
  }

  getBean<Name extends keyof BeanTypes>(name: Name): BeanTypes[Name];
  getBean<T = unknown>(nameOrType: string | BeanType<T>, args?: readonly unknown[]): T;
  getBean<T>(name: string, type: BeanType<T>): T;
  getBean(key: string | BeanType, typeOrArgs?: BeanType | readonly unknown[]): unknown {
    if (typeOrArgs === undefined || this.#parts.shortcuts.isChecked(key, typeOrArgs)) {
      const bean = this.#ready.get(key);
      if (bean !== undefined) return bean;
      const make = this.#parts.shortcuts.makers.get(key);
      if (make !== undefined) return make();
    }
    return this.#parts.scheduler.runSync(this.#typed.getBean(key, typeOrArgs));
  }

  getBeanAsync<Name extends keyof BeanTypes>(name: Name): Promise<BeanTypes[Name]>;
  getBeanAsync<T = unknown>(nameOrType: string | BeanType<T>, args?: readonly unknown[]): Promise<T>;
  getBeanAsync<T>(name: string, type: BeanType<T>): Promise<T>;
  async getBeanAsync(key: string | BeanType, typeOrArgs?: BeanType | readonly unknown[]): Promise<unknown> {
    const { scheduler, shortcuts } = this.#parts;
    const isPlain = typeOrArgs === undefined || shortcuts.isChecked(key, typeOrArgs);
    return (isPlain ? shortcuts.instantly(key) : undefined) ?? scheduler.run(this.#typed.getBean(key, typeOrArgs));
  }

  getBeanOrPromise(name: string): unknown {
    return this.#parts.lookUp(name);
  }

  getBeanProvider<T>(type: BeanType<T>): ObjectProvider<T> {
    const dependency = { type: this.classPath.typeOf(type), required: true, description: 'an ObjectProvider' };
    return this.#lookup.creator.injector.provider(dependency) as ObjectProvider<T>;
  }

  getBeanNamesForType(type: BeanType | Type, options?: TypeQueryOptions): string[] {
    return this.#parts.scheduler.runSync(this.#typed.namesOfType(type, options));
  }

  getBeansOfType<T>(type: BeanType<T>, options?: TypeQueryOptions): Map<string, T> {
    return this.#parts.scheduler.runSync(this.#typed.beansOfType(type, options)) as Map<string, T>;
  }

  getBeansOfTypeAsync<T>(type: BeanType<T>, options?: TypeQueryOptions): Promise<Map<string, T>> {
    return this.#parts.scheduler.runAsync(this.#typed.beansOfType(type, options)) as Promise<Map<string, T>>;
  }

  getBeanNamesForAnnotation<A>(annotation: Annotation<A>): string[] {
    return namesWithAnnotation(annotation, this.#parts);
  }

  getBeansWithAnnotation<T = unknown, A = unknown>(annotation: Annotation<A>): Map<string, T> {
    return new Map(this.getBeanNamesForAnnotation(annotation).map((name) => [name, this.getBean<T>(name)]));
  }

  findAnnotationOnBean<A>(name: string, annotation: Annotation<A>): A | undefined {
    return annotationOnBean(name, annotation, this.#parts);
  }

  containsBean(name: string): boolean {
    return this.#parts.finder.containsBean(name);
  }

  containsLocalBean(name: string): boolean {
    return this.#parts.finder.containsLocalBean(name);
  }

  isSingleton(name: string): boolean {
    return this.#parts.scheduler.runSync(this.#typed.scopeOf(name)) === 'singleton';
  }

  isPrototype(name: string): boolean {
    return this.#parts.scheduler.runSync(this.#typed.scopeOf(name)) === 'prototype';
  }

  isFactoryBean(name: string): boolean {
    return this.containsBean(`&${name}`);
  }

  isTypeMatch(name: string, type: BeanType | Type): boolean {
    return this.#parts.finder.isTypeMatch(name, type);
  }

  getType(name: string): Class | undefined {
    return this.#parts.finder.loadClassOf(name);
  }

  getDeclaredType(name: string): Type | undefined {
    const type = this.#parts.predictor.typeOf(name);
    return type && asType(type);
  }

  getParentBeanFactory(): ParentBeanFactory | undefined {
    return this.#parts.catalog.parent;
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    checkDefinition(name, definition);
    this.#parts.catalog.register(name, definition);
    this.#forget(name);
  }

  removeBeanDefinition(name: string): void {
    this.#parts.catalog.remove(name);
    this.#forget(name);
  }

  getBeanDefinition(name: string): BeanDefinition {
    const definition = this.#parts.catalog.definition(name);
    if (!definition) throw this.#parts.catalog.noSuchBean(name);
    // The caller may change it.
    this.#parts.catalog.revision++;
    this.#parts.shortcuts.clear();
    return definition;
  }

  findMergedBeanDefinition(name: string): BeanDefinition | undefined {
    return this.#parts.catalog.mergedDefinition(name);
  }

  getMergedBeanDefinition(name: string): BeanDefinition {
    return this.findMergedBeanDefinition(name) ?? this.getBeanDefinition(name);
  }

  containsBeanDefinition(name: string): boolean {
    return this.#parts.catalog.definition(name) !== undefined;
  }

  getBeanDefinitionNames(): string[] {
    return this.#parts.catalog.definitionNames();
  }

  getBeanDefinitionCount(): number {
    return this.getBeanDefinitionNames().length;
  }

  /** Changes what the option `allowBeanDefinitionOverriding` set. */
  setAllowBeanDefinitionOverriding(allow: boolean): void {
    this.#parts.catalog.allowOverriding = allow;
  }

  isBeanNameInUse(name: string): boolean {
    return this.isAlias(name) || this.#parts.catalog.has(name);
  }

  clearMetadataCache(): void {
    this.#parts.definitionsChanged();
  }

  registerAlias(name: string, alias: string): void {
    const { catalog } = this.#parts;
    if (!catalog.allowOverriding && alias !== name && catalog.has(alias)) {
      throw new IllegalStateException(
        `'${alias}' cannot be an alias of '${name}': a bean has that name. Rename one of them.`,
      );
    }
    catalog.aliases.register(name, alias, catalog.allowOverriding);
    this.clearMetadataCache();
  }

  removeAlias(alias: string): void {
    if (!this.#parts.catalog.aliases.remove(alias)) throw new IllegalStateException(`There is no alias '${alias}'.`);
    this.clearMetadataCache();
  }

  resolveAliases(rewrite: (name: string) => string): void {
    this.#parts.catalog.aliases.rename(rewrite);
    this.clearMetadataCache();
  }

  isAlias(name: string): boolean {
    return this.#parts.catalog.aliases.has(name);
  }

  getAliases(name: string): string[] {
    return this.#parts.finder.aliasesOf(name);
  }

  registerSingleton(name: string, singleton: unknown): void {
    const { catalog, finder, shortcuts, singletons } = this.#parts;
    if (singleton === undefined)
      throw new IllegalArgumentException(`The singleton '${name}' is undefined. Pass an object.`);
    singletons.registerSingleton(name, singleton);
    if (catalog.has(name)) {
      finder.forgetTypes();
    } else {
      catalog.manualSingletons.add(name);
      finder.noteManualSingleton(name);
    }
    shortcuts.clear();
  }

  containsSingleton(name: string): boolean {
    return this.#parts.singletons.containsSingleton(name);
  }

  isCurrentlyInCreation(name: string): boolean {
    const { catalog, scheduler, singletons } = this.#parts;
    const beanName = catalog.canonicalName(name);
    if (!singletons.isCurrentlyInCreation(beanName)) return false;
    const [creation, caller] = [singletons.pendingCreation(beanName), scheduler.caller()];
    return !creation || !caller || waitPath(creation, caller) !== undefined;
  }

  registerDependentBean(name: string, dependent: string): void {
    this.#parts.dependencies.add(this.#parts.catalog.canonicalName(name), dependent);
  }

  getDependentBeans(name: string): string[] {
    return this.#parts.dependencies.dependentsOf(name);
  }

  getDependenciesForBean(name: string): string[] {
    return this.#parts.dependencies.dependenciesOf(name);
  }

  addBeanPostProcessor(processor: AnyBeanPostProcessor): void {
    if (typeof processor === 'function')
      throw new IllegalArgumentException('A post-processor is an object with postProcess… methods. Pass an instance.');
    this.#parts.processors.add(processor);
    if (processor.predictBeanType) this.#parts.finder.forgetTypes();
    this.#parts.shortcuts.clear();
  }

  getBeanPostProcessors(): readonly AnyBeanPostProcessor[] {
    return this.#parts.processors.all;
  }

  registerScope(name: string, scope: Scope): void {
    if (name === 'singleton' || name === 'prototype')
      throw new IllegalArgumentException(`The scope '${name}' cannot be replaced.`);
    this.#parts.scopes.set(name, scope);
  }

  getRegisteredScope(name: string): Scope | undefined {
    return this.#parts.scopes.get(name);
  }

  registerResolvableDependency(type: BeanType, value: unknown): void {
    this.#parts.resolver.resolvable.set(type, value);
    this.#parts.shortcuts.clear();
  }

  addEmbeddedValueResolver(resolver: (text: string | InterpolatedText) => string | InterpolatedText): void {
    this.#parts.valueResolvers.push(resolver);
  }

  resolveEmbeddedValue(text: string): string {
    return String(this.#parts.interpolate(text));
  }

  resolveDependency(dependency: DependencyDescriptor, requestingBean: string = '(a lookup)'): unknown {
    return this.#parts.scheduler.runSync(this.#existing.resolveDependency(dependency, requestingBean));
  }

  createBean<T>(beanClass: Class<T>): T {
    return this.#parts.scheduler.runSync(this.#existing.create(beanClass)) as T;
  }

  autowireBean(bean: object, options: { beanName?: string; autowire?: 'no' | 'byName' | 'byType' } = {}): void {
    this.#parts.scheduler.runSync(this.#existing.autowire(bean, options.beanName, options.autowire));
  }

  initializeBean<T extends object>(bean: T, beanName: string): T {
    return this.#parts.scheduler.runSync(this.#existing.initialize(bean, beanName)) as T;
  }

  destroyBean(name: string, bean: unknown): void | Promise<void> {
    return this.#parts.scheduler.run(this.#existing.destroy(name, bean));
  }

  destroyScopedBean(name: string): Promise<void> {
    return this.#parts.scheduler.runAsync(this.#existing.destroyScoped(name));
  }

  loadBeanClasses(): Promise<void> {
    return loadBeanClasses(this.#parts);
  }

  /** Creates, and awaits, every singleton that is not lazy. */
  async preInstantiateSingletons(): Promise<void> {
    await this.loadBeanClasses();
    await this.#parts.scheduler.runAsync(createEagerSingletons(this.#parts, this.#lookup));
  }

  /** Lets creations under way finish, then destroys all singletons, dependents first. Failures are logged. */
  destroySingletons(): Promise<void> {
    return this.#lookup.destroyer.destroySingletons();
  }

  /** A bean made from a definition that is gone must go too. */
  #forget(name: string): void {
    this.clearMetadataCache();
    if (this.containsSingleton(name)) void this.#parts.scheduler.run(this.#lookup.destroyer.destroySingleton(name));
  }
}
