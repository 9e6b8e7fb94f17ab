import { findRoute, type MatchedRoute, type RouterContext } from 'rou3';
import { compileRouter } from 'rou3/compiler';

export type RouteFinder<T> = (method: string, path: string) => MatchedRoute<T> | undefined;

/** Finds the best of the routes that a router has by now: compiled, unless the process forbids generating code. */
export function routeFinderOf<T>(router: RouterContext<T>): RouteFinder<T> {
  try {
    return compileRouter(router);
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    return (method, path) => findRoute(router, method, path);
  }
}
