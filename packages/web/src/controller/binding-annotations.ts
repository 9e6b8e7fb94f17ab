import { type Annotation, createAnnotation } from '@vernal/core';

// Standard decorators cannot stand on a parameter, so each of these is also a type.

/** What `@PathVariable`, `@RequestParam`, `@RequestHeader` and `@CookieValue` take. */
export interface NamedValueAttributes {
  /** By default, the parameter's name. */
  name?: string;
  /** By default true, unless the parameter is optional or its type admits `undefined` or `null`. */
  required?: boolean;
  /** Text to convert in the place of a value that is missing or empty. */
  defaultValue?: string;
}

/** Binds a variable of the path. A parameter that is named after one needs no mark. */
export const PathVariable = namedValue('PathVariable');
/** `T`, from a variable of the path. */
export type PathVariable<T = string, _Name extends string = string> = T;

/** Binds a parameter of the query, or an object of several. */
export const RequestParam = namedValue('RequestParam');
/** `T`, from the query. */
export type RequestParam<T = string, _Name extends string = string> = T;

/** Binds a header. A parameter named `userAgent` stands for `User-Agent`. */
export const RequestHeader = namedValue('RequestHeader');
/** `T`, from a header. */
export type RequestHeader<T = string, _Name extends string = string> = T;

/** Binds a cookie. */
export const CookieValue = namedValue('CookieValue');
/** `T`, from a cookie. */
export type CookieValue<T = string, _Name extends string = string> = T;

/** Binds the body: JSON that is checked against the parameter's type, or else its text or its bytes. */
export const RequestBody = createAnnotation<{ required?: boolean }>('RequestBody', {
  attributeNames: ['required'],
  targets: ['parameter'],
});
/** `T`, from the body. */
export type RequestBody<T = unknown> = T;

function namedValue(name: string): Annotation<NamedValueAttributes, string | undefined> {
  return createAnnotation<NamedValueAttributes, 'name'>(name, {
    main: 'name',
    attributeNames: ['name', 'required', 'defaultValue'],
    targets: ['parameter'],
  });
}
