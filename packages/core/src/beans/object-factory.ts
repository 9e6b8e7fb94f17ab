import { libraryInterface } from '../reflect/type-token.js';

/** Looks one bean up each time it is asked. */
export interface ObjectFactory<T = unknown> {
  getObject(): T;
  getObjectAsync(): Promise<T>;
}
/** The interface as a value. */
export const ObjectFactory = libraryInterface<ObjectFactory>('@vernal/core', 'ObjectFactory');
