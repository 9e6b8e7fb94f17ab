export interface Prices {
  of(sku: string): number;
}

export interface Discount {
  apply(total: number): number;
}

export const TYPES = { Prices: Symbol.for('Prices'), Discount: Symbol.for('Discount') };
