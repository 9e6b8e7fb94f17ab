import { Component, Order } from '@vernal/core';

export interface PricingRule {
  apply(total: number): number;
}

@Component()
@Order(1)
export class BulkDiscount implements PricingRule {
  apply(total: number): number {
    return total >= 100 ? total - 20 : total;
  }
}
