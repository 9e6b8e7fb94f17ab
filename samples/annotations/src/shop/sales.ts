import { Repository } from '@vernal/core';

export class Sale {
  constructor(
    readonly customer: string,
    readonly total: number,
  ) {}
}

export interface Store<T> {
  add(entity: T): void;
  remove(entity: T): void;
}

@Repository()
export class SaleStore implements Store<Sale> {
  readonly #sales = new Set<Sale>();

  add(sale: Sale): void {
    this.#sales.add(sale);
  }

  remove(sale: Sale): void {
    this.#sales.delete(sale);
  }
}
