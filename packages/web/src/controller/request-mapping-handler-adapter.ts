import {
  type Awaitable,
  type BeanFactory,
  type BeanFactoryAware,
  type ConfigurableListableBeanFactory,
  declareInterfaces,
  IllegalArgumentException,
  isThenable,
  type ParameterDeclaration,
} from '@vernal/core';
import { JsonReaders } from '../convert/json-readers.js';
import type { UnknownFields } from '../convert/object-reader.js';
import { checkNames, resolveSetting } from '../dispatch/settings.js';
import { HandlerAdapter } from '../dispatch/strategies.js';
import type { ServerWebExchange } from '../http/exchange.js';
import { ResponseEntity } from '../http/response-entity.js';
import { messageOf } from '../http/thrown.js';
import { bodyArgument, type BodyResolver } from './body-argument.js';
import { type ArgumentResolver, contextArgument } from './context-arguments.js';
import { onBehalfOf } from './handler-method.js';
import { bindingOf } from './parameters.js';
import { MappedMethod } from './route.js';
import { textArgument } from './text-arguments.js';

/** How request bodies are read. Text may hold `${...}` placeholders. */
export interface RequestBodyOptions {
  /** In bytes, or as text such as `512KB` or `10MB`. A larger body gets 413. 1 MB (1,048,576 bytes) by default. */
  maxBodySize?: number | string;
  /** Whether a member of a JSON body that its type does not declare gets 400, the default, or is left out. */
  unknownFields?: UnknownFields;
}

/** How one handler gets its arguments. The body comes last, so that it is not read for a request that is refused. */
interface Plan {
  readonly resolvers: ArgumentResolver[];
  body?: { readonly index: number; readonly resolve: BodyResolver };
}

const UNITS: Readonly<Record<string, number>> = { '': 1, K: 2 ** 10, M: 2 ** 20, G: 2 ** 30 };

/** Calls `@RequestMapping` methods: binds their arguments, and turns their results into responses. */
export class RequestMappingHandlerAdapter implements HandlerAdapter, BeanFactoryAware {
  static {
    declareInterfaces(this, HandlerAdapter);
  }

  readonly #options: RequestBodyOptions;
  readonly #plans = new Map<unknown, Plan>();
  #factory!: ConfigurableListableBeanFactory;
  #readers!: JsonReaders;
  #maxBodySize!: number;

  constructor(options: RequestBodyOptions = {}) {
    checkNames('RequestMappingHandlerAdapter', options, ['maxBodySize', 'unknownFields']);
    this.#options = options;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    const unknownFields = resolveSetting(this.#options.unknownFields ?? 'reject', beanFactory);
    if (unknownFields !== 'reject' && unknownFields !== 'ignore')
      throw new IllegalArgumentException(`unknownFields must be 'reject' or 'ignore', not '${unknownFields}'.`);
    this.#maxBodySize = bytesIn(resolveSetting(this.#options.maxBodySize ?? '1MB', beanFactory));
    this.#factory = beanFactory as ConfigurableListableBeanFactory;
    this.#readers = new JsonReaders(this.#factory.classPath, unknownFields);
  }

  /** A controller's method, or a `ResponseEntity` that a mapping has ready. */
  supports(handler: unknown): boolean {
    return handler instanceof MappedMethod || handler instanceof ResponseEntity;
  }

  async prepare(handler: unknown): Promise<void> {
    if (handler instanceof MappedMethod) this.#plans.set(handler, await onBehalfOf(handler, () => this.#plan(handler)));
  }

  handle(exchange: ServerWebExchange, handler: unknown): Awaitable<ResponseEntity> {
    if (!(handler instanceof MappedMethod)) return handler as ResponseEntity;
    const { resolvers, body } = this.#plans.get(handler)!;
    const args = resolvers.map((resolve) => resolve(exchange));
    if (body === undefined) return call(handler, args, exchange);
    return body.resolve(exchange, (value) => {
      args[body.index] = value;
      return call(handler, args, exchange);
    });
  }

  async #plan(handler: MappedMethod): Promise<Plan> {
    const parameters = await handler.prepare();
    const plan: Plan = { resolvers: [] };
    for (const [index, { name, type }] of parameters.entries()) {
      try {
        plan.resolvers.push(contextArgument(type) ?? (await this.#bind(handler, parameters, index, plan)));
      } catch (cause) {
        throw new IllegalArgumentException(`Parameter ${name ? `'${name}'` : index}: ${messageOf(cause)}`, { cause });
      }
    }
    return plan;
  }

  async #bind(
    handler: MappedMethod,
    parameters: readonly ParameterDeclaration[],
    index: number,
    plan: Plan,
  ): Promise<ArgumentResolver> {
    const binding = bindingOf(handler, parameters, index);
    if (binding.source !== 'body') return textArgument(binding, this.#factory);
    if (plan.body)
      throw new IllegalArgumentException('Another parameter takes the body already. Declare one as RequestParam<T>.');
    plan.body = { index, resolve: await bodyArgument(binding, this.#readers, this.#maxBodySize) };
    return () => undefined;
  }
}

function call(handler: MappedMethod, args: unknown[], exchange: ServerWebExchange): Awaitable<ResponseEntity> {
  const result = handler.invoke(args);
  if (!isThenable(result)) return handler.responseFor(result, exchange);
  return Promise.resolve(result).then((value) => handler.responseFor(value, exchange));
}

function bytesIn(size: string): number {
  const [, digits, unit = ''] = /^(\d+) ?(?:([KMG])i?B|B)?$/i.exec(size) ?? [];
  if (digits !== undefined) return Number(digits) * UNITS[unit.toUpperCase()]!;
  throw new IllegalArgumentException(`maxBodySize must be a number of bytes or a size such as 512KB, not '${size}'.`);
}
