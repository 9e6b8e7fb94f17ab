import type { IncomingMessage, ServerResponse } from 'node:http';
import {
  type BeanFactory,
  type BeanFactoryAware,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  IllegalArgumentException,
  type ListableBeanFactory,
  LOWEST_PRECEDENCE,
  type SmartInitializingSingleton,
  SmartLifecycle,
} from '@vernal/core';
import { ServerWebExchange } from '../http/exchange.js';
import { HttpStatus } from '../http/http-status.js';
import { ProblemDetail } from '../http/problem-detail.js';
import { ResponseEntity } from '../http/response-entity.js';
import { writeResponse } from '../http/write-response.js';
import { RequestBeanScope } from '../scope/request-scope.js';
import { Dispatch } from './dispatch.js';

/** Requests are taken last and refused first, so that all other `Lifecycle` beans run while any is handled. */
export const WEB_PHASE = LOWEST_PRECEDENCE;

/** A request listener that may pass a request on, as Express middleware does. */
type Listener = (request: IncomingMessage, response: ServerResponse, next?: () => void) => void;

/** A base class whose instances are functions, which call their own `service`. */
const Callable = function (this: unknown): Listener {
  const listener: Listener = (request, response, next) =>
    (listener as unknown as { service: Listener }).service(request, response, next);
  return Object.setPrototypeOf(listener, new.target.prototype);
} as unknown as new () => Listener;
Object.setPrototypeOf(Callable.prototype, Function.prototype);

/**
 * The front controller. It is a function: give it to `http.createServer`, or mount it in Express or Fastify.
 * Closing its context waits for the requests that it is handling.
 */
export class DispatcherServlet
  extends Callable
  implements BeanFactoryAware, SmartInitializingSingleton, SmartLifecycle
{
  static {
    declareInterfaces(this, SmartLifecycle);
  }

  /** The context's own, where this one is made by hand and is no bean. */
  readonly #delegate: DispatcherServlet | undefined;
  #factory!: ConfigurableListableBeanFactory;
  #dispatch: Dispatch | undefined;
  #scope: RequestBeanScope | undefined;
  #isRunning = false;
  #requests = 0;
  #onIdle: (() => void) | undefined;

  /** Given a started context, it passes requests to that one's dispatcher. As a bean, it needs no argument. */
  constructor(context: ListableBeanFactory | undefined = undefined) {
    super();
    if (context?.getBeanNamesForType(DispatcherServlet).length === 0)
      throw new IllegalArgumentException(
        'The context serves no requests. Add @EnableWebMvc() or <mvc:annotation-driven/>.',
      );
    this.#delegate = context?.getBean(DispatcherServlet);
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#factory = beanFactory as ConfigurableListableBeanFactory;
  }

  async afterSingletonsInstantiated(): Promise<void> {
    const factory = this.#factory;
    if (RequestBeanScope.isNeededBy(factory)) this.#scope = RequestBeanScope.registerWith(factory);
    this.#dispatch = await Dispatch.of(factory);
  }

  /** Handles a request. One that no handler has the path of goes to `next`, if that is given. */
  service(request: IncomingMessage, response: ServerResponse, next?: () => void): void {
    if (this.#delegate) return this.#delegate.service(request, response, next);
    const exchange = new ServerWebExchange(request, response);
    const dispatch = this.#dispatch;
    if (!this.#isRunning || !dispatch) return refuse(exchange);
    this.#requests++;
    const handled = this.#scope
      ? this.#scope.run(exchange, () => dispatch.handle(exchange, next))
      : dispatch.handle(exchange, next);
    if (handled) handled.then(this.#finished, this.#finished);
    else this.#finished();
  }

  start(): void {
    this.#isRunning = true;
  }

  /** Answers further requests with 503, and waits for those that are running. */
  async stop(): Promise<void> {
    this.#isRunning = false;
    if (this.#requests > 0) await new Promise<void>((resolve) => (this.#onIdle = resolve));
    this.#scope?.release();
  }

  isRunning(): boolean {
    return this.#isRunning;
  }

  getPhase(): number {
    return WEB_PHASE;
  }

  readonly #finished = (): void => {
    if (--this.#requests === 0) this.#onIdle?.();
  };
}

function refuse(exchange: ServerWebExchange): void {
  const problem = ProblemDetail.forStatusAndDetail(HttpStatus.SERVICE_UNAVAILABLE, 'The service is not running.');
  void writeResponse(exchange, new ResponseEntity(problem, { connection: 'close' }, problem.status));
}
