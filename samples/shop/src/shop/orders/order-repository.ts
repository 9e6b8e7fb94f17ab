import { PostConstruct, Repository } from '@vernal/core';
import type { SqlClient } from '@vernal/tx';

export interface OrderLine {
  sku: string;
  quantity: number;
}

export interface Order {
  id: number;
  /** The request that placed it. */
  requestId: string;
  lines: OrderLine[];
}

@Repository()
export class OrderRepository {
  constructor(private readonly db: SqlClient) {}

  @PostConstruct()
  async createTable(): Promise<void> {
    await this.db.execute(
      'create table if not exists orders (id serial primary key, request_id text not null, lines jsonb not null)',
    );
  }

  async add(requestId: string, lines: OrderLine[]): Promise<Order> {
    const sql = 'insert into orders (request_id, lines) values ($1, $2::text::jsonb) returning id';
    const { rows } = await this.db.query<{ id: number }>(sql, [requestId, JSON.stringify(lines)]);
    return { id: rows[0]!.id, requestId, lines };
  }

  async find(id: number): Promise<Order | undefined> {
    const sql = 'select id, request_id as "requestId", lines from orders where id = $1::bigint';
    return Number.isSafeInteger(id) ? (await this.db.query<Order>(sql, [id])).rows[0] : undefined;
  }
}
