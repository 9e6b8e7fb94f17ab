import type { ClassPath } from '../reflect/class-path.js';
import { declaresInterface } from '../reflect/interfaces.js';
import { type BeanType, libraryInterface } from '../reflect/type-token.js';
import { isObject } from '../support/plain-object.js';
import type { Awaitable } from '../support/promises.js';
import type { BeanFactory, ConfigurableListableBeanFactory } from './bean-factory.js';
import type { BeanDefinitionRegistry } from './definition/registry.js';

// An interface whose method has an everyday name comes with a token, and counts only where it is declared.

/** Is told its name, after its properties are set. */
export interface BeanNameAware {
  setBeanName(name: string): void;
}

/** Is given the class path, which is what loads classes here. */
export interface BeanClassLoaderAware {
  setBeanClassLoader(classPath: ClassPath): void;
}

/** Is given its factory, which is always a `ConfigurableListableBeanFactory`. */
export interface BeanFactoryAware {
  setBeanFactory(beanFactory: BeanFactory): void;
}

/** Is called, and awaited, once its properties are set. */
export interface InitializingBean {
  afterPropertiesSet(): Awaitable<void>;
}

/** Is called, and awaited, once all eager singletons exist. */
export interface SmartInitializingSingleton {
  afterSingletonsInstantiated(): Awaitable<void>;
}

/** Is called, and awaited, before the beans that it depends on are destroyed. */
export interface DisposableBean {
  destroy(): Awaitable<void>;
}
/** The interface as a value. */
export const DisposableBean = libraryInterface<DisposableBean>('@vernal/core', 'DisposableBean', {
  methods: ['destroy'],
});

/** Stands for the object that it makes. */
export interface FactoryBean<T = unknown> {
  getObject(): Awaitable<T>;
  getObjectType?(): BeanType<T> | null | undefined;
  /** Whether the container keeps the first product. True by default. */
  isSingleton?(): boolean;
  /** Whether start-up makes the product too. By default only an `async getObject` is, so that `getBean` can give it. */
  isEagerInit?(): boolean;
}
/** The interface as a value. */
export const FactoryBean = libraryInterface<FactoryBean>('@vernal/core', 'FactoryBean', { methods: ['getObject'] });

export function isFactoryBean(bean: unknown): bean is FactoryBean {
  return hasMethod(bean, 'getObject') && (hasMethod(bean, 'getObjectType') || declaresInterface(bean, FactoryBean));
}

/** Implements a method that `<replaced-method>` names. */
export interface MethodReplacer {
  reimplement(bean: unknown, methodName: string, args: unknown[]): unknown;
}

/** Changes definitions after all are loaded and before any ordinary bean exists. */
export interface BeanFactoryPostProcessor {
  postProcessBeanFactory(beanFactory: ConfigurableListableBeanFactory): Awaitable<void>;
}

/** Adds definitions, before any `postProcessBeanFactory` runs. */
export interface BeanDefinitionRegistryPostProcessor extends Partial<BeanFactoryPostProcessor> {
  postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): Awaitable<void>;
}

export function hasMethod<Name extends PropertyKey>(
  value: unknown,
  name: Name,
): value is Record<Name, (...args: unknown[]) => unknown> {
  // `in` comes first, so that a catch-all `Proxy` or a strict configuration object is not asked for what it lacks.
  return isObject(value) && name in value && typeof (value as Record<Name, unknown>)[name] === 'function';
}

export function hasAnyMethod(value: unknown, names: readonly PropertyKey[]): boolean {
  if (!isObject(value)) return false;
  for (let index = 0; index < names.length; index++) {
    if (names[index]! in value && hasMethod(value, names[index]!)) return true;
  }
  return false;
}
