import {
  type ConfigurableListableBeanFactory,
  ListableBeanFactory,
  type ParentBeanFactory,
} from '../beans/bean-factory.js';
import type { BeanFactoryPostProcessor, BeanDefinitionRegistryPostProcessor } from '../beans/callbacks.js';
import type { Environment } from '../env/environment.js';
import type { ClassPath } from '../reflect/class-path.js';
import { type BeanType, libraryInterface } from '../reflect/type-token.js';
import type { Logger } from '../support/logger.js';
import { ApplicationEvent, ApplicationEventPublisher, type ApplicationListener } from './events.js';
import type { MessageSource } from './message/message-source.js';

/** What every context takes. */
export interface ApplicationContextOptions {
  /** Where classes and resources are found. By default, the folder of the module that creates the context. */
  classpath?: ClassPath | string | URL | readonly (string | URL)[];
  /** Supplies the beans that this context lacks, and hears its events. */
  parent?: ApplicationContext | ParentBeanFactory;
  /** By default, those in `SPRING_PROFILES_ACTIVE`. */
  profiles?: string | readonly string[];
  /** Properties that win over environment variables and files. */
  properties?: Readonly<Record<string, unknown>>;
  /** Objects to use in place of beans, for tests: by name, or in a `Map` by name or type. */
  overrides?: Readonly<Record<string, unknown>> | ReadonlyMap<string | BeanType, unknown>;
  /** Whether a later definition may replace an earlier one of the same name. True by default. */
  allowBeanDefinitionOverriding?: boolean;
  /** How many milliseconds each `Lifecycle` phase gets to stop. 30,000 by default. */
  timeoutPerShutdownPhase?: number;
  /** Takes warnings, and failures during shutdown. By default they go to `console.warn`. */
  logger?: Logger;
}

/** A running container, as its beans see it. */
export interface ApplicationContext extends ListableBeanFactory, ApplicationEventPublisher, MessageSource {
  getParent(): ApplicationContext | undefined;
  getEnvironment(): Environment;
  getBeanFactory(): ConfigurableListableBeanFactory;
  /** The factory of an active context, for `autowireBean` and `createBean`. */
  getAutowireCapableBeanFactory(): ConfigurableListableBeanFactory;
  containsLocalBean(name: string): boolean;
  addApplicationListener(listener: ApplicationListener<never> | ((event: ApplicationEvent) => unknown)): void;
  removeApplicationListener(listener: ApplicationListener<never> | ((event: ApplicationEvent) => unknown)): void;
}
/** The interface as a value. */
export const ApplicationContext = libraryInterface<ApplicationContext>('@vernal/core', 'ApplicationContext', {
  extends: [ListableBeanFactory, ApplicationEventPublisher],
});

/** A container, as its owner sees it. */
export interface ConfigurableApplicationContext extends ApplicationContext, AsyncDisposable {
  /** A function stands for `postProcessBeanFactory`. */
  addBeanFactoryPostProcessor(
    processor:
      | BeanFactoryPostProcessor
      | BeanDefinitionRegistryPostProcessor
      | BeanFactoryPostProcessor['postProcessBeanFactory'],
  ): void;
  /** Loads definitions and creates the eager singletons. On failure, what was built is destroyed. */
  refresh(): Promise<void>;
  /** Starts every `Lifecycle` bean that is not running. */
  start(): Promise<void>;
  stop(): Promise<void>;
  /** Stops and destroys the beans, dependents first. Failures go to the logger. Safe at any time, and twice. */
  close(): Promise<void>;
  /** Closes the context on SIGINT or SIGTERM, or when the process runs out of work. */
  registerShutdownHook(): void;
  isActive(): boolean;
  isRunning(): boolean;
}
/** The interface as a value. */
export const ConfigurableApplicationContext = libraryInterface<ConfigurableApplicationContext>(
  '@vernal/core',
  'ConfigurableApplicationContext',
  { extends: [ApplicationContext] },
);

/** An event about a context. */
export class ApplicationContextEvent extends ApplicationEvent<ApplicationContext> {
  getApplicationContext(): ApplicationContext {
    return this.getSource();
  }
}

/** All eager singletons exist, and `SmartLifecycle` beans run. */
export class ContextRefreshedEvent extends ApplicationContextEvent {}

/** `start()` has finished. */
export class ContextStartedEvent extends ApplicationContextEvent {}

/** `stop()` has finished. */
export class ContextStoppedEvent extends ApplicationContextEvent {}

/** `close()` has begun; the beans are still alive. */
export class ContextClosedEvent extends ApplicationContextEvent {}
