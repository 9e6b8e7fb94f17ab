import { PostConstruct, Repository } from '@vernal/core';
import type { SqlClient } from '@vernal/tx';

export interface Stock {
  sku: string;
  quantity: number;
}

@Repository()
export class StockRepository {
  constructor(private readonly db: SqlClient) {}

  @PostConstruct()
  async createTable(): Promise<void> {
    await this.db.execute('create table if not exists stock (sku text primary key, quantity integer not null)');
  }

  async find(sku: string): Promise<Stock | undefined> {
    const { rows } = await this.db.query<Stock>('select sku, quantity from stock where sku = $1', [sku]);
    return rows[0];
  }

  async save({ sku, quantity }: Stock): Promise<void> {
    await this.db.query('insert into stock values ($1, $2) on conflict (sku) do update set quantity = $2', [
      sku,
      quantity,
    ]);
  }

  /** Whether there was enough. One statement checks and takes, so two orders cannot both get the last item. */
  async take({ sku, quantity }: Stock): Promise<boolean> {
    const sql = 'update stock set quantity = quantity - $2 where sku = $1 and quantity >= $2';
    return (await this.db.query(sql, [sku, quantity])).rowCount === 1;
  }
}
