import { VernalError } from '../support/errors.js';
import { formatLocation, type SourceLocation } from '../support/source-location.js';

export interface BeansErrorOptions extends ErrorOptions {
  /** Where the fault is in the user's files. */
  location?: SourceLocation | undefined;
}

/** The base of the container's errors. */
export class BeansException extends VernalError {
  override name = 'BeansException';
  readonly location: SourceLocation | undefined;

  constructor(message: string, options: BeansErrorOptions = {}) {
    super(message, options);
    this.location = options.location;
  }
}

/** `bean 'orders' (application.xml:12)` */
export function describeBean(name: string, location: SourceLocation | undefined): string {
  return location ? `bean '${name}' (${formatLocation(location)})` : `bean '${name}'`;
}

/** A definition cannot be read, registered or merged. */
export class BeanDefinitionStoreException extends BeansException {
  override name = 'BeanDefinitionStoreException';
}

/** A name was defined twice while overriding is switched off. */
export class BeanDefinitionOverrideException extends BeanDefinitionStoreException {
  override name = 'BeanDefinitionOverrideException';
}

/** A definition names a class that cannot be loaded. */
export class CannotLoadBeanClassException extends BeansException {
  override name = 'CannotLoadBeanClassException';
}

/** No bean has the name or the type. */
export class NoSuchBeanDefinitionException extends BeansException {
  override name = 'NoSuchBeanDefinitionException';
}

/** Several beans have the type, and nothing chooses between them. */
export class NoUniqueBeanDefinitionException extends NoSuchBeanDefinitionException {
  override name = 'NoUniqueBeanDefinitionException';

  constructor(
    message: string,
    readonly beanNamesFound: readonly string[],
  ) {
    super(message);
  }
}

/** The bean exists, but is not of the type that was asked for. */
export class BeanNotOfRequiredTypeException extends BeansException {
  override name = 'BeanNotOfRequiredTypeException';
}

/** `&name` was asked of a bean that is not a `FactoryBean`. */
export class BeanIsNotAFactoryException extends BeanNotOfRequiredTypeException {
  override name = 'BeanIsNotAFactoryException';
}

/** A bean could not be made. The message gives its place and the path of beans that led to it. */
export class BeanCreationException extends BeansException {
  override name = 'BeanCreationException';

  constructor(
    readonly beanName: string,
    message: string,
    options?: BeansErrorOptions,
  ) {
    super(message, options);
  }
}

/** A parameter or an autowired member could not be filled. */
export class UnsatisfiedDependencyException extends BeanCreationException {
  override name = 'UnsatisfiedDependencyException';
}

/** Beans need each other in a ring that cannot be resolved. */
export class BeanCurrentlyInCreationException extends BeanCreationException {
  override name = 'BeanCurrentlyInCreationException';
}

/** The definition is only a template for others. */
export class BeanIsAbstractException extends BeanCreationException {
  override name = 'BeanIsAbstractException';
}

/** A singleton was asked for while the factory is shutting down. */
export class BeanCreationNotAllowedException extends BeanCreationException {
  override name = 'BeanCreationNotAllowedException';
}

/** `getBean` met a bean that must be awaited. Use `getBeanAsync`. */
export class BeanIsAsyncException extends BeanCreationException {
  override name = 'BeanIsAsyncException';
}

/** A constructor or factory method could not be called, or threw. */
export class BeanInstantiationException extends BeansException {
  override name = 'BeanInstantiationException';
}

/** A factory post-processor could not do its work. */
export class BeanInitializationException extends BeansException {
  override name = 'BeanInitializationException';
}

/** A definition names an init or destroy method, or an overridden one, that the bean does not have. */
export class BeanDefinitionValidationException extends BeansException {
  override name = 'BeanDefinitionValidationException';
}

/** A `#{...}` expression in a definition failed. */
export class BeanExpressionException extends BeansException {
  override name = 'BeanExpressionException';
}

/** A value cannot be converted to the declared type. */
export class TypeMismatchException extends BeansException {
  override name = 'TypeMismatchException';
}

/** No conversion leads from a value's type to the declared one. */
export class ConversionNotSupportedException extends TypeMismatchException {
  override name = 'ConversionNotSupportedException';
}

/** A property path is malformed, or leads nowhere. */
export class InvalidPropertyException extends BeansException {
  override name = 'InvalidPropertyException';
}

/** The bean has no such property to set. */
export class NotWritablePropertyException extends InvalidPropertyException {
  override name = 'NotWritablePropertyException';
}

/** A step of a property path is null. */
export class NullValueInNestedPathException extends InvalidPropertyException {
  override name = 'NullValueInNestedPathException';
}

/** A setter threw. */
export class PropertyBatchUpdateException extends BeansException {
  override name = 'PropertyBatchUpdateException';
}

/** A property path passes through a property that the bean does not have. */
export class NotReadablePropertyException extends InvalidPropertyException {
  override name = 'NotReadablePropertyException';
}
