// How one step of a chain calls an aspect's method. The factories at the end are for `specialize`.

import { awaitedType, BeanIsAsyncException, isAssignable, isInstance, type Type, withoutNullish } from '@vernal/core';
import type { AdviceStep, StepCall } from '../../advice/advice-step.js';
import { AopInvocationException } from '../../advice/errors.js';
import { specialize } from '../../advice/specialize.js';
import type { Method } from '../../pointcut/method.js';
import type { AspectMethod, Receiver } from './aspect-method.js';
import type { AspectSource } from './aspect-source.js';

type Advise = AdviceStep['advise'];

/** Gives one argument of the advice. */
export type ValueOf = (call: StepCall, outcome: unknown) => unknown;

/** Finds the object to call an advice method on. */
export class AdviceReceiver {
  /** Set once it is the same for all calls. */
  fixed: Receiver | undefined;

  constructor(
    readonly method: AspectMethod,
    private readonly aspect: AspectSource,
    private readonly instanceFor: ((call: StepCall) => object) | undefined,
  ) {}

  /** The receiver of all calls, if it can be had without creating anything. */
  existing(): Receiver | undefined {
    const instance = this.instanceFor ? undefined : this.aspect.existingInstance?.();
    return (this.fixed ??= instance && this.method.receiverFor(instance));
  }

  find(call: StepCall): Receiver {
    const { method, aspect, instanceFor } = this;
    if (instanceFor) return method.receiverFor(instanceFor(call));
    try {
      const receiver = method.receiverFor(aspect.getInstance());
      if (aspect.isSingleton) this.fixed = receiver;
      return receiver;
    } catch (error) {
      if (!(error instanceof BeanIsAsyncException && aspect.getInstanceAsync)) throw error;
      if (!call.method.returnsPromise) {
        throw new AopInvocationException(
          `The aspect '${aspect.name}' starts asynchronously and is not ready, and ${call.method} cannot wait for it. ` +
            'Make the caller depend on the aspect (@DependsOn, or depends-on), and do not make the aspect lazy.',
          { cause: error },
        );
      }
      // The aspect is not ready, and this call can wait for it.
      return {
        [method.name]: async (...args) => method.receiverFor(await aspect.getInstanceAsync!())[method.name]!(...args),
      };
    }
  }
}

export function adviceCall(receiver: AdviceReceiver, takesJoinPoint: boolean, values: readonly ValueOf[]): Advise {
  const { name } = receiver.method;
  const existing = takesJoinPoint && values.length === 0 && receiver.existing();
  if (existing) return specialize(callWithJoinPoint, existing, name);
  return specialize(callWithValues, receiver, name, takesJoinPoint ? [(call: StepCall) => call, ...values] : values);
}

/** Narrows after-returning or after-throwing advice to the outcomes that its parameter can take. */
export function onlyFor(parameterType: Type, returnedBy: Method | undefined, advise: Advise): Advise {
  const wanted = awaitedType(parameterType);
  if (wanted.kind === 'unknown' || wanted.kind === 'unread') return advise;
  // The declaration speaks for what has no class to test: null, or an object literal that stands for an interface.
  const declared = returnedBy?.declarations.map(({ returnType }) => withoutNullish(awaitedType(returnType))) ?? [];
  if (declared.length > 0 && declared.every((type) => isAssignable(type, wanted))) return advise;
  return (call, outcome) => (isInstance(outcome, wanted) ? advise(call, outcome) : undefined);
}

/** The usual around advice, in as little code as can be: V8 inlines a chain only up to a total size. */
function callWithJoinPoint(aspect: Receiver, name: string): Advise {
  return (call) => aspect[name]!(call);
}

/** V8 can do without an array of arguments only if it is never spread. */
function callWithValues(receiver: AdviceReceiver, name: string, values: readonly ValueOf[]): Advise {
  const [first, second] = values;
  const { length } = values;
  return (call, outcome) => {
    const aspect = receiver.fixed ?? receiver.find(call);
    if (length === 0) return aspect[name]!();
    if (length === 1) return aspect[name]!(first!(call, outcome));
    if (length === 2) return aspect[name]!(first!(call, outcome), second!(call, outcome));
    return aspect[name]!(...values.map((valueOf) => valueOf(call, outcome)));
  };
}
