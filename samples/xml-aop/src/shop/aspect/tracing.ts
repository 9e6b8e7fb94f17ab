import type { JoinPoint, ProceedingJoinPoint } from '@vernal/aop';
import type { OutOfStockError } from '../service/inventory.js';

/** A plain class: application.xml makes its methods advice. */
export class Tracing {
  around(call: ProceedingJoinPoint): unknown {
    console.group(`around: ${call.getSignature().toShortString()}`);
    try {
      return call.proceed();
    } finally {
      console.groupEnd();
      console.log('around: done');
    }
  }

  before(call: JoinPoint): void {
    console.log(`before: arguments ${call.getArgs().join(', ')}`);
  }

  /** Runs only where the result is a number. */
  returned(order: number): void {
    console.log(`after-returning: order ${order}`);
  }

  threw(error: OutOfStockError): void {
    console.log(`after-throwing: ${error.message}`);
  }

  after(call: JoinPoint): void {
    console.log(`after: ${call.getSignature().getName()}`);
  }
}
