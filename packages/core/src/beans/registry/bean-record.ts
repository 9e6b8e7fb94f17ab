import type { ClassPath } from '../../reflect/class-path.js';
import type { Class } from '../../reflect/type-model.js';
import { declarationOf } from '../../reflect/type-reader.js';
import { messageOf } from '../../support/errors.js';
import type { SourceLocation } from '../../support/source-location.js';
import type { BeanDefinition } from '../definition/bean-definition.js';
import { CannotLoadBeanClassException, describeBean } from '../errors.js';

/** A merged definition under its name, with what the factory has worked out from it. */
export class BeanRecord {
  #beanClass: Class | undefined;
  #classFailure: CannotLoadBeanClassException | undefined;
  /** The records of its inner beans, kept so that their names stay the same. */
  inner: Map<BeanDefinition, BeanRecord> | undefined;
  seenByPostProcessors = false;
  /** Kept for `namesFactoryFunction`. */
  isFactoryFunction: boolean | undefined;

  constructor(
    readonly name: string,
    readonly definition: BeanDefinition,
    readonly scope: string,
    /** The bean that holds it, if it is an inner bean. */
    readonly owner?: BeanRecord,
  ) {
    this.#beanClass = definition.beanClass;
  }

  /** For messages only: a definition made by code has no line of its own, so its class's source is read. */
  get location(): SourceLocation | undefined {
    const { source, beanClass } = this.definition;
    return source ?? (typeof beanClass === 'function' ? declarationOf(beanClass).location : undefined);
  }

  get isSingleton(): boolean {
    return this.scope === 'singleton';
  }

  /** The class that the definition names, if it names one. */
  beanClass(classPath: ClassPath): Class | undefined {
    if (this.#beanClass) return this.#beanClass;
    const { className } = this.definition;
    if (this.#classFailure) throw this.#classFailure;
    try {
      return (this.#beanClass = className === undefined ? undefined : classPath.loadClassSync(className));
    } catch (error) {
      throw this.#failToLoad(error);
    }
  }

  /** Imports the class, unless it is at hand. A failure is kept for `beanClass` to throw. */
  loadClass(classPath: ClassPath): Promise<void> | undefined {
    const { className } = this.definition;
    if (this.#beanClass || className === undefined || this.#classFailure) return undefined;
    this.#beanClass = classPath.loadedClass(className);
    return this.#beanClass ? undefined : this.#import(className, classPath);
  }

  #import(className: string, classPath: ClassPath): Promise<void> {
    return classPath.loadClass(className).then(
      (loaded) => void (this.#beanClass = loaded),
      (error: unknown) => void this.#failToLoad(error),
    );
  }

  #failToLoad(cause: unknown): CannotLoadBeanClassException {
    const message = `Cannot load the class of ${describeBean(this.name, this.location)}: ${messageOf(cause)}`;
    return (this.#classFailure = new CannotLoadBeanClassException(message, { cause, location: this.location }));
  }
}
