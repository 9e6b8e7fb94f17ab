export { ConflictingBeanDefinitionException } from './annotated-definitions.js';
export type { AnnotationMetadata } from './annotation-metadata.js';
export {
  Bean,
  DependsOn,
  Description,
  Fallback,
  Primary,
  Role,
  Scope,
  type ScopedProxyMode,
} from './bean-annotations.js';
export {
  ComponentScan,
  Conditional,
  Import,
  ImportResource,
  Profile,
  PropertySource,
  type ScanFilter,
} from './configuration-annotations.js';
export type * from './extension-points.js';
export {
  Autowired,
  Inject,
  Lazy,
  PostConstruct,
  PreDestroy,
  type Qualified,
  Qualifier,
  Value,
} from './injection-annotations.js';
export { Component, Configuration, Controller, Repository, Service } from './stereotypes.js';
export { Configurable } from './configurable.js';
export { AutowiredAnnotationBeanPostProcessor } from './injection/autowired-annotation-bean-post-processor.js';
export { CommonAnnotationBeanPostProcessor } from './injection/common-annotation-bean-post-processor.js';
