import {
  annotatedMembers,
  type BeanFactory,
  type BeanFactoryAware,
  type ConfigurableListableBeanFactory,
  Controller,
  declareInterfaces,
  findAnnotation,
  getAnnotations,
  IllegalArgumentException,
  Ordered,
} from '@vernal/core';
import { addRoute, createRouter, findAllRoutes } from 'rou3';
import { beanClassesOf } from '../dispatch/beans.js';
import { checkEach } from '../dispatch/problems.js';
import { HandlerMapping } from '../dispatch/strategies.js';
import { HttpRequestMethodNotSupportedException } from '../http/errors.js';
import type { ServerWebExchange } from '../http/exchange.js';
import { HttpStatus } from '../http/http-status.js';
import { ResponseEntity } from '../http/response-entity.js';
import { type RouteFinder, routeFinderOf } from '../http/route-finder.js';
import { type HandlerMethod, onBehalfOf } from './handler-method.js';
import { isController, REQUEST_METHODS, RequestMapping } from './mapping-annotations.js';
import { MappedMethod, type Route } from './route.js';
import { chooseRoute } from './route-conditions.js';

/** Maps requests to the `@RequestMapping` methods of its own context's controllers. Its order is 0. */
export class RequestMappingHandlerMapping implements HandlerMapping, BeanFactoryAware, Ordered {
  static {
    declareInterfaces(this, HandlerMapping, Ordered);
  }

  /** Routes of one method and pattern share an entry, and differ in their conditions. */
  readonly #router = createRouter<Route[]>();
  readonly #entries = new Map<string, Route[]>();
  #findRoute: RouteFinder<Route[]> = () => undefined;
  #factory!: ConfigurableListableBeanFactory;

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#factory = beanFactory as ConfigurableListableBeanFactory;
  }

  getOrder(): number {
    return 0;
  }

  async detectHandlers(): Promise<HandlerMethod[]> {
    const handlers = [...beanClassesOf(this.#factory, false)].flatMap(([name, c]) =>
      annotatedMembers(c, RequestMapping).map((member) => new MappedMethod(name, c, member, this.#factory)),
    );
    await checkEach(handlers, (handler) => onBehalfOf(handler, () => this.#register(handler)));
    this.#findRoute = routeFinderOf(this.#router);
    return handlers;
  }

  /** Gives a `HandlerMethod`, or for an `OPTIONS` request that none is mapped to, the response itself. */
  getHandler(exchange: ServerWebExchange): HandlerMethod | ResponseEntity | undefined {
    const method = exchange.request.method!;
    const match = method === 'HEAD' || method === 'OPTIONS' ? undefined : this.#findRoute(method, exchange.path);
    const route = match?.data[0];
    if (route === undefined || match!.data.length > 1 || !route.conditions.isEmpty) return this.#search(exchange);
    exchange.pathVariables = route.pattern.variablesOf(match!.params);
    return route.handler;
  }

  #register(handler: MappedMethod): void {
    const { beanType, member } = handler;
    if (!isController(beanType)) throw new IllegalArgumentException('Its class lacks @RestController().');
    const name = findAnnotation(Controller, beanType)!.value;
    if (name?.startsWith('/'))
      throw new IllegalArgumentException(`'${name}' names its bean, and is no path. Write @RequestMapping('${name}').`);
    const outer = findAnnotation(RequestMapping, beanType) ?? {};
    const resolve = (text: string): string => this.#factory.resolveEmbeddedValue(text);
    for (const own of getAnnotations(RequestMapping, member.declaringClass, member.name))
      for (const route of handler.addRoutes(outer, own, resolve)) this.#add(route);
  }

  #add(route: Route): void {
    const { method, pattern, conditions } = route;
    const key = `${method} ${pattern.route}`;
    let entry = this.#entries.get(key);
    if (entry === undefined) {
      this.#entries.set(key, (entry = []));
      addRoute(this.#router, method, pattern.route, entry);
    }
    const rival = entry.find((other) => other.conditions.overlaps(conditions));
    if (rival) {
      throw new IllegalArgumentException(
        `Ambiguous mapping: ${`${method} ${pattern.text}`.trim()} is already mapped to ${rival.handler}, of bean ` +
          `'${rival.handler.beanName}'. Change the path or the method of one of them.`,
      );
    }
    entry.push(route);
  }

  /** The long way round, for conditions, `HEAD`, `OPTIONS`, and requests that cannot be served. */
  #search(exchange: ServerWebExchange): HandlerMethod | ResponseEntity | undefined {
    const { path, request } = exchange;
    let refusal: Error | undefined;
    for (const { data, params } of this.#matches(request.method!, path)) {
      const route = chooseRoute(data, exchange);
      if (route instanceof Error) {
        refusal ??= route;
        continue;
      }
      exchange.pathVariables = route.pattern.variablesOf(params);
      exchange.producedType = route.conditions.bestType(exchange).type;
      return route.handler;
    }
    if (refusal) throw refusal;
    const mapped = REQUEST_METHODS.filter((method) => this.#matches(method, path).length > 0);
    if (mapped.length === 0) return undefined;
    const allowed = [...new Set([...mapped, 'OPTIONS'])];
    if (request.method !== 'OPTIONS') throw new HttpRequestMethodNotSupportedException(request.method!, allowed);
    return new ResponseEntity(undefined, { allow: allowed.join(', ') }, HttpStatus.OK);
  }

  /** The most specific first. As in Spring, `GET` stands in for `HEAD`, and `OPTIONS` must be mapped by name. */
  #matches(method: string, path: string): { data: Route[]; params?: Record<string, string> }[] {
    const matches = findAllRoutes(this.#router, method, path).reverse();
    if (method !== 'HEAD' && method !== 'OPTIONS') return matches;
    const named = matches.filter(({ data }) => data[0]!.method === method);
    return method === 'HEAD' ? [...named, ...this.#matches('GET', path)] : named;
  }
}
