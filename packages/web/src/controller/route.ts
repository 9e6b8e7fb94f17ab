import { didYouMean, IllegalArgumentException } from '@vernal/core';
import { joinPaths, PathPattern } from '../http/path-pattern.js';
import { BeanMethod } from './handler-method.js';
import { REQUEST_METHODS, type RequestMappingAttributes } from './mapping-annotations.js';
import { listOf } from './one-or-many.js';
import { RouteConditions } from './route-conditions.js';

/** One way to a handler. */
export interface Route {
  readonly handler: MappedMethod;
  /** The empty string stands for any method. */
  readonly method: string;
  readonly pattern: PathPattern;
  readonly conditions: RouteConditions;
}

/** A controller's method, with the routes that lead to it. */
export class MappedMethod extends BeanMethod {
  readonly routes: Route[] = [];

  /** Combines a mapping of the method with that of its class, as Spring does. */
  addRoutes(
    outer: RequestMappingAttributes,
    own: RequestMappingAttributes,
    resolve: (text: string) => string,
  ): Route[] {
    const pathsOf = ({ path }: RequestMappingAttributes): string[] => orEmpty(listOf(path).map(resolve));
    const patterns = pathsOf(outer).flatMap((start) =>
      pathsOf(own).map((end) => new PathPattern(joinPaths(start, end))),
    );
    const methods = orEmpty([...new Set([...listOf(outer.method), ...listOf(own.method)])].map(checkMethod));
    const conditions = new RouteConditions(outer, own);
    // `''` and `'/'` are often both given, and are one route here.
    const distinct = [...new Map(patterns.map((pattern) => [pattern.route, pattern])).values()];
    const routes = distinct.flatMap((pattern) =>
      methods.map((method) => ({ handler: this, method, pattern, conditions })),
    );
    this.routes.push(...routes);
    return routes;
  }
}

function orEmpty(texts: string[]): string[] {
  return texts.length === 0 ? [''] : texts;
}

function checkMethod(method: string): string {
  if (REQUEST_METHODS.includes(method)) return method;
  const hint = didYouMean(String(method), REQUEST_METHODS) || ` Use one of: ${REQUEST_METHODS.join(', ')}.`;
  throw new IllegalArgumentException(`'${method}' is not a method that can be mapped.${hint}`);
}
