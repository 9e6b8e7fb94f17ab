import { Service } from '@vernal/core';
import { Transactional } from '@vernal/tx';
import type { StockRepository } from '../stock/stock-repository.js';
import type { RequestTrace } from '../web/request-trace.js';
import type { Order, OrderLine, OrderRepository } from './order-repository.js';

export class OutOfStockError extends Error {
  constructor(readonly sku: string) {
    super(`There is not enough of '${sku}' in stock.`);
  }
}

/** A singleton. `trace` is a proxy that finds the bean of whichever request is calling. */
@Service()
export class OrderService {
  constructor(
    private readonly stock: StockRepository,
    private readonly orders: OrderRepository,
    private readonly trace: RequestTrace,
  ) {}

  /** If any line is short, the error rolls back what the others have taken. */
  @Transactional()
  async place(lines: OrderLine[]): Promise<Order> {
    // All orders lock their rows in the same order, so no two can wait for each other.
    for (const line of lines.toSorted((a, b) => Number(a.sku > b.sku) - Number(a.sku < b.sku))) {
      if (!(await this.stock.take(line))) throw new OutOfStockError(line.sku);
    }
    return this.orders.add(this.trace.id, lines);
  }

  @Transactional({ readOnly: true })
  async find(id: number): Promise<Order | undefined> {
    return this.orders.find(id);
  }
}
