import { expect } from 'chai';
import { beanEvents, copyOfDepot, depot } from './depot.js';

/** Each bean's name, and the type that `getBean` must have for it: exactly, so `any` does not pass. */
const EXPECTED = {
  database: 'Database',
  db: 'Database',
  "it's.the-database": 'Database',
  archive: 'Repository<Order>',
  'old-orders': 'Repository<Order>',
  later: 'MemoryRepository<Order>',
  raw: 'MemoryRepository<any>',
  clock: 'Clock',
  settings: '{ retries: number; hosts: string[] }',
  prices: 'Map<string, Order[]>',
  port: 'number',
  events: 'EventEmitter',
  shelf: 'Shelf',
  shelves: '{ top: Shelf }',
  carts: 'Cart',
  '&carts': 'CartFactory',
  cart: 'Cart',
  orderRepository: 'Repository<Order>',
  proxied: 'Orders',
  stock: 'Stock & Lockable',
  names: 'unknown[]',
  nobody: 'unknown',
};

const usage = `
import type { EventEmitter } from 'node:events';
import type { ApplicationContext } from '@vernal/core';
import type { Cart, CartFactory, Database, Orders, Stock } from './depot/services.js';
import type { default as Shelf, Clock, Lockable, MemoryRepository, Order, Repository } from './typed/typed-config.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare const context: ApplicationContext;
${Object.entries(EXPECTED)
  .map(
    ([name, type], i) => `const bean${i} = context.getBean("${name}");\ntrue satisfies Same<typeof bean${i}, ${type}>;`,
  )
  .join('\n')}
context.getBean('hidden').secret satisfies number;
context.getBean('emitter').emit('x') satisfies boolean;
(await context.getBeanAsync('later')).rows satisfies Order[];
// @ts-expect-error An interface proxy does not show the members of its class.
context.getBean('orderRepository').rows;
// @ts-expect-error
context.getBean('emitter').nothing;
`;

describe('vernal types', () => {
  it('writes a file with which getBean compiles to the right types', () => {
    const app = copyOfDepot();
    const { status, stdout, stderr } = app.attempt('vernal', 'types', 'dist/typed/typed-config.js');
    expect([status, stdout, stderr]).to.eql([0, 'Wrote the types of 22 beans to src/vernal-beans.d.ts\n', '']);
    // Without skipLibCheck, so that the declaration file itself is checked.
    app.write('src/usage.ts', usage).tsconfig({ skipLibCheck: false, noEmit: true }).run('tsc');
  });

  it('overwrites no file but its own', () => {
    const { status, stderr } = depot().attempt('vernal', 'types', 'depot.xml', '--out', 'src/log.ts');
    expect([status, beanEvents(stderr)]).to.eql([2, []]);
    expect(stderr).to.include('src/log.ts was not written by this command');
  });
});
