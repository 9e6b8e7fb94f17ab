import { Container } from 'inversify';
import { type Discount, type Prices, TYPES } from '../ports.js';
import { Till } from './till.js';

async function loadPrices(): Promise<Prices> {
  const prices: Record<string, number> = { kettle: 80, cup: 30 };
  return { of: (sku) => prices[sku] ?? 0 };
}

export const container = new Container({ defaultScope: 'Singleton' });
container.bind<Prices>(TYPES.Prices).toDynamicValue(loadPrices);
container.bind<Discount>(TYPES.Discount).toConstantValue({ apply: (total) => total - 10 });
container.bind(Till).toSelf();
