import { AsyncLocalStorage } from 'node:async_hooks';
import { declareInterfaces, HIGHEST_PRECEDENCE, IllegalStateException, PriorityOrdered } from '@vernal/core';
import { MethodInterceptor, type MethodInvocation } from './advice.js';
import type { Advisor } from './advisor.js';
import type { Chain } from './flows.js';
import { DefaultPointcutAdvisor } from './pointcut-advisors.js';

// Neither storage costs anything until it is first entered.
const currentProxy = new AsyncLocalStorage<object>();
const currentInvocation = new AsyncLocalStorage<MethodInvocation>();

/** Lets a target reach its own proxy, so that a call to itself can be advised. */
export const AopContext = {
  /** The innermost proxy with `exposeProxy` whose call is under way, also after an `await`. */
  currentProxy<T = unknown>(): T {
    const proxy = currentProxy.getStore();
    if (proxy) return proxy as T;
    throw new IllegalStateException(
      'There is no current proxy. Call AopContext.currentProxy() within a call through a proxy that has exposeProxy set ' +
        '(expose-proxy="true" in XML).',
    );
  },
};

export function exposingProxy(chain: Chain): Chain {
  return (frame) => currentProxy.run(frame.proxy, chain, frame);
}

/** Makes the current invocation available to the inner advice and to the target. Add it first. */
export class ExposeInvocationInterceptor implements MethodInterceptor, PriorityOrdered {
  static {
    declareInterfaces(this, MethodInterceptor, PriorityOrdered);
  }

  static readonly INSTANCE: ExposeInvocationInterceptor = new ExposeInvocationInterceptor();
  static readonly ADVISOR: Advisor = new DefaultPointcutAdvisor(this.INSTANCE);

  /** The innermost exposed invocation that is under way, also after an `await`. */
  static currentInvocation(): MethodInvocation {
    const invocation = currentInvocation.getStore();
    if (invocation) return invocation;
    throw new IllegalStateException(
      'There is no current invocation. Put ExposeInvocationInterceptor.INSTANCE first among the advice of the proxy.',
    );
  }

  invoke(invocation: MethodInvocation): unknown {
    return currentInvocation.run(invocation, () => invocation.proceed());
  }

  getOrder(): number {
    return HIGHEST_PRECEDENCE + 1;
  }
}
