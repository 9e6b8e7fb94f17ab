import type { Class, Type } from '../reflect/type-model.js';
import type { BeanType } from '../reflect/type-token.js';
import type { SourceLocation } from '../support/source-location.js';
import type { BeanQualifier } from './definition/bean-definition.js';

/** What a user said about one injection point, beyond what its declaration says. */
export interface DependencyHints {
  /** A token that takes the place of the declared type. */
  readonly type?: BeanType | Type;
  /** Inject the bean of this name, whatever its type. */
  readonly beanName?: string;
  /** Inject an array of these beans, and of those that match the elements of `type`, unless these are `unknown`. */
  readonly beanNames?: readonly string[];
  /** Inject this text, with placeholders and expressions resolved, instead of a bean. */
  readonly value?: string;
  /** A candidate must match all of them. */
  readonly qualifiers?: readonly BeanQualifier[];
  readonly required?: boolean;
  /** Inject a stand-in that looks the bean up when it is first used. */
  readonly lazy?: boolean;
}

/** One parameter, field or property that the container is to fill. */
export interface DependencyDescriptor extends DependencyHints {
  readonly type: Type;
  readonly required: boolean;
  /** For messages: `field 'audit'`, `constructor parameter 'orders'`. */
  readonly description: string;
  /** The member's name, which settles a tie between candidates. */
  readonly name?: string | undefined;
  /** Give an empty collection where no bean matches, as constructor and factory parameters get. */
  readonly emptyAllowed?: boolean;
  readonly location?: SourceLocation | undefined;
}

/** A field or a method to inject into. It is left alone if none of its dependencies is found or required. */
export interface MemberInjection {
  readonly dependencies: readonly DependencyDescriptor[];
  inject(bean: object, ...values: unknown[]): unknown;
}

/** An init or destroy method. One that is named twice, here and in the definition, runs once. */
export interface LifecycleMethod {
  readonly name: string | symbol;
  invoke(bean: object): unknown;
}

/** Where a parameter stands. */
export interface ParameterSite {
  /** The class of the constructor, or of the factory method. */
  readonly owner: Class;
  /** Undefined for the constructor. */
  readonly method: string | undefined;
  readonly index: number;
  readonly type: Type;
}

/**
 * What a class asks of the container, typically by annotations. Post-processors fill it in once for each class;
 * since it is data, the container can report on a bean's wiring without creating the bean.
 */
export interface InjectionMetadata {
  /** Fill the constructor's parameters by type, whatever the definition's `autowire` says: all, or the required ones. */
  autowireConstructor: boolean | 'required';
  readonly members: MemberInjection[];
  readonly initMethods: LifecycleMethod[];
  readonly destroyMethods: LifecycleMethod[];
  /** The class's own marks, for beans of this class as candidates. */
  readonly qualifiers: BeanQualifier[];
  /** Each is asked about every autowired parameter of the class's constructor and factory methods. */
  readonly parameterHints: ((site: ParameterSite) => DependencyHints | undefined)[];
  /** How many parameters tokens were given for, by method (undefined for the constructor), where no source tells. */
  readonly parameterCounts: Map<string | undefined, number>;
}
