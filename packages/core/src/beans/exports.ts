export {
  BeanFactory,
  type BeanTypes,
  ConfigurableListableBeanFactory,
  ListableBeanFactory,
  ObjectProvider,
  type ParentBeanFactory,
  type TypeQueryOptions,
} from './bean-factory.js';
export {
  type BeanClassLoaderAware,
  type BeanDefinitionRegistryPostProcessor,
  type BeanFactoryAware,
  type BeanFactoryPostProcessor,
  type BeanNameAware,
  DisposableBean,
  FactoryBean,
  type InitializingBean,
  type MethodReplacer,
  type SmartInitializingSingleton,
} from './callbacks.js';
export { type BeanFactoryOptions, DefaultListableBeanFactory } from './default-listable-bean-factory.js';
export {
  type AutowireMode,
  BeanDefinition,
  type BeanDefinitionInit,
  type BeanQualifier,
  type ConstructorArgument,
  type MethodOverride,
  type PropertyValues,
} from './definition/bean-definition.js';
export { type BeanDefinitionRegistry, generateBeanName } from './definition/registry.js';
export {
  InterpolatedText,
  ManagedCollection,
  ManagedMap,
  RuntimeBeanNameReference,
  RuntimeBeanReference,
  TypedStringValue,
} from './definition/values.js';
export {
  BeanCreationException,
  BeanCreationNotAllowedException,
  BeanCurrentlyInCreationException,
  BeanDefinitionOverrideException,
  BeanDefinitionStoreException,
  BeanDefinitionValidationException,
  BeanExpressionException,
  BeanInitializationException,
  BeanInstantiationException,
  BeanIsAbstractException,
  BeanIsAsyncException,
  BeanIsNotAFactoryException,
  BeanNotOfRequiredTypeException,
  BeansException,
  CannotLoadBeanClassException,
  ConversionNotSupportedException,
  InvalidPropertyException,
  NoSuchBeanDefinitionException,
  NotReadablePropertyException,
  NotWritablePropertyException,
  NoUniqueBeanDefinitionException,
  NullValueInNestedPathException,
  PropertyBatchUpdateException,
  TypeMismatchException,
  UnsatisfiedDependencyException,
} from './errors.js';
export type {
  DependencyDescriptor,
  DependencyHints,
  InjectionMetadata,
  LifecycleMethod,
  MemberInjection,
  ParameterSite,
} from './injection.js';
export {
  HIGHEST_PRECEDENCE,
  LOWEST_PRECEDENCE,
  Order,
  Ordered,
  orderOf,
  PriorityOrdered,
  sortByOrder,
} from './ordered.js';
export type {
  AnyBeanPostProcessor,
  BeanPostProcessor,
  DestructionAwareBeanPostProcessor,
  InjectionMetadataPostProcessor,
  InstantiationAwareBeanPostProcessor,
  MergedBeanDefinitionPostProcessor,
  SmartInstantiationAwareBeanPostProcessor,
} from './post-processors.js';
export { DefaultSingletonBeanRegistry } from './registry/default-singleton-bean-registry.js';
export { createScopedProxyDefinition } from './scope/scoped-proxy.js';
export * from './convert/exports.js';
export * from './placeholder/exports.js';
export * from './support/exports.js';
