import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { announce, itemOf } from './item.js';

const server = createServer((request, response) => {
  const id = request.method === 'GET' ? /^\/items\/(\d+)$/.exec(request.url!)?.[1] : undefined;
  if (id === undefined) return void response.writeHead(404).end();
  const body = JSON.stringify(itemOf(Number(id)));
  response.writeHead(200, { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) }).end(body);
});
server.listen(0, '127.0.0.1', () => announce((server.address() as AddressInfo).port));
