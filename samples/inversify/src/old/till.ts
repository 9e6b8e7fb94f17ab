import { inject, injectable } from 'inversify';
import { Checkout } from '../shop/checkout.js';

/** Still Inversify's. It does not know that its checkout has become a bean. */
@injectable()
export class Till {
  constructor(@inject(Checkout) private readonly checkout: Checkout) {}

  sell(skus: string[]): void {
    console.log(`Sold ${skus.join(' and ')} for ${this.checkout.total(skus)}`);
  }
}
