import { inject, injectable, multiInject, postConstruct, preDestroy } from 'inversify';
import { type Discount, type Prices, TYPES } from '../ports.js';

/** Unchanged, but its binding is gone, so the scan makes it a bean. */
@injectable()
export class Checkout {
  constructor(
    @inject(TYPES.Prices) private readonly prices: Prices,
    @multiInject(TYPES.Discount) private readonly discounts: Discount[],
  ) {}

  @postConstruct()
  open(): void {
    console.log(`Checkout open, with ${this.discounts.length} discounts`);
  }

  total(skus: string[]): number {
    const sum = skus.reduce((total, sku) => total + this.prices.of(sku), 0);
    return this.discounts.reduce((total, discount) => discount.apply(total), sum);
  }

  @preDestroy()
  close(): void {
    console.log('Checkout closed');
  }
}
