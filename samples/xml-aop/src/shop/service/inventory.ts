import type { OrderService } from './orders.js';

export interface InventoryService {
  /** Takes items out of stock, and gives their price. */
  reserve(item: string, quantity: number): number;
}

export class OutOfStockError extends Error {}

export class Warehouse implements InventoryService {
  orders!: OrderService;
  stock = new Map<string, number>();
  unitPrice = 0;

  reserve(item: string, quantity: number): number {
    const left = (this.stock.get(item) ?? 0) - quantity;
    if (left < 0) throw new OutOfStockError(`not enough ${item}`);
    this.stock.set(item, left);
    console.log(`inventory: reserved ${quantity} ${item}, ${left} left`);
    if (left === 0) this.orders.withdraw(item);
    return quantity * this.unitPrice;
  }
}
