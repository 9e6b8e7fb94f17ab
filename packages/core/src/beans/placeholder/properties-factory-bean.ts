import type { BeanFactory, ConfigurableListableBeanFactory } from '../bean-factory.js';
import type { BeanFactoryAware, FactoryBean, InitializingBean } from '../callbacks.js';
import { PropertiesLoader } from './properties-loader.js';

/** Gives the properties of files as a plain object: `<util:properties>`. */
export class PropertiesFactoryBean
  extends PropertiesLoader
  implements FactoryBean<Record<string, string>>, BeanFactoryAware, InitializingBean
{
  singleton: boolean = true;
  #factory!: ConfigurableListableBeanFactory;
  #loaded!: ReadonlyMap<string, string>;

  setBeanFactory(factory: BeanFactory): void {
    this.#factory = factory as ConfigurableListableBeanFactory;
  }

  afterPropertiesSet(): void {
    if (this.singleton) this.#loaded = this.loadProperties(this.#factory);
  }

  getObject(): Record<string, string> {
    return Object.fromEntries(this.singleton ? this.#loaded : this.loadProperties(this.#factory));
  }

  getObjectType(): ObjectConstructor & (new () => Record<string, string>) {
    return Object as never;
  }

  isSingleton(): boolean {
    return this.singleton;
  }
}
