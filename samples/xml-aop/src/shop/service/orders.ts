import type { InventoryService } from './inventory.js';
import type { PaymentService } from './payments.js';

export interface OrderService {
  /** Gives the order's number. */
  place(item: string, quantity: number): number;
  /** Hears that an item has run out. */
  withdraw(item: string): void;
}

export class DefaultOrderService implements OrderService {
  inventory!: InventoryService;
  #lastOrder = 1000;

  constructor(private readonly payments: PaymentService) {}

  place(item: string, quantity: number): number {
    this.payments.charge(this.inventory.reserve(item, quantity));
    return ++this.#lastOrder;
  }

  withdraw(item: string): void {
    console.log(`orders: ${item} is no longer on sale`);
  }
}
