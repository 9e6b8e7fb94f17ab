import { AfterReturning, Aspect } from '@vernal/aop';
import { Component } from '@vernal/core';

@Aspect()
@Component()
export class Audit {
  @AfterReturning({ pointcut: 'execution(* shop.Checkout.total(..))', returning: 'total' })
  record(total: number): void {
    console.log(`Audit: a total of ${total}`);
  }
}
