import {
  annotatedMembers,
  type Annotation,
  type BeanFactory,
  type BeanFactoryAware,
  type Class,
  classOf,
  type ConfigurableListableBeanFactory,
  declarationOf,
  declareInterfaces,
  findAnnotation,
  IllegalArgumentException,
  Ordered,
  type SmartInitializingSingleton,
  sortByOrder,
} from '@vernal/core';
import { beanClassesOf, beanOrderOf } from '../dispatch/beans.js';
import { checkEach } from '../dispatch/problems.js';
import { HandlerExceptionResolver } from '../dispatch/strategies.js';
import type { ServerWebExchange } from '../http/exchange.js';
import { ProblemDetail } from '../http/problem-detail.js';
import { ResponseEntity } from '../http/response-entity.js';
import { causeChainOf } from '../http/thrown.js';
import { ControllerAdvice, type ControllerAdviceAttributes, ExceptionHandler } from './advice-annotations.js';
import { ExceptionHandlers } from './exception-handlers.js';
import { BeanMethod } from './handler-method.js';
import { isController, ResponseStatus } from './mapping-annotations.js';
import { listOf } from './one-or-many.js';

interface Advice {
  readonly handlers: ExceptionHandlers;
  readonly selectors: ControllerAdviceAttributes;
  readonly order: number | undefined;
}

/** Answers an error by the controller's `@ExceptionHandler` methods, then the advice's, then its `@ResponseStatus`. */
export class ExceptionHandlerExceptionResolver
  implements HandlerExceptionResolver, BeanFactoryAware, SmartInitializingSingleton, Ordered
{
  static {
    declareInterfaces(this, HandlerExceptionResolver, Ordered);
  }

  readonly #byController = new Map<string, ExceptionHandlers>();
  #advice: Advice[] = [];
  #factory!: ConfigurableListableBeanFactory;

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#factory = beanFactory as ConfigurableListableBeanFactory;
  }

  getOrder(): number {
    return 0;
  }

  async afterSingletonsInstantiated(): Promise<void> {
    const classes = [...beanClassesOf(this.#factory, true)];
    await checkEach(
      classes.filter(([, c]) => annotatedMembers(c, ExceptionHandler).length > 0),
      ([name, c]) => this.#register(name, c),
    );
    this.#advice = sortByOrder(this.#advice, ({ order }) => order);
  }

  async resolveException(
    exchange: ServerWebExchange,
    handler: unknown,
    error: unknown,
  ): Promise<ResponseEntity | undefined> {
    const method = handler instanceof BeanMethod ? handler : undefined;
    const advice = this.#advice.filter(({ selectors }) => this.#selects(selectors, method?.beanType));
    const causeChain = causeChainOf(error);
    for (const handlers of [
      method && this.#byController.get(method.beanName),
      ...advice.map((each) => each.handlers),
    ]) {
      try {
        const entity = await handlers?.respond(causeChain, exchange);
        if (entity) return entity;
      } catch (thrown) {
        // As in Spring, a handler backs out by throwing what it was given.
        if (causeChain.includes(thrown)) break;
        const entity = annotatedResponse(causeChainOf(thrown));
        if (entity) return entity;
        throw thrown;
      }
    }
    return annotatedResponse(causeChain);
  }

  async #register(name: string, c: Class): Promise<void> {
    const factory = this.#factory;
    const selectors = findAnnotation(ControllerAdvice, c);
    if (selectors === undefined && !isController(c)) {
      throw new IllegalArgumentException(
        `${declarationOf(c).name} has @ExceptionHandler methods, but lacks @RestController() or @ControllerAdvice().`,
      );
    }
    const handlers = await ExceptionHandlers.of(name, c, factory);
    if (selectors === undefined) return void this.#byController.set(name, handlers);
    const bean = factory.isSingleton(name) ? await factory.getBeanAsync(name) : undefined;
    this.#advice.push({ handlers, selectors, order: beanOrderOf(factory, name, bean) });
  }

  #selects({ basePackages, assignableTypes, annotations }: ControllerAdviceAttributes, c: Class | undefined): boolean {
    if ([basePackages, assignableTypes, annotations].every((each) => listOf<unknown>(each).length === 0)) return true;
    if (c === undefined) return false;
    return (
      listOf(basePackages).some((name) => this.#factory.classPath.nameOf(declarationOf(c)).startsWith(`${name}.`)) ||
      listOf(assignableTypes).some((type) => c === type || c.prototype instanceof type) ||
      listOf(annotations).some((annotation) => findAnnotation(annotation as Annotation, c) !== undefined)
    );
  }
}

function annotatedResponse(causeChain: readonly unknown[]): ResponseEntity | undefined {
  for (const error of causeChain) {
    const status = error instanceof Object ? findAnnotation(ResponseStatus, classOf(error)) : undefined;
    if (status) return new ResponseEntity(ProblemDetail.forStatusAndDetail(status.code, status.reason), status.code);
  }
  return undefined;
}
