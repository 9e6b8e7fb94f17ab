import { type BeanType, type Class, createAnnotation } from '@vernal/core';
import { Pointcut as Pointcuts } from '../../pointcut/pointcut.js';

/** What `@Pointcut`, `@Before`, `@After` and `@Around` take. */
export interface PointcutAttributes {
  /** The pointcut expression. */
  value: string;
  /** The names by which the expression knows the method's parameters, where those are not their own. */
  argNames?: string | readonly string[];
}

/** What `@AfterReturning` takes. */
export interface AfterReturningAttributes extends PointcutAttributes {
  /** Another name for `value`. */
  pointcut?: string;
  /** The parameter that gets the result. Its type narrows the match. */
  returning?: string;
}

/** What `@AfterThrowing` takes. */
export interface AfterThrowingAttributes extends PointcutAttributes {
  /** Another name for `value`. */
  pointcut?: string;
  /** The parameter that gets the error. Its type narrows the match. */
  throwing?: string;
}

/** What `@DeclareParents` takes. */
export interface DeclareParentsAttributes {
  /** A type pattern: the classes that get the interface. */
  value: string;
  /** Each of their objects gets an instance of this, which implements the interface. */
  defaultImpl: Class;
  /** The interface, where the field declares no type. */
  type?: BeanType;
}

// An arrow-function property is a field to a decorator.
const ON_ADVICE = { main: 'value', attributeNames: ['value', 'argNames'], targets: ['method', 'field'] } as const;

/** Marks a class whose methods are advice. With `perthis(...)`, `pertarget(...)` or `pertypewithin(...)`, it has many instances. */
export const Aspect = createAnnotation<{ value?: string }, 'value'>('Aspect', { main: 'value', targets: ['class'] });

/** Gives an expression the name of a method, whose body never runs. `Pointcut.TRUE` selects every method. */
export const Pointcut = Object.assign(
  createAnnotation<PointcutAttributes, 'value'>('Pointcut', { ...ON_ADVICE, targets: ['method'] }),
  Pointcuts,
);
/** Says where advice applies. */
export type Pointcut = Pointcuts;

/** Runs around the selected methods, and decides whether and how often they proceed. */
export const Around = createAnnotation<PointcutAttributes, 'value'>('Around', ON_ADVICE);

/** Runs before the selected methods. It stops the call by throwing. */
export const Before = createAnnotation<PointcutAttributes, 'value'>('Before', ON_ADVICE);

/** Runs after the selected methods, however they end. */
export const After = createAnnotation<PointcutAttributes, 'value'>('After', ON_ADVICE);

/** Runs after the selected methods have returned, or their promises are fulfilled. */
export const AfterReturning = createAnnotation<AfterReturningAttributes, 'value'>('AfterReturning', {
  ...ON_ADVICE,
  attributeNames: ['value', 'argNames', 'pointcut', 'returning'],
});

/** Runs after the selected methods have thrown, or their promises are rejected. */
export const AfterThrowing = createAnnotation<AfterThrowingAttributes, 'value'>('AfterThrowing', {
  ...ON_ADVICE,
  attributeNames: ['value', 'argNames', 'pointcut', 'throwing'],
});

/** Gives the beans that match a type pattern the interface that is the type of this field. */
export const DeclareParents = createAnnotation<DeclareParentsAttributes, 'value'>('DeclareParents', {
  main: 'value',
  attributeNames: ['value', 'defaultImpl', 'type'],
  targets: ['field'],
});
