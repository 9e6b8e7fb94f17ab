import type { BeanTypes, ListableBeanFactory, ObjectProvider, TypeQueryOptions } from '../beans/bean-factory.js';
import type { DefaultListableBeanFactory } from '../beans/default-listable-bean-factory.js';
import type { Annotation } from '../reflect/annotations.js';
import type { Class, Type } from '../reflect/type-model.js';
import type { BeanType } from '../reflect/type-token.js';

/** The lookups of a context, which it passes on to its factory while it is active. */
export abstract class BeanFactoryFacade implements ListableBeanFactory {
  abstract getBeanFactory(): DefaultListableBeanFactory;
  /** Throws unless beans can be had. */
  protected abstract activeFactory(): DefaultListableBeanFactory;

  getBean<Name extends keyof BeanTypes>(name: Name): BeanTypes[Name];
  getBean<T = unknown>(nameOrType: string | BeanType<T>, args?: readonly unknown[]): T;
  getBean<T>(name: string, type: BeanType<T>): T;
  getBean(key: string | BeanType, typeOrArgs?: BeanType | readonly unknown[]): unknown {
    return this.activeFactory().getBean(key, typeOrArgs as readonly unknown[]);
  }

  getBeanAsync<Name extends keyof BeanTypes>(name: Name): Promise<BeanTypes[Name]>;
  getBeanAsync<T = unknown>(nameOrType: string | BeanType<T>, args?: readonly unknown[]): Promise<T>;
  getBeanAsync<T>(name: string, type: BeanType<T>): Promise<T>;
  async getBeanAsync(key: string | BeanType, typeOrArgs?: BeanType | readonly unknown[]): Promise<unknown> {
    return this.activeFactory().getBeanAsync(key, typeOrArgs as readonly unknown[]);
  }

  getBeanProvider<T>(type: BeanType<T>): ObjectProvider<T> {
    return this.activeFactory().getBeanProvider(type);
  }

  getBeanNamesForType(type: BeanType | Type, options?: TypeQueryOptions): string[] {
    return this.activeFactory().getBeanNamesForType(type, options);
  }

  getBeansOfType<T>(type: BeanType<T>, options?: TypeQueryOptions): Map<string, T> {
    return this.activeFactory().getBeansOfType(type, options);
  }

  async getBeansOfTypeAsync<T>(type: BeanType<T>, options?: TypeQueryOptions): Promise<Map<string, T>> {
    return this.activeFactory().getBeansOfTypeAsync(type, options);
  }

  getBeanNamesForAnnotation<A>(annotation: Annotation<A>): string[] {
    return this.activeFactory().getBeanNamesForAnnotation(annotation);
  }

  getBeansWithAnnotation<T = unknown, A = unknown>(annotation: Annotation<A>): Map<string, T> {
    return this.activeFactory().getBeansWithAnnotation(annotation);
  }

  findAnnotationOnBean<A>(name: string, annotation: Annotation<A>): A | undefined {
    return this.activeFactory().findAnnotationOnBean(name, annotation);
  }

  getAutowireCapableBeanFactory(): DefaultListableBeanFactory {
    return this.activeFactory();
  }

  isSingleton(name: string): boolean {
    return this.activeFactory().isSingleton(name);
  }

  isPrototype(name: string): boolean {
    return this.activeFactory().isPrototype(name);
  }

  isTypeMatch(name: string, type: BeanType | Type): boolean {
    return this.activeFactory().isTypeMatch(name, type);
  }

  getType(name: string): Class | undefined {
    return this.activeFactory().getType(name);
  }

  containsBean(name: string): boolean {
    return this.activeFactory().containsBean(name);
  }

  containsLocalBean(name: string): boolean {
    return this.getBeanFactory().containsLocalBean(name);
  }

  containsBeanDefinition(name: string): boolean {
    return this.getBeanFactory().containsBeanDefinition(name);
  }

  getBeanDefinitionNames(): string[] {
    return this.getBeanFactory().getBeanDefinitionNames();
  }

  getBeanDefinitionCount(): number {
    return this.getBeanFactory().getBeanDefinitionCount();
  }

  getAliases(name: string): string[] {
    return this.getBeanFactory().getAliases(name);
  }
}
