import {
  type AnnotatedMember,
  type Annotation,
  type Class,
  classType,
  type ConfigurableListableBeanFactory,
  declarationOf,
  findAnnotation,
  findMethods,
  formatLocation,
  IllegalArgumentException,
  type ParameterDeclaration,
} from '@vernal/core';
import type { ServerWebExchange } from '../http/exchange.js';
import { entityOf, isFetchResponse } from '../http/fetch-response.js';
import { checkStatus } from '../http/http-status.js';
import { ProblemDetail } from '../http/problem-detail.js';
import { BodyBuilder, ResponseEntity } from '../http/response-entity.js';
import { ResponseStatus } from './mapping-annotations.js';

/** The handler that interceptors are given for a controller's method. */
export abstract class HandlerMethod {
  abstract readonly beanName: string;
  abstract readonly beanType: Class;
  abstract readonly methodName: string;

  /** The attributes of an annotation on the method, or on one that it overrides. */
  getMethodAnnotation<A>(annotation: Annotation<A>): A | undefined {
    return findAnnotation(annotation, this.beanType, this.methodName);
  }

  hasMethodAnnotation<A>(annotation: Annotation<A>): boolean {
    return this.getMethodAnnotation(annotation) !== undefined;
  }
}

/** A method of a bean that answers requests, or errors. */
export class BeanMethod extends HandlerMethod {
  readonly methodName: string;
  #status: { code: number; reason?: string } | undefined;
  #singleton: object | undefined;

  constructor(
    readonly beanName: string,
    readonly beanType: Class,
    readonly member: AnnotatedMember<unknown>,
    private readonly factory: ConfigurableListableBeanFactory,
  ) {
    super();
    this.methodName = String(member.name);
  }

  /** Checks, at start-up, that it can be called, and gives its parameters. */
  async prepare(): Promise<readonly ParameterDeclaration[]> {
    const { factory, beanName, beanType, member } = this;
    if (member.static) throw new IllegalArgumentException('It is static, but a handler belongs to a bean.');
    this.#status = this.getMethodAnnotation(ResponseStatus) ?? findAnnotation(ResponseStatus, beanType);
    if (this.#status) checkStatus(this.#status.code);
    if (factory.isSingleton(beanName) && !factory.findMergedBeanDefinition(beanName)?.lazyInit) {
      this.#singleton = await factory.getBeanAsync<object>(beanName);
      this.#methodOf(this.#singleton);
    }
    const overloads = findMethods(classType(beanType), this.methodName);
    if (overloads.length > 1) throw new IllegalArgumentException('It has overloads. Give it one signature.');
    const parameters = overloads[0]?.parameters;
    if (parameters) return parameters;
    const reason = declarationOf(beanType).unread?.reason ?? "Make it public, or run 'vernal index' after each build.";
    throw new IllegalArgumentException(`Its parameters are not known. ${reason}`);
  }

  invoke(args: readonly unknown[]): unknown {
    const bean = this.#singleton;
    if (bean) return Reflect.apply(this.#methodOf(bean), bean, args);
    return this.factory
      .getBeanAsync<object>(this.beanName)
      .then((found) => Reflect.apply(this.#methodOf(found), found, args));
  }

  /** The response for what the method returned. */
  responseFor(result: unknown, { response }: ServerWebExchange): ResponseEntity {
    if (result instanceof ResponseEntity) return result;
    if (result instanceof BodyBuilder) return result.build();
    if (result instanceof ProblemDetail) return new ResponseEntity(result, result.status);
    if (isFetchResponse(result)) return entityOf(result);
    // Sent as JSON, it would be a success that shows the error's insides.
    if (result instanceof Error) throw result;
    const status = this.#status?.code ?? response.statusCode;
    const reason = result === undefined ? this.#status?.reason : undefined;
    return new ResponseEntity(reason ? ProblemDetail.forStatusAndDetail(status, reason) : result, status);
  }

  /** `OrderController.place() (orders.ts:12)`, for messages. */
  override toString(): string {
    const location = findMethods(classType(this.beanType), this.methodName, this.member.static)[0]?.location;
    const name = `${declarationOf(this.beanType).name}.${this.methodName}()`;
    return location ? `${name} (${formatLocation(location)})` : name;
  }

  #methodOf(bean: object): () => unknown {
    const method = this.member.get(bean);
    if (typeof method === 'function') return method as () => unknown;
    throw new IllegalArgumentException(
      'Its bean is behind an interface proxy that lacks it. Declare it in one of the interfaces, or set proxyTargetClass.',
    );
  }
}

/** Runs a step of start-up, and names the method in its failure. */
export async function onBehalfOf<T>(method: BeanMethod, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    if (!(cause instanceof Error)) throw cause;
    throw new IllegalArgumentException(`Cannot use ${method} as a handler. ${cause.message}`, { cause });
  }
}
