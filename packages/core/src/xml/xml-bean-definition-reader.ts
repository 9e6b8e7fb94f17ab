import type { ConfigurableListableBeanFactory } from '../beans/bean-factory.js';
import { ClassPath, type ClassPathOption } from '../reflect/class-path.js';
import { BeansReader } from './beans-reader.js';
import type { ReaderServices } from './element-context.js';
import { ImportTrail } from './import-trail.js';
import { findFiles } from './locations.js';
import { NamespaceHandlerResolver } from './namespaces/handler-resolver.js';
import { BeanDefinitionParsingException } from './problems.js';
import type { XmlElement } from './xml-element.js';

/** What a reader takes. */
export interface XmlBeanDefinitionReaderOptions {
  /** Folders to put first on the factory's class path, where files, namespace handlers and classes are found. */
  readonly classpath?: ClassPathOption;
}

/** Fills a factory with the definitions in Spring XML files. It loads none of the classes that they name. */
export class XmlBeanDefinitionReader {
  readonly #services: ReaderServices;

  /** `registry` is a factory, or a context that has not been refreshed. */
  constructor(
    registry: ConfigurableListableBeanFactory | { getBeanFactory(): ConfigurableListableBeanFactory },
    { classpath }: XmlBeanDefinitionReaderOptions = {},
  ) {
    const factory = 'getBeanFactory' in registry ? registry.getBeanFactory() : registry;
    const { classPath, environment, logger } = factory;
    if (classpath !== undefined) classPath.include(ClassPath.from(classpath));
    const handlers = new NamespaceHandlerResolver(classPath);
    this.#services = { registry: factory, classPath, environment, logger, handlers };
  }

  /** Reads paths, `classpath:`, `classpath*:` and `file:` locations, and patterns. Gives the number of new definitions. */
  async loadBeanDefinitions(locations: string | URL | readonly (string | URL)[]): Promise<number> {
    const { registry, environment, classPath, logger } = this.#services;
    const before = registry.getBeanDefinitionNames().length;
    for (const location of [locations].flat()) {
      const files = findFiles(environment.resolveRequiredPlaceholders(String(location)), classPath);
      if (files.length === 0) logger.warn(`No XML file matches '${location}'.`);
      for (const file of files) await this.#read(file, new ImportTrail());
    }
    return registry.getBeanDefinitionNames().length - before;
  }

  async #read(file: string, trail: ImportTrail): Promise<void> {
    await trail.visit(file, (root) => new BeansReader(this.#services, (each) => this.#import(each, trail)).read(root));
  }

  async #import(element: XmlElement, trail: ImportTrail): Promise<void> {
    const { environment, classPath } = this.#services;
    const location = environment.resolveRequiredPlaceholders(element.requiredAttribute('resource'));
    for (const file of findFiles(location, classPath, element.location.file)) {
      try {
        await this.#read(file, trail);
      } catch (error) {
        if (!(error instanceof BeanDefinitionParsingException)) throw error;
        // As in Spring, whatever is wrong with an imported file is a parsing problem of the one that imports it.
        throw new BeanDefinitionParsingException(error.problems, { cause: error.cause ?? error });
      }
    }
  }
}
