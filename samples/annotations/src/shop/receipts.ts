import { Component, EventListener } from '@vernal/core';
import type { Sale } from './sales.js';

@Component()
export class Receipts {
  @EventListener()
  send(sale: Sale): void {
    console.log(`Receipt for ${sale.customer}: ${sale.total}`);
  }
}
