import type { ConfigurableListableBeanFactory } from '../../beans/bean-factory.js';
import { hasMethod } from '../../beans/callbacks.js';
import type { InstantiationAwareBeanPostProcessor } from '../../beans/post-processors.js';
import type { Class } from '../../reflect/type-model.js';
import { Configuration } from '../stereotypes.js';
import { redirectBeanMethods } from './bean-method-calls.js';
import type { ConfigurationClass } from './configuration-class.js';

/** Readies each configuration object as soon as it is constructed: for calls between `@Bean` methods, and as `ImportAware`. */
export class ConfigurationEnhancer implements InstantiationAwareBeanPostProcessor {
  readonly #configurations = new Map<Class, ConfigurationClass>();

  constructor(private readonly factory: ConfigurableListableBeanFactory) {}

  add(configuration: ConfigurationClass): void {
    this.#configurations.set(configuration.metadata.annotatedClass, configuration);
  }

  isApplicableTo(beanClass: Class): boolean {
    return this.#configurations.has(beanClass);
  }

  postProcessAfterInstantiation(bean: unknown): boolean {
    const configuration = this.#configurations.get((bean as object).constructor as Class);
    if (!configuration) return true;
    const { metadata, importedBy } = configuration;
    if (metadata.getAnnotationAttributes(Configuration)?.proxyBeanMethods) {
      redirectBeanMethods(bean as object, metadata.annotatedClass, this.factory);
    }
    const importer = importedBy.at(-1);
    if (importer && hasMethod(bean, 'setImportMetadata')) bean.setImportMetadata(importer.metadata);
    return true;
  }
}
