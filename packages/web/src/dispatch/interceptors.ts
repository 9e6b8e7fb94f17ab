import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  type Awaitable,
  type ConfigurableListableBeanFactory,
  IllegalArgumentException,
  libraryInterface,
} from '@vernal/core';
import { pathMatcher } from '../http/path-pattern.js';
import type { ResponseEntity } from '../http/response-entity.js';
import { orderedBeans } from './beans.js';

/** Works around handlers. A bean that implements it applies to all paths, unless it is mapped to some. */
export interface HandlerInterceptor {
  /** `false` ends the request here, with whatever has been set on `response`. */
  preHandle?(request: IncomingMessage, response: ServerResponse, handler: unknown): Awaitable<boolean | void>;
  /** After a handler that did not fail, and before its response is sent, so headers can still be set. */
  postHandle?(
    request: IncomingMessage,
    response: ServerResponse,
    handler: unknown,
    entity: ResponseEntity | undefined,
  ): Awaitable<void>;
  /** Whatever happened, if its `preHandle` let the request pass. `error` is what the request failed with. */
  afterCompletion?(
    request: IncomingMessage,
    response: ServerResponse,
    handler: unknown,
    error: unknown,
  ): Awaitable<void>;
}
/** The interface as a value. */
export const HandlerInterceptor = libraryInterface<HandlerInterceptor>('@vernal/web', 'HandlerInterceptor');

/** As a bean, applies an interceptor to some paths. No `includePatterns` means all of them. */
export class MappedInterceptor {
  readonly #isIncluded: (path: string) => boolean;
  readonly #isExcluded: (path: string) => boolean;

  constructor(
    includePatterns: readonly string[],
    excludePatterns: readonly string[],
    readonly interceptor: HandlerInterceptor,
  ) {
    if (!['preHandle', 'postHandle', 'afterCompletion'].some((method) => method in Object(interceptor))) {
      throw new IllegalArgumentException(
        'An interceptor is an object with at least one of: preHandle, postHandle, afterCompletion.',
      );
    }
    this.#isIncluded = includePatterns.length === 0 ? () => true : pathMatcher(includePatterns);
    this.#isExcluded = excludePatterns.length === 0 ? () => false : pathMatcher(excludePatterns);
  }

  /** Whether it applies to the `path` of a `ServerWebExchange`. */
  matches(path: string): boolean {
    return this.#isIncluded(path) && !this.#isExcluded(path);
  }
}

/** Narrows an interceptor that has been added. */
export interface InterceptorRegistration {
  addPathPatterns(...patterns: string[]): this;
  excludePathPatterns(...patterns: string[]): this;
}

/** Takes interceptors, in the order in which they are to run. */
export interface InterceptorRegistry {
  addInterceptor(interceptor: HandlerInterceptor): InterceptorRegistration;
}

/** A bean, usually the configuration class, that adds interceptors. */
export interface WebMvcConfigurer {
  addInterceptors(registry: InterceptorRegistry): void;
}
/** The interface as a value. */
export const WebMvcConfigurer = libraryInterface<WebMvcConfigurer>('@vernal/web', 'WebMvcConfigurer', {
  methods: ['addInterceptors'],
});

/** Interceptor beans that nothing maps, then `MappedInterceptor` beans, then those that configurers add. */
export async function findInterceptors(factory: ConfigurableListableBeanFactory): Promise<MappedInterceptor[]> {
  const mapped = await orderedBeans(factory, MappedInterceptor, true);
  for (const configurer of await orderedBeans(factory, WebMvcConfigurer, false))
    mapped.push(...interceptorsOf(configurer));
  const unmapped = (await orderedBeans(factory, HandlerInterceptor, true)).filter(
    (bean) => !mapped.some(({ interceptor }) => interceptor === bean),
  );
  return [...unmapped.map((bean) => new MappedInterceptor([], [], bean)), ...mapped];
}

function interceptorsOf(configurer: WebMvcConfigurer): MappedInterceptor[] {
  const added: ConstructorParameters<typeof MappedInterceptor>[] = [];
  configurer.addInterceptors({
    addInterceptor(interceptor) {
      const included: string[] = [];
      const excluded: string[] = [];
      added.push([included, excluded, interceptor]);
      return {
        addPathPatterns(...patterns) {
          included.push(...patterns);
          return this;
        },
        excludePathPatterns(...patterns) {
          excluded.push(...patterns);
          return this;
        },
      };
    },
  });
  return added.map((args) => new MappedInterceptor(...args));
}
