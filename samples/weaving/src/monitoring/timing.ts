import { Around, Aspect, type ProceedingJoinPoint } from '@vernal/aop';

@Aspect()
export class Timing {
  readonly timings: { method: string; milliseconds: number }[] = [];

  /** Not `async`, so that synchronous methods stay synchronous. */
  @Around('execution(* shop..*.*(..))')
  time(call: ProceedingJoinPoint): unknown {
    const method = `${call.getTarget().constructor.name}.${call.getSignature().getName()}`;
    const start = performance.now();
    const record = (): void => void this.timings.push({ method, milliseconds: performance.now() - start });
    let result: unknown;
    try {
      result = call.proceed();
      return result instanceof Promise ? result.finally(record) : result;
    } finally {
      if (!(result instanceof Promise)) record();
    }
  }
}
