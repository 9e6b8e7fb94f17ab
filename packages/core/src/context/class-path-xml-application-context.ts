import type { DefaultListableBeanFactory } from '../beans/default-listable-bean-factory.js';
import { XmlBeanDefinitionReader } from '../xml/xml-bean-definition-reader.js';
import { AbstractApplicationContext } from './abstract-application-context.js';
import type { ApplicationContextOptions } from './application-context.js';

/** A context that reads Spring XML files from the class path. A later file's beans replace an earlier one's. */
export class ClassPathXmlApplicationContext extends AbstractApplicationContext {
  readonly #locations: readonly string[];

  /** `new`, and then `await refresh()`. */
  static async create(
    locations: string | readonly string[],
    options?: ApplicationContextOptions,
  ): Promise<ClassPathXmlApplicationContext> {
    const context = new this(locations, options);
    await context.refresh();
    return context;
  }

  constructor(locations: string | readonly string[], options?: ApplicationContextOptions) {
    super(options);
    this.#locations = [locations].flat();
  }

  protected async loadBeanDefinitions(beanFactory: DefaultListableBeanFactory): Promise<void> {
    await new XmlBeanDefinitionReader(beanFactory).loadBeanDefinitions(this.#locations);
  }
}
