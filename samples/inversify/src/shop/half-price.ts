import { Component } from '@vernal/core';
import type { Discount } from '../ports.js';

/** New code needs no token. It joins the discount that is still bound in Inversify. */
@Component()
export class HalfPrice implements Discount {
  apply(total: number): number {
    return total / 2;
  }
}
