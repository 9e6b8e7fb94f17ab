import {
  annotatedMembers,
  type Class,
  type ConfigurableListableBeanFactory,
  formatType,
  IllegalArgumentException,
  type ParameterDeclaration,
  type Type,
} from '@vernal/core';
import { checkEach } from '../dispatch/problems.js';
import type { ServerWebExchange } from '../http/exchange.js';
import type { ResponseEntity } from '../http/response-entity.js';
import { ExceptionHandler } from './advice-annotations.js';
import { type ArgumentResolver, contextArgument } from './context-arguments.js';
import { BeanMethod, onBehalfOf } from './handler-method.js';
import { listOf } from './one-or-many.js';

interface Plan {
  readonly method: BeanMethod;
  /** Undefined where the error goes. */
  readonly resolvers: readonly (ArgumentResolver | undefined)[];
}

/** The `@ExceptionHandler` methods of one bean. */
export class ExceptionHandlers {
  /** By the prototype of the errors that they take. `null` ends every chain, so it stands for anything thrown. */
  readonly #plans = new Map<object | null, Plan>();

  static async of(name: string, c: Class, factory: ConfigurableListableBeanFactory): Promise<ExceptionHandlers> {
    const handlers = new ExceptionHandlers();
    await checkEach(annotatedMembers(c, ExceptionHandler), (member) => {
      const method = new BeanMethod(name, c, member, factory);
      return onBehalfOf(method, () => handlers.#add(method, listOf(member.attributes.value), factory));
    });
    return handlers;
  }

  /** Calls the method for the nearest superclass of the first error in the chain that has one. */
  async respond(causeChain: readonly unknown[], exchange: ServerWebExchange): Promise<ResponseEntity | undefined> {
    for (const error of causeChain) {
      const plan = this.#nearest(error == null ? null : Object.getPrototypeOf(error));
      if (plan === undefined) continue;
      const args = plan.resolvers.map((resolve) => (resolve ? resolve(exchange) : error));
      return plan.method.responseFor(await plan.method.invoke(args), exchange);
    }
    return undefined;
  }

  #nearest(prototype: object | null): Plan | undefined {
    return this.#plans.get(prototype) ?? (prototype ? this.#nearest(Object.getPrototypeOf(prototype)) : undefined);
  }

  async #add(method: BeanMethod, stated: readonly Class[], factory: ConfigurableListableBeanFactory): Promise<void> {
    const parameters = await method.prepare();
    const resolvers = parameters.map(({ type }) => contextArgument(type));
    const [parameter, surplus] = parameters.filter((_, index) => resolvers[index] === undefined);
    if (surplus) {
      throw new IllegalArgumentException(
        `Besides the error, it can take only the request, the response or the exchange, not '${surplus.name}'.`,
      );
    }
    if (stated.some((c) => typeof c !== 'function'))
      throw new IllegalArgumentException('@ExceptionHandler takes a class, or an array of classes.');
    for (const c of stated.length > 0 ? stated : await declaredClasses(parameter, factory)) {
      const prototype: object | null = c?.prototype ?? null;
      const rival = this.#plans.get(prototype)?.method;
      if (rival) throw new IllegalArgumentException(`${rival} handles ${c?.name ?? 'every error'} already.`);
      this.#plans.set(prototype, { method, resolvers });
    }
  }
}

/** `undefined` among them stands for `unknown`. */
async function declaredClasses(
  parameter: ParameterDeclaration | undefined,
  { classPath }: ConfigurableListableBeanFactory,
): Promise<(Class | undefined)[]> {
  const mend = 'Name the class, as in @ExceptionHandler(RangeError).';
  if (parameter === undefined) throw new IllegalArgumentException(`It does not say which errors it is for. ${mend}`);
  const classOfType = async (type: Type): Promise<Class | undefined> => {
    if (type.kind === 'unknown') return undefined;
    if (type.kind === 'reference' && type.declaration.kind === 'class')
      return classPath.loadDeclaredClass(type.declaration).catch((cause: Error) => {
        throw new IllegalArgumentException(`${cause.message} ${mend}`, { cause });
      });
    const problem =
      type.kind === 'unread' ? 'The type of its parameter is not known' : `${formatType(type)} is not a class`;
    throw new IllegalArgumentException(`${problem}. ${mend}`);
  };
  return Promise.all((parameter.type.kind === 'union' ? parameter.type.members : [parameter.type]).map(classOfType));
}
