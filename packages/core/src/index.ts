// Errors, logging and helpers for extensions
export { IllegalArgumentException, IllegalStateException, VernalError } from './support/errors.js';
export type { Logger } from './support/logger.js';
export { type Awaitable, isThenable } from './support/promises.js';
export { looksSecret } from './support/secrets.js';
export { formatLocation, type SourceLocation } from './support/source-location.js';
export { didYouMean } from './support/suggestion.js';
export { simpleMatch } from './support/wildcard.js';

// Annotations, the class path and the type reader
export type {
  AnnotatedMember,
  Annotation,
  AnnotationOptions,
  AnnotationTarget,
  AnnotationUse,
  AppliedAnnotation,
  AttributesOf,
} from './reflect/annotation-model.js';
export { annotationOfType } from './reflect/annotation-types.js';
export {
  annotatedMembers,
  annotationsOf,
  createAnnotation,
  findAnnotation,
  getAnnotation,
  getAnnotations,
  hasAnnotations,
  isAnnotation,
  parameterAnnotationsOf,
} from './reflect/annotations.js';
export { ClassNotFoundException, ClassPath, type ClassPathOption, type ScannedClass } from './reflect/class-path.js';
export { declareInterfaces, declaresInterface } from './reflect/interfaces.js';
export { lineageOf } from './reflect/runtime/classes.js';
export type {
  AliasUse,
  ArrayType,
  Class,
  ConstructorType,
  FieldDeclaration,
  FunctionType,
  IntersectionType,
  LiteralType,
  MethodDeclaration,
  ObjectType,
  ParameterDeclaration,
  PrimitiveType,
  ReferenceType,
  Signature,
  TupleType,
  Type,
  TypeDeclaration,
  TypeVariable,
  UnionType,
  UnknownType,
  UnreadType,
  Visibility,
} from './reflect/type-model.js';
export {
  classOf,
  classType,
  constructorsOf,
  declarationOf,
  fieldsOf,
  findField,
  findMethods,
  runtimeClassOf,
} from './reflect/type-reader.js';
export {
  awaitedType,
  formatType,
  isAssignable,
  isGlobal,
  isInstance,
  isLibraryType,
  isNullable,
  supertypesOf,
  typeArgumentOf,
  UNKNOWN,
  withoutNullish,
} from './reflect/type-relations.js';
export { type BeanType, libraryInterface, TypeToken, typeToken } from './reflect/type-token.js';

// SpEL
export { SpelEvaluationException, SpelParseException } from './expression/errors.js';
export type { EvaluationContext } from './expression/scope.js';
export { type Expression, SpelExpressionParser } from './expression/spel-expression-parser.js';

// Properties and profiles
export { Environment, type EnvironmentOptions } from './env/environment.js';
export { PlaceholderResolutionException } from './env/placeholder-parser.js';
export { loadPropertySource, type PropertyFileOptions } from './env/property-files.js';
export {
  MapPropertySource,
  type MutablePropertySources,
  SystemEnvironmentPropertySource,
} from './env/property-source.js';
export type { PropertyType } from './env/property-types.js';
export { MalformedFileException } from './support/decode-text.js';

// Bean definitions and the factory
export {
  BeanFactory,
  type BeanTypes,
  ConfigurableListableBeanFactory,
  ListableBeanFactory,
  ObjectProvider,
  type ParentBeanFactory,
  type TypeQueryOptions,
} from './beans/bean-factory.js';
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
} from './beans/callbacks.js';
export { ConversionServiceFactoryBean } from './beans/convert/conversion-service-factory-bean.js';
export { ConversionService, type Converter } from './beans/convert/conversion-service.js';
export { type BeanFactoryOptions, DefaultListableBeanFactory } from './beans/default-listable-bean-factory.js';
export {
  type AutowireMode,
  BeanDefinition,
  type BeanDefinitionInit,
  type BeanQualifier,
  type ConstructorArgument,
  type MethodOverride,
  type PropertyValues,
} from './beans/definition/bean-definition.js';
export { type BeanDefinitionRegistry, decapitalize, generateBeanName } from './beans/definition/registry.js';
export {
  InterpolatedText,
  ManagedCollection,
  ManagedMap,
  RuntimeBeanNameReference,
  RuntimeBeanReference,
  TypedStringValue,
} from './beans/definition/values.js';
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
} from './beans/errors.js';
export type {
  DependencyDescriptor,
  DependencyHints,
  InjectionMetadata,
  LifecycleMethod,
  MemberInjection,
  ParameterSite,
} from './beans/injection.js';
export { ObjectFactory } from './beans/object-factory.js';
export {
  HIGHEST_PRECEDENCE,
  LOWEST_PRECEDENCE,
  Order,
  Ordered,
  orderOf,
  PriorityOrdered,
  sortByOrder,
} from './beans/ordered.js';
export { PropertiesFactoryBean } from './beans/placeholder/properties-factory-bean.js';
export { PropertyOverrideConfigurer } from './beans/placeholder/property-override-configurer.js';
export {
  PropertyPlaceholderConfigurer,
  PropertySourcesPlaceholderConfigurer,
} from './beans/placeholder/property-sources-placeholder-configurer.js';
export type {
  AnyBeanPostProcessor,
  BeanPostProcessor,
  DestructionAwareBeanPostProcessor,
  InjectionMetadataPostProcessor,
  InstantiationAwareBeanPostProcessor,
  MergedBeanDefinitionPostProcessor,
  SmartInstantiationAwareBeanPostProcessor,
} from './beans/post-processors.js';
export { DefaultSingletonBeanRegistry } from './beans/registry/default-singleton-bean-registry.js';
export { createScopedProxyDefinition } from './beans/scope/scoped-proxy.js';
export { ListFactoryBean, MapFactoryBean, SetFactoryBean } from './beans/support/collection-factory-beans.js';
export { CustomScopeConfigurer } from './beans/support/custom-scope-configurer.js';
export { FieldRetrievingFactoryBean } from './beans/support/field-retrieving-factory-bean.js';
export { MethodInvokingBean, MethodInvokingFactoryBean } from './beans/support/method-invoking-factory-bean.js';
export { ObjectFactoryCreatingFactoryBean } from './beans/support/object-factory-creating-factory-bean.js';
export { PropertyPathFactoryBean } from './beans/support/property-path-factory-bean.js';

// XML and its namespaces
export type { DocumentDefaults } from './xml/document-defaults.js';
export { readXmlDocument } from './xml/document/read-document.js';
export {
  type BeanDefinitionDecorator,
  type BeanDefinitionHolder,
  type BeanDefinitionParser,
  type NamespaceHandler,
  NamespaceHandlerSupport,
  type ParserContext,
} from './xml/namespace-handler.js';
export {
  BeanDefinitionParsingException,
  type ParsingProblem,
  XmlBeanDefinitionStoreException,
} from './xml/problems.js';
export { XmlBeanDefinitionReader, type XmlBeanDefinitionReaderOptions } from './xml/xml-bean-definition-reader.js';
export type { ElementShape, XmlAttribute, XmlElement } from './xml/xml-element.js';

// Configuration by decorators
export { ConflictingBeanDefinitionException } from './annotation/annotated-definitions.js';
export type { AnnotationMetadata } from './annotation/annotation-metadata.js';
export {
  Bean,
  DependsOn,
  Description,
  Fallback,
  Primary,
  Role,
  Scope,
  type ScopedProxyMode,
} from './annotation/bean-annotations.js';
export { Configurable } from './annotation/configurable.js';
export {
  ComponentScan,
  Conditional,
  Import,
  ImportResource,
  Profile,
  PropertySource,
  type ScanFilter,
} from './annotation/configuration-annotations.js';
export type {
  BeanNameGenerator,
  Condition,
  ConditionContext,
  ConfigurationPhase,
  ImportAware,
  ImportBeanDefinitionRegistrar,
  ImportSelector,
  ScanCandidate,
  TypeFilter,
} from './annotation/extension-points.js';
export {
  Autowired,
  Inject,
  Lazy,
  Lookup,
  PostConstruct,
  PreDestroy,
  type Qualified,
  Qualifier,
  Value,
} from './annotation/injection-annotations.js';
export { AutowiredAnnotationBeanPostProcessor } from './annotation/injection/autowired-annotation-bean-post-processor.js';
export { CommonAnnotationBeanPostProcessor } from './annotation/injection/common-annotation-bean-post-processor.js';
export { Component, Configuration, Controller, Repository, Service } from './annotation/stereotypes.js';

// Application contexts
export { AbstractApplicationContext } from './context/abstract-application-context.js';
export { AnnotationConfigApplicationContext } from './context/annotation/annotation-config-application-context.js';
export { ConfigurationClassPostProcessor } from './context/annotation/annotation-config.js';
export { EnableSpringConfigured } from './context/annotation/bean-configurer.js';
export { EventListener } from './context/annotation/event-listener.js';
export {
  ApplicationContext,
  ApplicationContextEvent,
  type ApplicationContextOptions,
  ConfigurableApplicationContext,
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
} from './context/application-context.js';
export {
  type ApplicationContextAware,
  type ApplicationEventPublisherAware,
  type EmbeddedValueResolverAware,
  EnvironmentAware,
  MessageSourceAware,
  ResourceLoaderAware,
} from './context/aware.js';
export { ClassPathXmlApplicationContext } from './context/class-path-xml-application-context.js';
export { ContextNamespaceHandler } from './context/config/context-namespace-handler.js';
export {
  ApplicationEvent,
  ApplicationEventPublisher,
  ApplicationListener,
  PayloadApplicationEvent,
} from './context/events.js';
export { GenericApplicationContext } from './context/generic-application-context.js';
export { ApplicationContextException } from './context/lifecycle-processor.js';
export { Lifecycle, SmartLifecycle } from './context/lifecycle.js';
export {
  AbstractMessageSource,
  type Locale,
  type MessageRequest,
  MessageSource,
  type MessageSourceResolvable,
  NoSuchMessageException,
  StaticMessageSource,
} from './context/message/message-source.js';
export {
  ResourceBundleMessageSource,
  ResourceBundleMessageSource as ReloadableResourceBundleMessageSource,
} from './context/message/resource-bundle-message-source.js';
