import type { MethodInterceptor, MethodInvocation, ThrowsAdvice } from '@vernal/aop';
import { Unavailable } from './rates.js';

export class Retry implements MethodInterceptor {
  constructor(private readonly attempts: number) {}

  async invoke(invocation: MethodInvocation): Promise<unknown> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await invocation.proceed();
      } catch (error) {
        if (!(error instanceof Unavailable) || attempt === this.attempts) throw error;
      }
    }
  }
}

export class Cache implements MethodInterceptor {
  readonly #results = new Map<string, unknown>();

  async invoke(invocation: MethodInvocation): Promise<unknown> {
    const key = JSON.stringify([invocation.getMethod().name, invocation.getArguments()]);
    if (!this.#results.has(key)) this.#results.set(key, await invocation.proceed());
    return this.#results.get(key);
  }
}

/** The parameter's type chooses the errors. */
export class OutageLog implements ThrowsAdvice {
  afterThrowing(error: Unavailable): void {
    console.log(`  outage: ${error.message}`);
  }
}
