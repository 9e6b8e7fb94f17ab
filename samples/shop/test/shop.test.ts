import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';

const ROOT = path.join(import.meta.dirname, '../../..');
const NPM_START = ['npm', 'start', '--silent', '-w', 'samples/shop'];
const NODE = [process.execPath, 'samples/shop/dist/main.js'];

class Shop {
  url = '';
  errors = '';
  readonly process: ChildProcess;
  /** Settles once the process has ended, and so has all that it started. */
  readonly closed: Promise<unknown[]>;

  constructor([command, ...args]: string[], databaseUrl: string) {
    const env = { ...process.env, PORT: '0', DATABASE_URL: databaseUrl };
    this.process = spawn(command!, args, { cwd: ROOT, env, detached: true });
    this.process.stderr!.on('data', (text) => (this.errors += text));
    this.closed = once(this.process, 'close');
  }

  async started(): Promise<void> {
    const lines = createInterface(this.process.stdout!);
    const [line] = await Promise.race([once(lines, 'line'), this.closed]);
    expect(line, this.errors).to.match(/^Listening on http:\/\/127\.0\.0\.1:\d+$/);
    this.url = line.split(' ').at(-1);
  }

  /** As a terminal or a supervisor does it: to npm and to Node alike. */
  signalGroup(signal: NodeJS.Signals): void {
    process.kill(-this.process.pid!, signal);
  }

  async stop(): Promise<void> {
    if (!this.process.stdout!.closed) this.signalGroup('SIGKILL');
    await this.closed;
  }

  async call(method: string, target: string, body?: unknown, headers = {}) {
    const init = { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json', ...headers } };
    const response = await fetch(this.url + target, init);
    return { status: response.status, headers: response.headers, body: (await response.json()) as any };
  }

  /** A new item, so that a database that is kept between runs does no harm. */
  async stock(quantity: number, prefix = ''): Promise<string> {
    const sku = prefix + randomUUID();
    expect((await this.call('PUT', `/stock/${sku}`, { quantity })).body).to.eql({ sku, quantity });
    return sku;
  }

  async left(sku: string): Promise<number> {
    return (await this.call('GET', `/stock/${sku}`)).body.quantity;
  }

  order(lines: [sku: string, quantity: number][], headers = {}) {
    return this.call('POST', '/orders', { lines: lines.map(([sku, quantity]) => ({ sku, quantity })) }, headers);
  }

  async refusesConnections(): Promise<boolean> {
    const socket = connect(Number(new URL(this.url).port), '127.0.0.1');
    return once(socket, 'connect').then(
      () => !socket.destroy(),
      () => true,
    );
  }
}

/** Begins an order, sends the signal, and finishes the order only when the shop has stopped listening. */
async function expectDrain(shop: Shop, signal: () => void): Promise<void> {
  const lines = [{ sku: await shop.stock(1), quantity: 1 }];
  const headers = { 'content-type': 'application/json', expect: '100-continue' };
  const order = request(`${shop.url}/orders`, { method: 'POST', headers });
  const responded = once(order, 'response');
  await once(order, 'continue');
  signal();
  while (!(await shop.refusesConnections())) await setTimeout(10);
  order.end(JSON.stringify({ lines }));
  const [response] = await responded;
  expect(response.statusCode).to.equal(201);
  expect(await json(response)).to.deep.include({ lines });
  await shop.closed;
  expect(shop.errors).to.equal('');
}

const databases = { PGlite: '', ...(process.env.DATABASE_URL && { PostgreSQL: process.env.DATABASE_URL }) };

for (const [database, databaseUrl] of Object.entries(databases)) {
  describe(`samples/shop on ${database}`, function () {
    this.timeout(120_000);
    const shops: Shop[] = [];
    const start = async (command: string[]) => {
      const started = new Shop(command, databaseUrl);
      shops.push(started);
      await started.started();
      return started;
    };
    let shop: Shop;

    before(async () => (shop = await start(NPM_START)));
    after(() => Promise.all(shops.map((each) => each.stop())));

    it('takes an order from stock, and keeps it', async () => {
      const sku = await shop.stock(3);
      const { status, headers, body } = await shop.order([[sku, 2]]);
      expect(status).to.equal(201);
      expect((await shop.call('GET', headers.get('location')!)).body).to.eql(body);
      expect((await shop.call('GET', `/stock/${sku}`)).body).to.eql({ sku, quantity: 1 });
    });

    it('changes no stock if any line is short, unknown, or short only with another', async () => {
      const [a, b] = [await shop.stock(5, 'a'), await shop.stock(1, 'b')];
      for (const [sku, quantity] of [
        [b, 2],
        ['unknown', 1],
        [a, 3],
      ] as const) {
        const { status, body } = await shop.order([
          [a, 3],
          [sku, quantity],
        ]);
        expect([status, body.sku]).to.eql([409, sku]);
      }
      expect([await shop.left(a), await shop.left(b)]).to.eql([5, 1]);
    });

    it('sells exactly 50 items to 200 orders at once, each with its own request bean', async () => {
      const sku = await shop.stock(50);
      const ids = Array.from({ length: 200 }, (_, index) => `request-${index}`);
      const replies = await Promise.all(ids.map((id) => shop.order([[sku, 1]], { 'x-request-id': id })));
      const count = (wanted: number) => replies.filter(({ status }) => status === wanted).length;
      expect([count(201), count(409), await shop.left(sku)]).to.eql([50, 150, 0]);
      // The service reads the id inside the transaction, long after the interceptor has set it.
      replies.forEach(({ status, body }, index) => status === 201 && expect(body.requestId).to.equal(ids[index]));
      expect(replies.map(({ headers }) => headers.get('x-request-id'))).to.eql(ids);
    });

    it('does not deadlock on orders whose lines cross', async () => {
      const [a, b] = [await shop.stock(40), await shop.stock(40)];
      const lines: [string, number][] = [
        [a, 1],
        [b, 1],
      ];
      const replies = await Promise.all(
        Array.from({ length: 40 }, (_, i) => shop.order(i % 2 ? lines : lines.toReversed())),
      );
      expect(replies.map(({ status }) => status)).to.eql(Array(40).fill(201));
      expect(new Set(replies.map(({ body }) => body.requestId)).size).to.equal(40);
    });

    it('refuses bad input as problem+json, and changes nothing', async () => {
      const sku = await shop.stock(1);
      const refusals = [
        [shop.call('PUT', `/stock/${sku}`, { quantity: '5' }), 400, 'quantity'],
        [shop.call('PUT', `/stock/${sku}`, { quantity: -1 }), 400, 'quantity'],
        [shop.call('PUT', `/stock/${sku}`, { quantity: 2 ** 31 }), 400, 'quantity'],
        [shop.call('PUT', `/stock/${sku}`, {}), 400, 'quantity'],
        [shop.order([]), 400, 'lines'],
        [shop.order([[sku, -1]]), 400, 'lines[0].quantity'],
        [
          shop.order([
            [sku, 1],
            [sku, 0.5],
          ]),
          400,
          'lines[1].quantity',
        ],
        [shop.order([['a\0', 1]]), 400, 'lines[0].sku'],
        [shop.call('POST', '/orders', { lines: [{ sku }] }), 400, 'lines[0].quantity'],
        [shop.call('GET', '/stock/unknown'), 404],
        [shop.call('GET', '/orders/99999999999'), 404],
        [shop.call('DELETE', `/stock/${sku}`), 405],
        [shop.order([['x'.repeat(2 ** 20), 1]]), 413],
        [shop.order([[sku, 1]], { 'content-type': 'text/plain' }), 415],
      ] as const;
      for (const [reply, ...expected] of refusals) {
        const { status, headers, body } = await reply;
        expect([headers.get('content-type'), status, body.field]).to.eql([
          'application/problem+json',
          expected[0],
          expected[1],
        ]);
      }
      expect(await shop.left(sku)).to.equal(1);
    });

    it('lets a running order finish when npm gets SIGTERM', async () => {
      await expectDrain(shop, () => shop.process.kill('SIGTERM'));
    });

    it('lets a running order finish when Node gets SIGTERM twice, and exits with 0', async () => {
      const direct = await start(NODE);
      await expectDrain(direct, () => {
        direct.signalGroup('SIGTERM');
        void setTimeout(5).then(() => direct.process.kill('SIGTERM'));
      });
      expect(await direct.closed).to.eql([0, null]);
    });
  });
}
