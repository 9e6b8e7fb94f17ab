import type { ObjectProvider } from '../bean-factory.js';
import { NoUniqueBeanDefinitionException } from '../errors.js';

/** The lookups that all of a provider's methods come down to. */
export interface ProviderLookups extends Pick<ObjectProvider<unknown>, 'getObjectAsync' | 'getAllAsync'> {
  one(required: boolean, args?: unknown[]): unknown;
  all(sorted: boolean): unknown[];
}

export function objectProvider({ one, all, getObjectAsync, getAllAsync }: ProviderLookups): ObjectProvider<unknown> {
  const unique = (): unknown => {
    try {
      return one(false);
    } catch (error) {
      if (error instanceof NoUniqueBeanDefinitionException) return undefined;
      throw error;
    }
  };
  return {
    getObject: (...args) => one(true, args),
    getObjectAsync,
    getIfAvailable: (fallback?: () => unknown) => one(false) ?? fallback?.(),
    getIfUnique: (fallback?: () => unknown) => unique() ?? fallback?.(),
    ifAvailable: (use) => useIfPresent(one(false), use),
    ifUnique: (use) => useIfPresent(unique(), use),
    stream: () => all(false),
    orderedStream: () => all(true),
    getAllAsync,
    [Symbol.iterator]: () => all(true)[Symbol.iterator](),
  };
}

function useIfPresent<R>(bean: unknown, use: (bean: unknown) => R): R | undefined {
  return bean === undefined ? undefined : use(bean);
}
