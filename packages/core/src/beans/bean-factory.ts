import type { Environment } from '../env/environment.js';
import type { Annotation } from '../reflect/annotations.js';
import type { ClassPath } from '../reflect/class-path.js';
import type { Class, Type } from '../reflect/type-model.js';
import { type BeanType, libraryInterface } from '../reflect/type-token.js';
import type { Logger } from '../support/logger.js';
import type { ConversionService } from './convert/conversion-service.js';
import type { BeanDefinition } from './definition/bean-definition.js';
import type { BeanDefinitionRegistry } from './definition/registry.js';
import type { InterpolatedText } from './definition/values.js';
import type { DependencyDescriptor } from './injection.js';
import type { ObjectFactory } from './object-factory.js';
import type { AnyBeanPostProcessor } from './post-processors.js';
import type { Scope } from './scope/scope.js';

/** Bean names and their types, for `getBean`. `vernal types` writes a declaration file that fills it in. */
export interface BeanTypes {}

/** Looks beans of one type up on demand. Iterating gives all of them, in order. */
export interface ObjectProvider<T> extends ObjectFactory<T>, Iterable<T> {
  /** Arguments go to a prototype's constructor or factory method. */
  getObject(...args: unknown[]): T;
  getObjectAsync(...args: unknown[]): Promise<T>;
  /** Undefined if there is none. */
  getIfAvailable(): T | undefined;
  getIfAvailable(fallback: () => T): T;
  /** Undefined if there is none, or if nothing chooses between several. */
  getIfUnique(): T | undefined;
  getIfUnique(fallback: () => T): T;
  /** Calls `use` if there is one, and gives its result, which may then be awaited. */
  ifAvailable<R>(use: (bean: T) => R): R | undefined;
  ifUnique<R>(use: (bean: T) => R): R | undefined;
  /** All of them, as they are defined. */
  stream(): T[];
  /** All of them, in order. */
  orderedStream(): T[];
  /** All of them, in order, async ones too. */
  getAllAsync(): Promise<T[]>;
}
/** The interface as a value. */
export const ObjectProvider = libraryInterface<ObjectProvider<unknown>>('@vernal/core', 'ObjectProvider');

/** Gives beans by name or by type. `&name` gives a `FactoryBean` itself. */
export interface BeanFactory {
  getBean<Name extends keyof BeanTypes>(name: Name): BeanTypes[Name];
  /** `args` go to a prototype's constructor or factory method, in place of the definition's. */
  getBean<T = unknown>(nameOrType: string | BeanType<T>, args?: readonly unknown[]): T;
  getBean<T>(name: string, type: BeanType<T>): T;
  /** As `getBean`, for a bean whose creation may have to wait. */
  getBeanAsync<Name extends keyof BeanTypes>(name: Name): Promise<BeanTypes[Name]>;
  getBeanAsync<T = unknown>(nameOrType: string | BeanType<T>, args?: readonly unknown[]): Promise<T>;
  getBeanAsync<T>(name: string, type: BeanType<T>): Promise<T>;
  getBeanProvider<T>(type: BeanType<T>): ObjectProvider<T>;
  containsBean(name: string): boolean;
  isSingleton(name: string): boolean;
  isPrototype(name: string): boolean;
  isTypeMatch(name: string, type: BeanType | Type): boolean;
  /** The bean's class, if it is known without creating the bean. */
  getType(name: string): Class | undefined;
  getAliases(name: string): string[];
}
/** The interface as a value. */
export const BeanFactory = libraryInterface<BeanFactory>('@vernal/core', 'BeanFactory');

/** Which beans a question by type takes in. */
export interface TypeQueryOptions {
  /** Whether prototypes and scoped beans count. True by default. */
  includeNonSingletons?: boolean;
  /** Whether a `FactoryBean` whose declaration does not tell its product may be created to ask it. True by default. */
  allowEagerInit?: boolean;
  /** Whether the parents' beans count. False by default. */
  includeAncestors?: boolean;
}

/** Also lists its beans, in the order of their definitions. */
export interface ListableBeanFactory extends BeanFactory {
  containsBeanDefinition(name: string): boolean;
  getBeanDefinitionNames(): string[];
  getBeanDefinitionCount(): number;
  getBeanNamesForType(type: BeanType | Type, options?: TypeQueryOptions): string[];
  getBeansOfType<T>(type: BeanType<T>, options?: TypeQueryOptions): Map<string, T>;
  getBeansOfTypeAsync<T>(type: BeanType<T>, options?: TypeQueryOptions): Promise<Map<string, T>>;
  /** The beans whose class or factory method bears the annotation. None is created. */
  getBeanNamesForAnnotation<A>(annotation: Annotation<A>): string[];
  getBeansWithAnnotation<T = unknown, A = unknown>(annotation: Annotation<A>): Map<string, T>;
  /** The annotation's attributes, from the bean's class, behind any proxy, or from its factory method. */
  findAnnotationOnBean<A>(name: string, annotation: Annotation<A>): A | undefined;
}
/** The interface as a value. */
export const ListableBeanFactory = libraryInterface<ListableBeanFactory>('@vernal/core', 'ListableBeanFactory', {
  extends: [BeanFactory],
});

/** What a factory needs of its parent: little enough for another container to provide. */
export interface ParentBeanFactory {
  containsBean(name: string): boolean;
  getBean(name: string, args?: readonly unknown[]): unknown;
  getBeanAsync(name: string, args?: readonly unknown[]): Promise<unknown>;
  /** Spares a bean that is ready the wait for `getBeanAsync`. */
  getBeanOrPromise?(name: string): unknown;
  getBeanNamesForType(type: BeanType | Type, options?: TypeQueryOptions): string[];
  isSingleton(name: string): boolean;
  isPrototype(name: string): boolean;
  getType(name: string): Class | undefined;
  getAliases?(name: string): string[];
  /** Where `primary` and qualifiers come from. */
  findMergedBeanDefinition?(name: string): BeanDefinition | undefined;
}

/** The whole factory, as post-processors and extensions see it. */
export interface ConfigurableListableBeanFactory extends ListableBeanFactory, BeanDefinitionRegistry {
  readonly classPath: ClassPath;
  readonly environment: Environment;
  readonly logger: Logger;
  readonly conversionService: ConversionService;

  getParentBeanFactory(): ParentBeanFactory | undefined;
  containsLocalBean(name: string): boolean;
  /** The definition with what it inherits, from here or from a parent factory. Do not change it. */
  findMergedBeanDefinition(name: string): BeanDefinition | undefined;
  /** As `findMergedBeanDefinition`, but throws where there is none. */
  getMergedBeanDefinition(name: string): BeanDefinition;
  /** Forgets what was worked out from definitions. Call it after changing one outside a factory post-processor. */
  clearMetadataCache(): void;
  /** Imports the classes that definitions name, so that synchronous calls need not. A failure waits for its bean. */
  loadBeanClasses(): Promise<void>;
  /** Rewrites both sides of every alias, as placeholders need. */
  resolveAliases(rewrite: (name: string) => string): void;
  isFactoryBean(name: string): boolean;
  /** The bean's type as declared, with its type arguments, without creating it. */
  getDeclaredType(name: string): Type | undefined;

  /** Adds a finished object. It gets no callbacks. */
  registerSingleton(name: string, singleton: unknown): void;
  containsSingleton(name: string): boolean;
  /** Asked while a bean is being created, it counts only the singletons that are waiting for that one. */
  isCurrentlyInCreation(name: string): boolean;
  /** Makes `dependent` be destroyed before `name`. */
  registerDependentBean(name: string, dependent: string): void;
  getDependentBeans(name: string): string[];
  getDependenciesForBean(name: string): string[];

  addBeanPostProcessor(processor: AnyBeanPostProcessor): void;
  getBeanPostProcessors(): readonly AnyBeanPostProcessor[];
  registerScope(name: string, scope: Scope): void;
  getRegisteredScope(name: string): Scope | undefined;
  /** Makes an object injectable by type without making it a bean. */
  registerResolvableDependency(type: BeanType, value: unknown): void;
  /** Resolves the placeholders of injected text, such as `@Value`'s. With none added, the environment does. */
  addEmbeddedValueResolver(resolver: (text: string | InterpolatedText) => string | InterpolatedText): void;
  resolveEmbeddedValue(text: string): string;

  /** The bean itself if its creation need not wait, else a `Promise` of it. Either way it is created once. */
  getBeanOrPromise(name: string): unknown;
  /** Makes, wires and initializes an object as a prototype would be. The factory does not keep it. */
  createBean<T>(beanClass: Class<T>): T;
  /** What would be injected at that point. */
  resolveDependency(dependency: DependencyDescriptor, requestingBean?: string): unknown;
  /** Injects into an object that was made elsewhere, and applies the properties of the named definition, if any. */
  autowireBean(bean: object, options?: { beanName?: string; autowire?: 'no' | 'byName' | 'byType' }): void;
  /** Runs an object that was made elsewhere through Aware callbacks, post-processors and init methods. */
  initializeBean<T extends object>(bean: T, beanName: string): T;
  /** Runs the destroy callbacks of a prototype. Gives a promise only if one of them does. Failures are logged. */
  destroyBean(name: string, bean: unknown): void | Promise<void>;
  /** Takes a scoped bean out of its current scope and destroys it. */
  destroyScopedBean(name: string): Promise<void>;
}
/** The interface as a value. */
export const ConfigurableListableBeanFactory = libraryInterface<ConfigurableListableBeanFactory>(
  '@vernal/core',
  'ConfigurableListableBeanFactory',
  { extends: [ListableBeanFactory] },
);
