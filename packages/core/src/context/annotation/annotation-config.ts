import { pathToFileURL } from 'node:url';
import { processConfigurationClasses } from '../../annotation/configuration/process-configuration.js';
import { type DecoratorReader, decoratorReaders } from '../../annotation/decorator-readers.js';
import { AutowiredAnnotationBeanPostProcessor } from '../../annotation/injection/autowired-annotation-bean-post-processor.js';
import { CommonAnnotationBeanPostProcessor } from '../../annotation/injection/common-annotation-bean-post-processor.js';
import { conditionContextOf } from '../../annotation/reading.js';
import type { ConfigurableListableBeanFactory } from '../../beans/bean-factory.js';
import type { BeanDefinitionRegistryPostProcessor } from '../../beans/callbacks.js';
import { BeanDefinition } from '../../beans/definition/bean-definition.js';
import type { BeanDefinitionRegistry } from '../../beans/definition/registry.js';
import { LOWEST_PRECEDENCE, PriorityOrdered } from '../../beans/ordered.js';
import type { AnyBeanPostProcessor } from '../../beans/post-processors.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class } from '../../reflect/type-model.js';
import type { SourceLocation } from '../../support/source-location.js';
import { XmlBeanDefinitionReader } from '../../xml/xml-bean-definition-reader.js';
import { TELLS_OF_CHANGES } from '../post-processor-phases.js';
import { EventListenerMethodProcessor } from './event-listener-method-processor.js';

// The beans have Spring's names, so that a file may replace one.
const CONFIGURATION = 'org.springframework.context.annotation.internalConfigurationAnnotationProcessor';
const AUTOWIRED = 'org.springframework.context.annotation.internalAutowiredAnnotationProcessor';
const COMMON = 'org.springframework.context.annotation.internalCommonAnnotationProcessor';
const EVENT_LISTENER = 'org.springframework.context.event.internalEventListenerProcessor';

/** Reads `@Configuration` classes and what they scan and import, before other factory post-processors run. */
export class ConfigurationClassPostProcessor implements BeanDefinitionRegistryPostProcessor, PriorityOrdered {
  static {
    declareInterfaces(this, PriorityOrdered);
  }

  /** @internal A subclass makes no such promise. */
  readonly [TELLS_OF_CHANGES]: boolean = this.constructor === ConfigurationClassPostProcessor;
  #readers: DecoratorReader[] = [];

  getOrder(): number {
    return LOWEST_PRECEDENCE;
  }

  async postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): Promise<void> {
    const factory = registry as ConfigurableListableBeanFactory;
    // Earlier than in Spring, where a factory post-processor's @Autowired fields silently stay empty.
    for (const name of [AUTOWIRED, COMMON].filter((each) => factory.containsBeanDefinition(each))) {
      factory.addBeanPostProcessor(await factory.getBeanAsync<AnyBeanPostProcessor>(name));
    }
    this.#readers = await decoratorReaders(conditionContextOf(factory));
    for (const reader of this.#readers) factory.addBeanPostProcessor(reader);
    await processConfigurationClasses(factory, (file) =>
      new XmlBeanDefinitionReader(factory).loadBeanDefinitions(pathToFileURL(file)),
    );
  }

  async postProcessBeanFactory(factory: ConfigurableListableBeanFactory): Promise<void> {
    for (const reader of this.#readers) await reader.postProcessBeanFactory?.(factory);
  }
}

/** Switches annotations on, unless they are on already. */
export function registerAnnotationConfigProcessors(registry: BeanDefinitionRegistry, source?: SourceLocation): void {
  const processors: [name: string, className: string, Class][] = [
    [CONFIGURATION, 'context.annotation.ConfigurationClassPostProcessor', ConfigurationClassPostProcessor],
    [AUTOWIRED, 'beans.factory.annotation.AutowiredAnnotationBeanPostProcessor', AutowiredAnnotationBeanPostProcessor],
    [COMMON, 'context.annotation.CommonAnnotationBeanPostProcessor', CommonAnnotationBeanPostProcessor],
    [EVENT_LISTENER, 'context.event.EventListenerMethodProcessor', EventListenerMethodProcessor],
  ];
  for (const [name, className, beanClass] of processors) {
    if (registry.containsBeanDefinition(name)) continue;
    const facts = { className: `org.springframework.${className}`, beanClass, source, autowireCandidate: false };
    registry.registerBeanDefinition(name, new BeanDefinition({ ...facts, role: 'infrastructure' }));
  }
}
