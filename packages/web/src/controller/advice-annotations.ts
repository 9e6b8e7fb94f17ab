import { type Annotation, type Class, Component, createAnnotation } from '@vernal/core';
import type { OneOrMany } from './one-or-many.js';

/** Makes a method answer the errors of these classes: by default, of its parameter's class. */
export const ExceptionHandler = createAnnotation<{ value?: OneOrMany<Class> }, 'value'>('ExceptionHandler', {
  main: 'value',
  attributeNames: ['value'],
  targets: ['method'],
});

/** The controllers that an advice is for: those that any of these picks, or all if none is given. */
export interface ControllerAdviceAttributes {
  /** Packages on the class path, with all below them. */
  basePackages?: OneOrMany<string>;
  assignableTypes?: OneOrMany<Class>;
  annotations?: OneOrMany<Annotation<never> | Annotation>;
}

/** A component whose `@ExceptionHandler` methods serve many controllers. `@Order` ranks several. */
export const ControllerAdvice = createAnnotation<ControllerAdviceAttributes, 'basePackages'>('ControllerAdvice', {
  main: 'basePackages',
  attributeNames: ['basePackages', 'assignableTypes', 'annotations'],
  targets: ['class'],
  composes: [Component()],
});

/** The same as `@ControllerAdvice`, since every result is a response's body here. */
export const RestControllerAdvice = createAnnotation<ControllerAdviceAttributes, 'basePackages'>(
  'RestControllerAdvice',
  { main: 'basePackages', targets: ['class'], composes: (attributes) => [ControllerAdvice(attributes)] },
);
