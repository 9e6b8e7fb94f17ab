import { declaredMethod, describeMember, invalidMember, unreadTypeOf } from '../../annotation/declared-members.js';
import { listOf } from '../../annotation/one-or-many.js';
import { hasMembers } from '../../beans/convert/shapes.js';
import { LOWEST_PRECEDENCE, Order, Ordered } from '../../beans/ordered.js';
import { SpelExpressionParser } from '../../expression/spel-expression-parser.js';
import { type AnnotatedMember, findAnnotation } from '../../reflect/annotations.js';
import { declareInterfaces } from '../../reflect/interfaces.js';
import type { Class, ParameterDeclaration, Type } from '../../reflect/type-model.js';
import { formatType, isInstance, withoutNullish } from '../../reflect/type-relations.js';
import { messageOf } from '../../support/errors.js';
import { isPlainObject } from '../../support/plain-object.js';
import { isThenable } from '../../support/promises.js';
import type { ApplicationContext } from '../application-context.js';
import { isEventOfType } from '../event-multicaster.js';
import type { EventListenerAttributes } from './event-listener.js';
import { type ApplicationEvent, type ApplicationListener, PayloadApplicationEvent } from '../events.js';

type Member = AnnotatedMember<EventListenerAttributes>;
type Condition = (event: ApplicationEvent, argument: unknown) => boolean;

/** One `@EventListener` method of one bean, as a listener. */
export class ListenerMethod implements ApplicationListener, Ordered {
  static {
    declareInterfaces(this, Ordered);
  }

  readonly #types: readonly Type[];
  readonly #condition: Condition | undefined;
  readonly #order: number;
  #hasWarned = false;

  constructor(
    private readonly member: Member,
    beanClass: Class,
    /** Gives the bean, or a promise of it. It is asked for each event, since it may be lazy or scoped. */
    private readonly lookUp: () => unknown,
    private readonly context: ApplicationContext,
  ) {
    if (member.static) throw invalidMember(member, 'is static, but a listener belongs to a bean. Remove "static".');
    const { classes, condition } = member.attributes;
    const { classPath } = context.getBeanFactory();
    const stated = listOf(classes).map((type) => classPath.typeOf(type));
    const parameter = stated.length === 0 || condition !== undefined ? parameterOf(member, beanClass) : undefined;
    this.#types = stated.length > 0 ? stated : declaredEventTypes(member, parameter);
    this.#condition =
      condition === undefined ? undefined : compileCondition(member, condition, parameter?.name, context);
    this.#order = findAnnotation(Order, beanClass, member.name)?.value ?? LOWEST_PRECEDENCE;
  }

  getOrder(): number {
    return this.#order;
  }

  supportsEvent(event: ApplicationEvent): boolean {
    if (this.#argumentFor(event) !== undefined) return true;
    if (event instanceof PayloadApplicationEvent && !this.#hasWarned) this.#warnOfLookalike(event.getPayload());
    return false;
  }

  /** TypeScript lets an object literal pass for an interface, but nothing at run time shows that it was meant so. */
  #warnOfLookalike(payload: unknown): void {
    if (!isPlainObject(payload)) return;
    const type = this.#types.find(
      (each) => each.kind === 'reference' && each.declaration.kind === 'interface' && hasMembers(payload, each),
    );
    if (!type) return;
    this.#hasWarned = true;
    this.context
      .getBeanFactory()
      .logger.warn(
        `${describeMember(this.member)} does not hear a plain object that looks like ${formatType(type)}. ` +
          'Publish an instance of a class that implements it, or make it a class.',
      );
  }

  onApplicationEvent(event: ApplicationEvent): void | PromiseLike<void> {
    const { schedule } = this.member.attributes;
    return schedule ? schedule(() => this.#deliver(event)) : this.#deliver(event);
  }

  /** Stays synchronous as long as the method does, so that the listeners after it are called at once too. */
  #deliver(event: ApplicationEvent): void | PromiseLike<void> {
    const [argument] = this.#argumentFor(event)!;
    if (this.#condition && !this.#condition(event, argument)) return undefined;
    const call = (bean: unknown): void | PromiseLike<void> => {
      const result = bean == null ? undefined : Reflect.apply(methodOf(this.member, bean), bean, [argument]);
      return isThenable(result) ? result.then((value) => this.#publish(value)) : this.#publish(result);
    };
    const bean = this.lookUp();
    return bean instanceof Promise ? bean.then(call) : call(bean);
  }

  /** The payload if that is what the method takes, else the event; nothing if neither fits. */
  #argumentFor(event: ApplicationEvent): [unknown] | undefined {
    if (event instanceof PayloadApplicationEvent) {
      const payload: unknown = event.getPayload();
      if (this.#types.some((type) => isInstance(payload, type))) return [payload];
    }
    return this.#types.some((type) => isEventOfType(event, type)) ? [event] : undefined;
  }

  #publish(result: unknown): Promise<void> | undefined {
    if (result == null) return undefined;
    const events: unknown[] = Array.isArray(result) || result instanceof Set ? [...result] : [result];
    return (async () => {
      for (const event of events) if (event != null) await this.context.publishEvent(event);
    })();
  }
}

/** The listener's method as a bean offers it, with its advice. */
export function methodOf(member: Member, bean: object): (event: unknown) => unknown {
  const method = member.get(bean);
  if (typeof method === 'function') return method as (event: unknown) => unknown;
  const mend = 'Declare it in one of the interfaces of its bean, or set proxyTargetClass.';
  throw invalidMember(member, `cannot be called, since its bean is behind an interface proxy. ${mend}`);
}

function parameterOf(member: Member, beanClass: Class): Pick<ParameterDeclaration, 'name' | 'type'> | undefined {
  const parameters = declaredMethod(member, beanClass)?.parameters;
  if (parameters === undefined) return { name: undefined, type: unreadTypeOf(member, beanClass) };
  if (parameters.length > 1)
    throw invalidMember(member, 'has several parameters, but a listener is given only the event.');
  return parameters[0];
}

function declaredEventTypes(
  member: Member,
  parameter: Pick<ParameterDeclaration, 'type'> | undefined,
): readonly Type[] {
  const fail = (why: string): never => {
    throw invalidMember(
      member,
      `does not tell which events it listens to. ${why} Or name them: @EventListener(OrderPlaced).`,
    );
  };
  if (parameter === undefined) return fail('Give it a parameter of their type.');
  const declared = withoutNullish(parameter.type);
  const types = declared.kind === 'union' ? declared.members : [declared];
  for (const type of types) {
    if (type.kind === 'unread') fail(type.reason);
    if (type.kind === 'object') fail(`A value does not show that it is a ${formatType(type)}: make that a class.`);
  }
  return types;
}

function compileCondition(
  member: Member,
  text: string,
  parameterName: string | undefined,
  context: ApplicationContext,
): Condition {
  const explained = <T>(work: () => T): T => {
    try {
      return work();
    } catch (cause) {
      throw invalidMember(member, `has a condition that fails: ${messageOf(cause)}`, cause);
    }
  };
  const expression = explained(() => new SpelExpressionParser().parseExpression(text));
  return (event, argument) =>
    explained(() => {
      const variables = {
        p0: argument,
        a0: argument,
        ...(parameterName !== undefined && { [parameterName]: argument }),
      };
      const result = expression.getValue({ event, args: [argument] }, { variables, beans: context });
      if (typeof result !== 'boolean') throw new TypeError(`'${text}' gives neither true nor false.`);
      return result;
    });
}
