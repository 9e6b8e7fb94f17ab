import type { ConfigurableListableBeanFactory } from '../beans/bean-factory.js';
import type { BeanDefinitionRegistry } from '../beans/definition/registry.js';
import type { Environment } from '../env/environment.js';
import type { ClassPath } from '../reflect/class-path.js';
import type { Class, TypeDeclaration } from '../reflect/type-model.js';
import type { Awaitable } from '../support/promises.js';
import type { AnnotationMetadata } from './annotation-metadata.js';

// These are made with `new` and no arguments, before any bean exists. They are known by their methods' names.

/** What there is to look at while definitions are being read. */
export interface ConditionContext {
  readonly registry: BeanDefinitionRegistry;
  readonly beanFactory: ConfigurableListableBeanFactory;
  readonly environment: Environment;
  readonly classPath: ClassPath;
  getRegistry(): BeanDefinitionRegistry;
  getBeanFactory(): ConfigurableListableBeanFactory;
  getEnvironment(): Environment;
}

/** Decides, for `@Conditional`, whether a class or a `@Bean` method counts. */
export interface Condition {
  matches(context: ConditionContext, metadata: AnnotationMetadata): Awaitable<boolean>;
  /**
   * When to ask about a class: by default, in both phases. A condition that looks at other beans wants
   * `registerBean`, which is when a method is always asked about.
   */
  getConfigurationPhase?(): ConfigurationPhase;
}

/** First all configuration classes are found, and then their beans are registered. */
export type ConfigurationPhase = 'parseConfiguration' | 'registerBean';

/** Chooses, for `@Import`, what to import: classes, or their names on the class path. */
export interface ImportSelector {
  selectImports(importingClass: AnnotationMetadata, context: ConditionContext): Awaitable<readonly (Class | string)[]>;
  /** Wait until all other configuration is read, so that the imports can supply what is still missing. */
  readonly deferred?: boolean;
}

/** Registers definitions for `@Import`, typically from the attributes of an `@Enable…` annotation. */
export interface ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(
    importingClass: AnnotationMetadata,
    registry: BeanDefinitionRegistry,
    context: ConditionContext,
  ): Awaitable<void>;
}

/** An imported class that is told, before its dependencies are injected, which class imported it. */
export interface ImportAware {
  setImportMetadata(importingClass: AnnotationMetadata): void;
}

/** A class that a scan has found. Its module is not imported until it is taken, or `load()` is called. */
export interface ScanCandidate {
  /** Its name on the class path: `shop.service.OrderService`. */
  readonly name: string;
  readonly declaration: TypeDeclaration;
  /** The names of its decorators as they are written, another library's too: `injectable`. */
  readonly decorators: readonly string[];
  load(): Promise<Class>;
}

/** Includes classes in a scan, or excludes them. */
export interface TypeFilter {
  match(candidate: ScanCandidate): Awaitable<boolean>;
}

/** Names the scanned components that do not name themselves. */
export interface BeanNameGenerator {
  generateBeanName(candidate: ScanCandidate, registry: BeanDefinitionRegistry): string;
}
