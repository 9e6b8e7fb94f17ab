import {
  type Class,
  classOf,
  classType,
  declarationOf,
  declaresInterface,
  findMethods,
  isInstance,
  type TypeToken,
} from '@vernal/core';
import type { Method } from '../pointcut/method.js';
import { isMethod } from '../pointcut/methods-of.js';
import { type AdvisedSubject, Pointcut } from '../pointcut/pointcut.js';
import { type AdviceKind, type AdviceStep, InterceptedCall, type SteppedAdvice } from './advice-step.js';
import { type Advice, AfterReturningAdvice, MethodBeforeAdvice, MethodInterceptor, ThrowsAdvice } from './advice.js';
import { type Advisor, isAdvisor } from './advisor.js';
import { AopConfigException, UnknownAdviceTypeException } from './errors.js';
import { DefaultIntroductionAdvisor, isIntroduction } from './introduction.js';
import { DefaultPointcutAdvisor } from './pointcut-advisors.js';
import { specialize } from './specialize.js';

/** Teaches proxies a new kind of advice. */
export interface AdvisorAdapter {
  supportsAdvice(advice: Advice): boolean;
  getInterceptor(advisor: Advisor): MethodInterceptor;
}

type Advise = AdviceStep<InterceptedCall>['advise'];

const STANDARD_KINDS: readonly TypeToken[] = [
  MethodInterceptor,
  MethodBeforeAdvice,
  AfterReturningAdvice,
  ThrowsAdvice,
];

/** Knows the kinds of advice: the four standard ones, and those of the adapters added to it. */
export class DefaultAdvisorAdapterRegistry {
  readonly #adapters: AdvisorAdapter[] = [];
  /** The same advice gets the same advisor, so that proxies which have it can share their chains. */
  readonly #wrapped = new WeakMap<Advice, Advisor>();

  registerAdvisorAdapter(adapter: AdvisorAdapter): void {
    this.#adapters.push(adapter);
  }

  supportsAdvice(advice: unknown): advice is Advice {
    if (typeof advice !== 'object' || advice === null) return isMethod(advice);
    return (
      isStepped(advice) ||
      this.#adapters.some((adapter) => adapter.supportsAdvice(advice)) ||
      STANDARD_KINDS.some((kind) => isOfKind(advice, kind))
    );
  }

  /** An advisor as it is; advice as an advisor for every method. */
  wrap(adviceOrAdvisor: unknown): Advisor {
    if (isAdvisor(adviceOrAdvisor)) return adviceOrAdvisor;
    if (!this.supportsAdvice(adviceOrAdvisor)) throw unknownAdvice(adviceOrAdvisor);
    const advice = adviceOrAdvisor;
    if (!this.#wrapped.has(advice)) {
      this.#wrapped.set(
        advice,
        isIntroduction(advice)
          ? new DefaultIntroductionAdvisor(advice)
          : new DefaultPointcutAdvisor(Pointcut.TRUE, advice),
      );
    }
    return this.#wrapped.get(advice)!;
  }

  /** @internal One step for each kind that the advice is. */
  stepsOf(advisor: Advisor, method: Method, subject: AdvisedSubject): AdviceStep[] {
    const advice = advisor.getAdvice();
    if (!this.supportsAdvice(advice)) throw unknownAdvice(advice);
    if (typeof advice === 'function') {
      const advise = advice as Advise;
      return [{ kind: 'around', advise, callClass: InterceptedCall, description: advice.name || 'function' }];
    }
    if (isStepped(advice)) return [advice.createAdviceStep(method, subject) ?? []].flat();
    const steps: AdviceStep[] = [];
    const add = (kind: AdviceKind, name: string, advise: Advise): void => {
      steps.push({ kind, advise, callClass: InterceptedCall, description: `${classOf(advice).name}.${name}` });
    };
    if (isOfKind(advice, MethodInterceptor)) add('around', 'invoke', specialize(invoking, advice));
    if (isOfKind(advice, MethodBeforeAdvice)) add('before', 'before', specialize(callingBefore, advice));
    if (isOfKind(advice, AfterReturningAdvice))
      add('afterReturning', 'afterReturning', specialize(callingAfterReturning, advice));
    if (isOfKind(advice, ThrowsAdvice)) add('afterThrowing', 'afterThrowing', callingAfterThrowing(advice));
    for (const adapter of this.#adapters.filter((each) => each.supportsAdvice(advice))) {
      add('around', 'invoke', specialize(invoking, adapter.getInterceptor(advisor)));
    }
    return steps;
  }
}

const globalRegistry = new DefaultAdvisorAdapterRegistry();

/** Holds the registry of every proxy that is not given its own. */
export const GlobalAdvisorAdapterRegistry = {
  getInstance: (): DefaultAdvisorAdapterRegistry => globalRegistry,
};

/** Whether a class declares itself to be advice. */
export function isAdviceClass(type: Class): boolean {
  return isStepped(type.prototype as object) || STANDARD_KINDS.some((kind) => declaresInterface(type, kind));
}

function isStepped(advice: Advice): advice is SteppedAdvice {
  return 'createAdviceStep' in advice;
}

/** A TypeScript class must declare the interface. An object literal or a JavaScript class need only have its method. */
function isOfKind<Kind>(advice: object, kind: TypeToken<Kind>): advice is Kind & object {
  if (!kind.methods.every((name) => typeof (advice as Record<string, unknown>)[name] === 'function')) return false;
  const type = classOf(advice);
  return type === Object || declaresInterface(advice, kind) || declarationOf(type).unread !== undefined;
}

function invoking(interceptor: MethodInterceptor): Advise {
  return (call) => interceptor.invoke(call);
}

function callingBefore(advice: MethodBeforeAdvice): Advise {
  return (call) => advice.before(call.method, call.args, call.target);
}

function callingAfterReturning(advice: AfterReturningAdvice): Advise {
  return (call, result) => advice.afterReturning(result, call.method, call.args, call.target);
}

function callingAfterThrowing(advice: ThrowsAdvice): Advise {
  const type = classOf(advice);
  const arity = advice.afterThrowing.length;
  if (arity === 2 || arity === 3 || arity > 4) {
    throw new AopConfigException(
      `${type.name}.afterThrowing takes ${arity} parameters. It must take (error) or (method, args, target, error).`,
    );
  }
  const handles = errorFilter(type);
  const handler = advice as { afterThrowing(...parameters: unknown[]): unknown };
  return ({ method, args, target }, error) => {
    if (!handles(error)) return undefined;
    return arity === 1 ? handler.afterThrowing(error) : handler.afterThrowing(method, args, target, error);
  };
}

function errorFilter(adviceClass: Class): (error: unknown) => boolean {
  const overloads = adviceClass === Object ? [] : findMethods(classType(adviceClass), 'afterThrowing');
  const types = overloads.map(({ parameters }) => parameters?.at(-1)?.type);
  for (const type of types) {
    if (type?.kind === 'unread' && type.erased) {
      throw new AopConfigException(
        `Cannot tell which errors ${adviceClass.name}.afterThrowing handles. ${type.reason}`,
      );
    }
  }
  return (error) =>
    types.length === 0 || types.some((type) => !type || type.kind === 'unread' || isInstance(error, type));
}

function unknownAdvice(advice: unknown): UnknownAdviceTypeException {
  if (typeof advice === 'function')
    return new UnknownAdviceTypeException(`${advice.name} is a class, and not advice. Give an instance of it.`);
  const given =
    typeof advice === 'object' && advice !== null
      ? `An instance of ${classOf(advice).name}`
      : `A value of type ${advice === null ? 'null' : typeof advice}`;
  const nearest = STANDARD_KINDS.find((kind) => kind.methods.every((name) => name in Object(advice)));
  const mend = nearest
    ? `It has the method ${nearest.methods[0]}(), so its class may lack 'implements ${nearest.name}'.`
    : `Advice implements ${STANDARD_KINDS.join(', ')}, or a kind that a registered AdvisorAdapter supports.`;
  return new UnknownAdviceTypeException(`${given} is neither advice nor an advisor. ${mend}`);
}
