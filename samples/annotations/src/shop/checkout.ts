import { type ApplicationEventPublisher, Autowired, Service } from '@vernal/core';
import { Permission } from '../security/permission.js';
import type { PricingRule } from './pricing.js';
import { Sale, type Store } from './sales.js';

@Service()
export class Checkout {
  @Autowired() #events!: ApplicationEventPublisher;

  constructor(
    private readonly sales: Store<Sale>,
    private readonly rules: PricingRule[],
  ) {}

  @Permission('name == #customer')
  async buy(customer: string, price: number): Promise<Sale> {
    const total = this.rules.reduce((sum, rule) => rule.apply(sum), price);
    const sale = new Sale(customer, total);
    this.sales.add(sale);
    await this.#events.publishEvent(sale);
    return sale;
  }

  @Permission("role == 'manager' or (role == 'clerk' and #sale.total <= @policy.refundLimit)")
  async refund(sale: Sale): Promise<void> {
    this.sales.remove(sale);
    console.log(`Refunded ${sale.total} to ${sale.customer}`);
  }
}
