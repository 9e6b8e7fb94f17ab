import { isObject } from '../support/plain-object.js';
import { Problem } from './errors.js';

const FORBIDDEN_NAME = /^(constructor|prototype|__\w+__)$/;
const FUNCTION_INTERNALS = /^(call|apply|bind|caller|arguments)$/;

/** All of `Object`'s other functions read or change prototypes and descriptors. */
const HARMLESS = new Set(['keys', 'values', 'entries', 'fromEntries', 'hasOwn', 'is']);
const FORBIDDEN_VALUES = new Set<unknown>([
  globalThis,
  Reflect,
  Reflect.get(globalThis, 'eval'),
  Function,
  ...Object.getOwnPropertyNames(Object)
    .filter((name) => !HARMLESS.has(name))
    .map((name): unknown => Reflect.get(Object, name))
    .filter((value) => typeof value === 'function'),
]);

/** The names that lead from any object to `Function`, and to the prototypes that all objects share. */
export function isOutOfReach(name: string): boolean {
  return FORBIDDEN_NAME.test(name);
}

export function checkName(target: unknown, name: string): void {
  if (isOutOfReach(name) || (typeof target === 'function' && FUNCTION_INTERNALS.test(name))) {
    throw new Problem(`'${name}' cannot be reached from an expression.`);
  }
}

/** Names are not the only way there: a method could return one of these. */
export function checkValue<T>(value: T): T {
  if (!isObject(value)) return value;
  const isPrototype = Object.hasOwn(value, 'constructor') && value.constructor?.prototype === value;
  const makesCode = typeof value === 'function' && Object.getPrototypeOf(value) === Function;
  if (!isPrototype && !makesCode && !FORBIDDEN_VALUES.has(value)) return value;
  throw new Problem('Function, prototypes, reflection and the global object cannot be reached from an expression.');
}
