import type { Class } from '../type-model.js';

/** The class that `c` extends, if any. */
export function superclassOf(c: Class): Class | undefined {
  const parent: unknown = Object.getPrototypeOf(c);
  if (typeof parent === 'function' && parent !== Function.prototype)
    return parent === Object ? undefined : (parent as Class);
  // `util.inherits` and its like link the prototypes only.
  const inherited: unknown = c.prototype ? Object.getPrototypeOf(c.prototype)?.constructor : undefined;
  return typeof inherited === 'function' && inherited !== Object && inherited !== c ? (inherited as Class) : undefined;
}

/** A class and its superclasses, nearest first, without `Object`. */
export function lineageOf(c: Class): Class[] {
  const lineage = [c];
  for (let each = superclassOf(c); each !== undefined; each = superclassOf(each)) lineage.push(each);
  return lineage;
}

/** The class of an object, by its prototype: an own property named `constructor` is only data. */
export function classOf(value: object): Class {
  const c: unknown = Object.getPrototypeOf(value)?.constructor;
  return typeof c === 'function' ? (c as Class) : Object;
}

/** A class's own name. A static member called `name` hides it. */
export function runtimeNameOf(c: Function): string {
  const name: unknown = Object.getOwnPropertyDescriptor(c, 'name')?.value;
  return typeof name === 'string' ? name : '';
}

/** Whether a class has a constructor of its own, other than one that hands all its arguments to the superclass. */
export function declaresConstructor(c: Class): boolean {
  if (c.length > 0) return true;
  const text = Function.prototype.toString.call(c);
  return !/^class\b/.test(text) || (/\bconstructor\s*\(/.test(text) && !/\bsuper\(\.\.\./.test(text));
}
