import type { ClassPath } from '../../reflect/class-path.js';
import type { Class } from '../../reflect/type-model.js';
import { classOf } from '../../reflect/type-reader.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { Awaitable } from '../../support/promises.js';
import { didYouMean } from '../../support/suggestion.js';

/** The ways from any object to `Function` and to the prototypes that all objects share. */
const OUT_OF_REACH = /^(constructor|prototype|__\w+__)$/;

/** The value of a property that a stock bean cannot do without. */
export function required<T>(value: T | null | undefined, property: string): T {
  if (value == null) throw new IllegalArgumentException(`The property '${property}' must be set.`);
  return value;
}

/** A field or method of an object, class or module, which messages call `label`. */
export function readMember(owner: unknown, name: string, label: string): unknown {
  const object = Object(owner) as Record<string, unknown>;
  if (OUT_OF_REACH.test(name)) throw new IllegalArgumentException(`'${name}' cannot be reached from configuration.`);
  if (name in object) return object[name];
  const names = [object, Object.getPrototypeOf(object) ?? {}].flatMap((each) => Object.getOwnPropertyNames(each));
  throw new IllegalArgumentException(`${label} has no member '${name}'.${didYouMean(name, names)}`);
}

/** Parts `shop.Limits.MAX` into the class and its member. A module's own export, `./limits.js#MAX`, has no member. */
export function splitStaticName(name: string): [owner: string, member: string | undefined] {
  const dot = name.lastIndexOf('.');
  if (dot > name.indexOf('#')) return [name.slice(0, dot), name.slice(dot + 1)];
  if (name.includes('#')) return [name, undefined];
  throw new IllegalArgumentException(`'${name}' must name a class and its member, as 'shop.Limits.MAX' does.`);
}

/** A stock bean's own name can say what it reads. An inner bean's name may end in a number, which is not part of that. */
export function withoutGeneratedSuffix(beanName: string): string {
  return beanName.replace(/#\d+$/, '').replace(/\s+/g, '');
}

/** The class of any value, `String` and `Number` included. */
export function classOfValue(value: unknown): Class | undefined {
  return value == null ? undefined : classOf(Object(value) as object);
}

/** Gives a named export to `use`: at once if it can be required, else once it is imported, as top-level `await` needs. */
export function withExport<T>(classPath: ClassPath, name: string, use: (value: unknown) => Awaitable<T>): Awaitable<T> {
  let value: unknown;
  try {
    value = classPath.loadClassSync(name);
  } catch (error) {
    // With no cause, there is no such module, and an import would not find one either.
    if ((error as Error).cause === undefined) throw error;
    return classPath.loadClass(name).then(use);
  }
  return use(value);
}
