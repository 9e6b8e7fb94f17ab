import type { BeanFactory, ConfigurableListableBeanFactory } from '../bean-factory.js';
import type { BeanFactoryAware, FactoryBean, InitializingBean } from '../callbacks.js';
import { ConversionService, type Converter } from './conversion-service.js';

/** Adds converters from configuration. Name the bean `conversionService`, so that it is created before the others. */
export class ConversionServiceFactoryBean
  implements FactoryBean<ConversionService>, BeanFactoryAware, InitializingBean
{
  converters: Converter<never>[] = [];
  #service!: ConversionService;

  setBeanFactory(factory: BeanFactory): void {
    this.#service = (factory as ConfigurableListableBeanFactory).conversionService;
  }

  afterPropertiesSet(): void {
    for (const converter of this.converters) this.#service.addConverter(converter);
  }

  getObject(): ConversionService {
    return this.#service;
  }

  getObjectType(): typeof ConversionService {
    return ConversionService;
  }
}
