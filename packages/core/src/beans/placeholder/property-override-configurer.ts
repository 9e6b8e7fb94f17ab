import { declareInterfaces } from '../../reflect/interfaces.js';
import { messageOf } from '../../support/errors.js';
import type { ConfigurableListableBeanFactory } from '../bean-factory.js';
import type { BeanFactoryPostProcessor } from '../callbacks.js';
import { BeanInitializationException, BeansException } from '../errors.js';
import { LOWEST_PRECEDENCE, PriorityOrdered } from '../ordered.js';
import { PropertiesLoader } from './properties-loader.js';

/** Sets properties of definitions from `bean.property=value` lines: `<context:property-override>`. */
export class PropertyOverrideConfigurer extends PropertiesLoader implements BeanFactoryPostProcessor, PriorityOrdered {
  static {
    declareInterfaces(this, PriorityOrdered);
  }

  beanNameSeparator: string = '.';
  /** Skip a key that names no bean. */
  ignoreInvalidKeys: boolean = false;
  order: number = LOWEST_PRECEDENCE;

  getOrder(): number {
    return this.order;
  }

  postProcessBeanFactory(factory: ConfigurableListableBeanFactory): void {
    for (const [key, value] of this.loadProperties(factory)) {
      try {
        this.#override(factory, key, value);
      } catch (cause) {
        if (this.ignoreInvalidKeys && cause instanceof BeansException) continue;
        const files = this.locations.length > 0 ? ` in ${this.locations.join(', ')}` : '';
        throw new BeanInitializationException(`Cannot apply the override '${key}'${files}. ${messageOf(cause)}`, {
          cause,
        });
      }
    }
    factory.clearMetadataCache();
  }

  #override(factory: ConfigurableListableBeanFactory, key: string, value: string): void {
    const end = key.indexOf(this.beanNameSeparator);
    if (end < 0) throw new BeanInitializationException(`Write it as beanName${this.beanNameSeparator}property.`);
    let definition = factory.getBeanDefinition(key.slice(0, end));
    // A scoped proxy has no properties of its own.
    while (definition.decoratedBean !== undefined) definition = factory.getBeanDefinition(definition.decoratedBean);
    definition.properties.set(key.slice(end + this.beanNameSeparator.length), value);
  }
}
