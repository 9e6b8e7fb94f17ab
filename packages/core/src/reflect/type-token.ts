import { IllegalArgumentException } from '../support/errors.js';
import type { Class } from './type-model.js';

/** What is known of an interface that a library declares, so that no source has to be read for it. */
export interface LibraryInterfaceOptions {
  /** Methods that every implementation has. A class that lacks one is ruled out at once. */
  readonly methods?: readonly string[];
  /** The interfaces that it extends. */
  readonly extends?: readonly TypeToken[];
}

/** Stands for an interface at run time, where a class would stand for itself. */
export class TypeToken<T = unknown> {
  /** Never set: it only carries `T` for the compiler. */
  declare readonly instanceType?: T;

  constructor(
    readonly name: string,
    /** Set for a library's interface, whose `name` is then that of its export. */
    readonly packageName?: string,
    readonly methods: readonly string[] = [],
    readonly supertypes: readonly TypeToken[] = [],
  ) {}

  toString(): string {
    return this.name;
  }
}

/** What a bean can be looked up by: a class, or the token of an interface. */
export type BeanType<T = unknown> = Class<T> | TypeToken<T>;

const libraryTokens = new Map<string, TypeToken>();

/**
 * Names an interface by its place on the class path: `typeToken<OrderService>('shop.OrderService')`, or with type
 * arguments, `'shop.Repository<shop.Order>'`. In plain JavaScript it is a name for `declareInterfaces`.
 */
export function typeToken<T = unknown>(name: string): TypeToken<T> {
  if (typeof name !== 'string' || name.trim() === '')
    throw new IllegalArgumentException("A type argument is erased, so name it too: typeToken<Clock>('shop.Clock').");
  return new TypeToken<T>(name);
}

/** The token of an interface that a package exports, to be exported beside it under the same name. */
export function libraryInterface<T>(
  packageName: string,
  name: string,
  options: LibraryInterfaceOptions = {},
): TypeToken<T> {
  const token = new TypeToken<T>(name, packageName, options.methods, options.extends);
  libraryTokens.set(`${packageName}#${name}`, token);
  return token;
}

export function findLibraryToken(packageName: string, name: string): TypeToken | undefined {
  return libraryTokens.get(`${packageName}#${name}`);
}
