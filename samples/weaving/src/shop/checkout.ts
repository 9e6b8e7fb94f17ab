import { setTimeout } from 'node:timers/promises';
import type { Basket } from './basket.js';

export class Checkout {
  async pay(basket: Basket): Promise<number> {
    // A proxy would see neither of these calls.
    return this.charge(basket.total());
  }

  async charge(amount: number): Promise<number> {
    await setTimeout(20);
    return amount;
  }
}
