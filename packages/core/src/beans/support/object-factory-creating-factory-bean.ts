import { declareInterfaces } from '../../reflect/interfaces.js';
import type { BeanFactory } from '../bean-factory.js';
import { FactoryBean } from '../callbacks.js';
import type { ObjectFactory } from '../object-factory.js';
import { required } from './members.js';

/** Makes an `ObjectFactory` for a named bean, so that a singleton can get fresh prototypes without the container. */
export class ObjectFactoryCreatingFactoryBean implements FactoryBean<ObjectFactory> {
  static {
    declareInterfaces(this, FactoryBean);
  }

  targetBeanName: string | undefined;
  #factory!: BeanFactory;

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory;
  }

  afterPropertiesSet(): void {
    required(this.targetBeanName, 'targetBeanName');
  }

  getObject(): ObjectFactory {
    return {
      getObject: () => this.#factory.getBean(this.targetBeanName!),
      getObjectAsync: () => this.#factory.getBeanAsync(this.targetBeanName!),
    };
  }
}
