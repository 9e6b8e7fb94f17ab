import { type AppliedAnnotation, createAnnotation } from '../reflect/annotations.js';
import type { BeanType } from '../reflect/type-token.js';
import { IllegalArgumentException } from '../support/errors.js';

const INJECTION_POINTS = ['field', 'accessor', 'method', 'parameter'] as const;

/** What to inject, where the declaration does not tell or there is none. `[Rule]` stands for `Rule[]`. */
export type InjectionToken = BeanType | readonly [BeanType];

/** What `@Autowired` takes. */
export interface AutowiredAttributes {
  /** Takes the place of the declared type. */
  type?: InjectionToken;
  /** Injects the bean of this name, whatever its type. */
  name?: string;
  /** By default true, unless the member is optional or its type admits `undefined` or `null`. */
  required?: boolean;
}

/** Injects into a field, a setter, or each parameter of a method. A constructor needs no annotation. */
export const Autowired = createAnnotation<AutowiredAttributes, 'type'>('Autowired', {
  main: 'type',
  targets: INJECTION_POINTS,
});

/**
 * On a bean, gives it a mark; on an injection point, asks for the bean with that mark or that name.
 * An annotation that composes `Qualifier()` is a mark itself.
 */
export const Qualifier = createAnnotation<{ value?: string }, 'value'>('Qualifier', {
  main: 'value',
  inherited: true,
});

/** `T`, from the bean with this qualifier or name: `@Qualifier` for a parameter, in either decorator mode. */
export type Qualified<T, _Qualifier extends string> = T;

/** Injects text, with `${...}` and `#{...}` resolved, converted to the declared type. */
export const Value = createAnnotation<{ value: string }, 'value'>('Value', {
  main: 'value',
  targets: INJECTION_POINTS,
});
/** `T`, from this text: `@Value` for a parameter, in either decorator mode. */
export type Value<T, _Text extends string> = T;

/** On a bean, creates it on first use. On an injection point, injects a stand-in that looks it up on first use. */
export const Lazy = createAnnotation<{ value: boolean }, 'value'>('Lazy', { main: 'value', defaults: { value: true } });
/** `T`, looked up on first use: `@Lazy` for a parameter, in either decorator mode. */
export type Lazy<T> = T;

/** What `@Inject` can say about one parameter. */
export interface ParameterAttributes extends AutowiredAttributes {
  /** A name, or a qualifier annotation of your own, applied: `Genre('jazz')`. */
  qualifier?: string | AppliedAnnotation;
  /** Text to inject, as with `@Value`. */
  value?: string;
  lazy?: boolean;
}

/** A token, a bean's name, or attributes. `undefined` leaves the parameter to its declaration. */
export type ParameterToken = InjectionToken | string | ParameterAttributes | undefined;

/** Says what each parameter of a method, or of a class's constructor, gets. Plain JavaScript needs it. */
export const Inject = createAnnotation<{ value: readonly ParameterToken[] }, 'value'>('Inject', {
  main: 'value',
  targets: ['class', 'method'],
  composes({ value }) {
    if (Array.isArray(value)) return [];
    throw new IllegalArgumentException('@Inject takes an array, with one entry for each parameter: @Inject([Clock]).');
  },
});

/** Replaces a method with a lookup: of the named bean, else by its return type. Its arguments go to a prototype. */
export const Lookup = createAnnotation<{ value?: string }, 'value'>('Lookup', { main: 'value', targets: ['method'] });

/** Calls a method, and awaits it, once the bean's dependencies are injected. */
export const PostConstruct = createAnnotation('PostConstruct', { targets: ['method'] });

/** Calls a method, and awaits it, before the bean's dependencies are destroyed. */
export const PreDestroy = createAnnotation('PreDestroy', { targets: ['method'] });
