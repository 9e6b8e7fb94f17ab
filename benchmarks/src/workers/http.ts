import { fork } from 'node:child_process';
import { connect } from 'node:net';
import { itemOf } from '../servers/item.js';
import { finish, readJob } from './job.js';

const CONNECTIONS = 32;
const WARM_UP_REQUESTS = 16_000;
const REQUESTS = 48_000;

const exchanges = Array.from({ length: 100 }, (_, id) => ({
  request: Buffer.from(`GET /items/${id} HTTP/1.1\r\nHost: 127.0.0.1\r\nAccept: */*\r\n\r\n`),
  ending: `\r\n\r\n${JSON.stringify(itemOf(id))}`,
}));

/**
 * One request at a time on one connection, each answer checked. A load tool that parses HTTP is slower than the
 * fastest server here, and would hide the differences.
 */
function ask(port: number, requests: number): Promise<void> {
  return new Promise((resolve, reject) => {
    let received = '';
    const exchange = (): (typeof exchanges)[number] => exchanges[requests % exchanges.length]!;
    const buffer = Buffer.alloc(4096);
    const callback = (length: number): boolean => {
      received += buffer.toString('latin1', 0, length);
      if (!received.endsWith('}')) return true;
      if (!received.startsWith('HTTP/1.1 200') || !received.endsWith(exchange().ending))
        return !socket.destroy(new Error(`A wrong answer: ${received}`));
      received = '';
      if (--requests > 0) socket.write(exchange().request);
      else socket.end(resolve);
      return true;
    };
    const socket = connect({ host: '127.0.0.1', port, noDelay: true, onread: { buffer, callback } });
    socket.on('error', reject).on('close', () => reject(new Error(`The server hung up: ${received}`)));
    socket.write(exchange().request);
  });
}

const load = (port: number, requests: number): Promise<unknown> =>
  Promise.all(Array.from({ length: CONNECTIONS }, () => ask(port, requests / CONNECTIONS)));

const server = fork(new URL(`../servers/${readJob<'http'>().library}.js`, import.meta.url));
const port = await new Promise<number>((resolve, reject) => {
  server.once('message', resolve).once('exit', () => reject(new Error('The server did not start.')));
});
await load(port, WARM_UP_REQUESTS);
const startedAt = performance.now();
await load(port, REQUESTS);
finish({ rate: (REQUESTS * 1000) / (performance.now() - startedAt) });
