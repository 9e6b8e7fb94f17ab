import type { BeanPostProcessor } from '../beans/post-processors.js';
import { hasAnyMethod, hasMethod } from '../beans/callbacks.js';
import type { Environment } from '../env/environment.js';
import type { ClassPath } from '../reflect/class-path.js';
import { declaresInterface } from '../reflect/interfaces.js';
import type { Class } from '../reflect/type-model.js';
import { libraryInterface, type TypeToken } from '../reflect/type-token.js';
import type { ApplicationContext } from './application-context.js';
import type { ApplicationEventPublisher } from './events.js';
import type { MessageSource } from './message/message-source.js';

/** Is given the environment. Counts only where it is declared. */
export interface EnvironmentAware {
  setEnvironment(environment: Environment): void;
}
/** The interface as a value. */
export const EnvironmentAware = libraryInterface<EnvironmentAware>('@vernal/core', 'EnvironmentAware', {
  methods: ['setEnvironment'],
});

/** Is given a function that resolves placeholders. */
export interface EmbeddedValueResolverAware {
  setEmbeddedValueResolver(resolve: (text: string) => string): void;
}

/** Is given the class path, which finds resources. Counts only where it is declared. */
export interface ResourceLoaderAware {
  setResourceLoader(classPath: ClassPath): void;
}
/** The interface as a value. */
export const ResourceLoaderAware = libraryInterface<ResourceLoaderAware>('@vernal/core', 'ResourceLoaderAware', {
  methods: ['setResourceLoader'],
});

/** Is given what publishes events. */
export interface ApplicationEventPublisherAware {
  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void;
}

/** Is given the context's messages. Counts only where it is declared. */
export interface MessageSourceAware {
  setMessageSource(messageSource: MessageSource): void;
}
/** The interface as a value. */
export const MessageSourceAware = libraryInterface<MessageSourceAware>('@vernal/core', 'MessageSourceAware', {
  methods: ['setMessageSource'],
});

/** Is given its context. */
export interface ApplicationContextAware {
  setApplicationContext(context: ApplicationContext): void;
}

type Awareness = readonly [method: string, value: (context: ApplicationContext) => unknown, declared?: TypeToken];

/** In Spring's order. */
const AWARENESS: readonly Awareness[] = [
  ['setEnvironment', (context) => context.getEnvironment(), EnvironmentAware],
  ['setEmbeddedValueResolver', (context) => (text: string) => context.getBeanFactory().resolveEmbeddedValue(text)],
  ['setResourceLoader', (context) => context.getBeanFactory().classPath, ResourceLoaderAware],
  ['setApplicationEventPublisher', (context) => context],
  ['setMessageSource', (context) => context, MessageSourceAware],
  ['setApplicationContext', (context) => context],
];
const AWARE_METHODS = AWARENESS.map(([method]) => method);

/** Makes the context's Aware callbacks, before any other post-processor sees the bean. */
export class ApplicationContextAwareProcessor implements BeanPostProcessor {
  constructor(private readonly context: ApplicationContext) {}

  isApplicableTo(beanClass: Class): boolean {
    return beanClass === Object || hasAnyMethod(beanClass.prototype, AWARE_METHODS);
  }

  postProcessBeforeInitialization(bean: unknown): void {
    for (const [method, value, declared] of AWARENESS) {
      if (hasMethod(bean, method) && (!declared || declaresInterface(bean, declared)))
        bean[method]!(value(this.context));
    }
  }
}
