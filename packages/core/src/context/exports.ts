export { AbstractApplicationContext } from './abstract-application-context.js';
export {
  ApplicationContext,
  ApplicationContextEvent,
  type ApplicationContextOptions,
  ConfigurableApplicationContext,
  ContextClosedEvent,
  ContextRefreshedEvent,
  ContextStartedEvent,
  ContextStoppedEvent,
} from './application-context.js';
export {
  type ApplicationContextAware,
  type ApplicationEventPublisherAware,
  type EmbeddedValueResolverAware,
  EnvironmentAware,
  MessageSourceAware,
  ResourceLoaderAware,
} from './aware.js';
export { ClassPathXmlApplicationContext } from './class-path-xml-application-context.js';
export { ApplicationEvent, ApplicationEventPublisher, ApplicationListener, PayloadApplicationEvent } from './events.js';
export { GenericApplicationContext } from './generic-application-context.js';
export { Lifecycle, SmartLifecycle } from './lifecycle.js';
export { ApplicationContextException } from './lifecycle-processor.js';
export * from './annotation/exports.js';
export * from './config/exports.js';
export * from './message/exports.js';
