import { once } from 'node:events';
import { type IncomingHttpHeaders, request, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { AnnotationConfigApplicationContext, type ApplicationContextOptions, type Class } from '@vernal/core';
import { EnableWebMvc, type WebMvcOptions, WebServer } from '@vernal/web';
import { expect } from 'chai';

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
  /** The parsed body, if it is JSON. */
  body: any;
}

export interface Sent {
  headers?: Record<string, string | string[]>;
  json?: unknown;
  body?: string | Uint8Array;
  signal?: AbortSignal;
}

/** Sends `'GET /path'` exactly as written, which `fetch` would tidy. */
export function send(port: number, line: string, { headers, json, body, signal }: Sent = {}): Promise<Reply> {
  const [method, path] = line.split(' ');
  const content = json === undefined ? body : JSON.stringify(json);
  const all = { ...(content !== undefined && { 'content-type': 'application/json' }), ...headers };
  return new Promise((resolve, reject) => {
    const outgoing = request({ host: '127.0.0.1', port, method, path, headers: all, signal }, (response) => {
      response.toArray().then((chunks) => {
        const text = Buffer.concat(chunks).toString();
        const isJson = text !== '' && /json/.test(response.headers['content-type'] ?? '');
        resolve({ status: response.statusCode!, headers: response.headers, text, body: isJson && JSON.parse(text) });
      }, reject);
    });
    outgoing.on('error', reject).end(content);
  });
}

export interface App {
  context: AnnotationConfigApplicationContext;
  port: number;
  /** What the logger was told. */
  warnings: string[];
  send(line: string, sent?: Sent): Promise<Reply>;
}

const cleanups: (() => unknown)[] = [];

export function afterTest(cleanup: () => unknown): void {
  cleanups.push(cleanup);
}

/** For `afterEach`, or for `after` where the tests share an application. */
export async function closeAll(): Promise<void> {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

/** Starts classes on a free port of the loopback interface. */
export async function serve(
  classes: Class[],
  web: WebMvcOptions = {},
  options: ApplicationContextOptions = {},
): Promise<App> {
  @EnableWebMvc({ port: 0, ...web })
  class WebConfig {}
  const warnings: string[] = [];
  const logger = { warn: (message: string) => void warnings.push(message) };
  const context = await AnnotationConfigApplicationContext.create([WebConfig, ...classes], { logger, ...options });
  afterTest(() => context.close());
  const { port } = context.getBean(WebServer);
  return { context, port, warnings, send: (line, sent) => send(port, line, sent) };
}

export async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => server.close().closeAllConnections());
  return (server.address() as AddressInfo).port;
}

export function failureOf(work: Promise<unknown>): Promise<string> {
  return work.then(
    () => expect.fail('It should have failed.'),
    (error: Error) => error.message,
  );
}

export function expectProblem(reply: Reply, status: number, detail?: string, field?: string): void {
  expect(reply.status, reply.text).to.equal(status);
  expect(reply.headers['content-type']).to.equal('application/problem+json');
  expect(reply.body.status).to.equal(status);
  if (detail !== undefined) expect(reply.body.detail).to.equal(detail);
  if (field !== undefined) expect(reply.body.field).to.equal(field);
}

/** A promise that the test resolves. */
export function gate(): { opened: Promise<void>; open(): void } {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}
