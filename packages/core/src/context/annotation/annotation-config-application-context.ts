import { registerClass } from '../../annotation/configuration/registered-classes.js';
import { listOf, type OneOrMany } from '../../annotation/one-or-many.js';
import { conditionContextOf } from '../../annotation/reading.js';
import { ComponentScanner } from '../../annotation/scanning/component-scanner.js';
import type { DefaultListableBeanFactory } from '../../beans/default-listable-bean-factory.js';
import type { Class } from '../../reflect/type-model.js';
import { IllegalArgumentException, IllegalStateException } from '../../support/errors.js';
import type { ApplicationContextOptions } from '../application-context.js';
import { GenericApplicationContext } from '../generic-application-context.js';
import { registerAnnotationConfigProcessors } from './annotation-config.js';

/** A context made from annotated classes, and from the components of packages. */
export class AnnotationConfigApplicationContext extends GenericApplicationContext {
  /** Classes, and the names of packages. */
  readonly #sources: (Class | string)[] = [];

  /** `new`, and then `await refresh()`. */
  static async create(
    classesOrPackages: OneOrMany<Class | string>,
    options?: ApplicationContextOptions,
  ): Promise<AnnotationConfigApplicationContext> {
    // An import cycle leaves undefined in a class's place, which must not pass for "nothing yet".
    const context = new this([classesOrPackages].flat(), options);
    await context.refresh();
    return context;
  }

  constructor(classesOrPackages: OneOrMany<Class | string> = [], options?: ApplicationContextOptions) {
    super(options);
    registerAnnotationConfigProcessors(this);
    this.#add(listOf(classesOrPackages));
  }

  /** Adds configuration classes or components, to be read by `refresh()`. They need no `@Component`. */
  register(...classes: Class[]): void {
    this.#add(classes);
  }

  /** Adds packages, to be scanned by `refresh()`. */
  scan(...basePackages: string[]): void {
    this.#add(basePackages);
  }

  protected override async loadBeanDefinitions(beanFactory: DefaultListableBeanFactory): Promise<void> {
    const context = conditionContextOf(beanFactory);
    for (const source of this.#sources) {
      if (typeof source === 'string') await new ComponentScanner(context).scan([source]);
      else await registerClass(source, context);
    }
  }

  #add(sources: readonly (Class | string)[]): void {
    if (this.isActive()) throw new IllegalStateException('Classes and packages must be added before refresh().');
    for (const source of sources) {
      if (typeof source !== 'function' && typeof source !== 'string') {
        const given = typeof source === 'object' && source !== null ? 'an object' : String(source);
        throw new IllegalArgumentException(`A context is made from classes and package names, but was given ${given}.`);
      }
      this.#sources.push(source);
    }
  }
}
