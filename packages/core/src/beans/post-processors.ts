import type { Class } from '../reflect/type-model.js';
import type { Awaitable } from '../support/promises.js';
import type { BeanDefinition, PropertyValues } from './definition/bean-definition.js';
import type { InjectionMetadata } from './injection.js';

// These method names are Spring's alone, so having one is enough: no interface need be declared.

/**
 * Sees every bean around its init methods, and may return a replacement, or a promise of one.
 * Returning nothing keeps the bean; returning null also skips the remaining post-processors.
 */
export interface BeanPostProcessor {
  /** False leaves this post-processor out of that bean's creation, which lets a prototype's creation be compiled. */
  isApplicableTo?(beanClass: Class, beanName: string): boolean;
  /** Awaited once by a context, when all post-processors are in place and before ordinary beans are made. */
  beforeSingletonsInstantiated?(): Awaitable<void>;
  postProcessBeforeInitialization?(bean: unknown, beanName: string): unknown;
  postProcessAfterInitialization?(bean: unknown, beanName: string): unknown;
}

/** Also steps in around instantiation. */
export interface InstantiationAwareBeanPostProcessor extends BeanPostProcessor {
  /** An object from here is the bean; only `postProcessAfterInitialization` still runs on it. */
  postProcessBeforeInstantiation?(beanClass: Class, beanName: string): unknown;
  /** False skips injection and properties. */
  postProcessAfterInstantiation?(bean: unknown, beanName: string): Awaitable<boolean>;
  /** Gives the values to apply; null applies none. */
  postProcessProperties?(values: PropertyValues, bean: unknown, beanName: string): Awaitable<PropertyValues | null>;
}

/** Also takes part in type matching and in cycles. */
export interface SmartInstantiationAwareBeanPostProcessor extends InstantiationAwareBeanPostProcessor {
  /** The class that the bean will have after post-processing, if it is another. */
  predictBeanType?(beanClass: Class, beanName: string): Class | null | undefined;
  /** What other beans get while this one is unfinished. It must be what they would get later. */
  getEarlyBeanReference?(bean: unknown, beanName: string): unknown;
}

/** Also sees each definition, once, after its first bean is instantiated and before that is populated. */
export interface MergedBeanDefinitionPostProcessor extends BeanPostProcessor {
  postProcessMergedBeanDefinition(definition: BeanDefinition, beanClass: Class, beanName: string): void;
}

/** Also says, once for each class, what is to be injected and called. */
export interface InjectionMetadataPostProcessor extends BeanPostProcessor {
  postProcessInjectionMetadata(metadata: InjectionMetadata, beanClass: Class): void;
}

/** Also sees each bean before its destroy methods. */
export interface DestructionAwareBeanPostProcessor extends BeanPostProcessor {
  postProcessBeforeDestruction(bean: unknown, beanName: string): Awaitable<void>;
  requiresDestruction?(bean: unknown): boolean;
}

/** Any member of the family. */
export type AnyBeanPostProcessor = SmartInstantiationAwareBeanPostProcessor &
  Partial<MergedBeanDefinitionPostProcessor & InjectionMetadataPostProcessor & DestructionAwareBeanPostProcessor>;

export const BEAN_POST_PROCESSOR_METHODS: readonly (keyof AnyBeanPostProcessor)[] = [
  'postProcessBeforeInstantiation',
  'postProcessMergedBeanDefinition',
  'postProcessInjectionMetadata',
  'postProcessAfterInstantiation',
  'postProcessProperties',
  'postProcessBeforeInitialization',
  'postProcessAfterInitialization',
  'postProcessBeforeDestruction',
  'getEarlyBeanReference',
  'predictBeanType',
];
