import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { connect } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import {
  AnnotationConfigApplicationContext,
  ClassPathXmlApplicationContext,
  Component,
  PreDestroy,
} from '@vernal/core';
import {
  DispatcherServlet,
  EnableWebMvc,
  GetMapping,
  PostMapping,
  RequestScope,
  RestController,
  WebServer,
} from '@vernal/web';
import { expect } from 'chai';
import express from 'express';
import Fastify from 'fastify';
import { afterTest, closeAll, expectProblem, failureOf, gate, listen, send, serve } from './support.js';

const LARGE = 32 * 2 ** 20;

@Component()
@RequestScope()
class Tally {
  count = 0;
}

@RestController()
class Work {
  readonly entered = gate();
  readonly release = gate();
  readonly trace: string[] = [];

  constructor(private readonly tally: Tally) {}

  @GetMapping('/slow')
  async slow() {
    this.entered.open();
    await this.release.opened;
    this.trace.push('handled');
    return 'done';
  }

  @GetMapping('/large') large() {
    return Buffer.alloc(LARGE);
  }
  @PostMapping('/items/{id}') add(id: number, item: { size: number }) {
    return [id, item.size, ++this.tally.count];
  }
  @PreDestroy() close() {
    this.trace.push('destroyed');
  }
}

async function untilStopped(server: WebServer): Promise<void> {
  while (server.isRunning()) await setImmediate();
}

describe('WebServer', () => {
  afterEach(closeAll);

  it('listens on loopback, and again after stop and start', async () => {
    const { context, port } = await serve([Work, Tally]);
    const server = context.getBean(WebServer);
    expect(server.url).to.equal(`http://127.0.0.1:${port}`);
    await context.stop();
    expect(() => server.url).to.throw('The server is not running.');
    await context.start();
    expect((await send(server.port, 'POST /items/1', { json: { size: 2 } })).body).to.eql([1, 2, 1]);
  });

  it('lets running requests finish before any bean is destroyed, and closes idle connections', async () => {
    const app = await serve([Work, Tally]);
    const [work, server] = [app.context.getBean(Work), app.context.getBean(WebServer)];
    const idle = connect(app.port, '127.0.0.1').resume();
    const reply = app.send('GET /slow');
    await work.entered.opened;
    const closed = app.context.close();
    await Promise.all([untilStopped(server), once(idle, 'close')]);
    expect(await failureOf(app.send('GET /slow'))).to.contain('ECONNREFUSED');
    work.release.open();
    const { text, headers } = await reply;
    await closed;
    expect([text, headers.connection, work.trace, app.warnings]).to.eql([
      'done',
      'close',
      ['handled', 'destroyed'],
      [],
    ]);
  });

  it('finishes sending a large response to a slow reader', async () => {
    const app = await serve([Work, Tally]);
    const server = app.context.getBean(WebServer);
    const [response] = await once(get(`${server.url}/large`), 'response');
    const closed = app.context.close();
    await untilStopped(server);
    expect(Buffer.concat(await response.toArray()).length).to.equal(LARGE);
    await closed;
  });

  it('cuts a request that outlasts the timeout', async () => {
    const app = await serve([Work, Tally], {}, { timeoutPerShutdownPhase: 20 });
    const reply = failureOf(app.send('GET /slow'));
    await app.context.getBean(Work).entered.opened;
    await app.context.close();
    expect(await reply).to.equal('socket hang up');
    expect(app.warnings[0]).to.contain('did not stop within 20 ms');
  });
});

describe('DispatcherServlet', () => {
  afterEach(closeAll);

  @EnableWebMvc()
  class NoServer {}
  let context: AnnotationConfigApplicationContext;
  let dispatcher: DispatcherServlet;

  beforeEach(async () => {
    context = await AnnotationConfigApplicationContext.create([NoServer, Work, Tally]);
    afterTest(() => context.close());
    dispatcher = context.getBean(DispatcherServlet);
  });

  async function expectServed(port: number, prefix = ''): Promise<void> {
    expect((await send(port, `POST ${prefix}/items/1`, { json: { size: 2 } })).body).to.eql([1, 2, 1]);
    const refused = await send(port, `POST ${prefix}/items/1`, { json: { size: 'x' } });
    expectProblem(refused, 400, "The field 'size' must be a number.");
    expect(refused.body.instance).to.equal(`${prefix}/items/1`);
    expectProblem(await send(port, `POST ${prefix}/items/1`, { body: '{"size":1,"__proto__":{}}' }), 400);
    expectProblem(await send(port, `GET ${prefix}/items/1`), 405);
  }

  it('is a request listener, and starts no server of its own', async () => {
    expect(context.getBeanNamesForType(WebServer)).to.eql([]);
    await expectServed(await listen(createServer(dispatcher)));
  });

  for (const parsers of [[], [express.json()]]) {
    it(`mounts in Express, ${parsers.length > 0 ? 'behind' : 'without'} its JSON parser`, async () => {
      const app = express().use('/api', ...parsers, dispatcher);
      app.get('/api/own', (_request, response) => void response.send('express'));
      const port = await listen(createServer(app));
      await expectServed(port, '/api');
      expect((await send(port, 'GET /api/own')).text).to.equal('express');
    });
  }

  it('mounts in Fastify', async () => {
    const app = Fastify();
    app.addHook('onRequest', (request, reply, done) => dispatcher(request.raw, reply.raw, done));
    app.post('/own', async ({ body }) => ({ fastify: body }));
    await app.ready();
    const port = await listen(app.server);
    await expectServed(port);
    expect((await send(port, 'POST /own', { json: [1] })).body).to.eql({ fastify: [1] });
  });

  it("drains under another's server too, and then answers 503", async () => {
    const port = await listen(createServer(dispatcher));
    const work = context.getBean(Work);
    const reply = send(port, 'GET /slow');
    await work.entered.opened;
    const closed = context.close();
    while (dispatcher.isRunning()) await setImmediate();
    expectProblem(await send(port, 'GET /slow'), 503);
    work.release.open();
    await closed;
    expect([(await reply).text, work.trace]).to.eql(['done', ['handled', 'destroyed']]);
  });
});

describe('the mvc: namespace', () => {
  afterEach(closeAll);
  const options = { classpath: new URL('fixtures/xml/', import.meta.url), properties: { 'web.port': 0 } };

  it('sets up a server, its limits, interceptors and request beans', async () => {
    const context = await ClassPathXmlApplicationContext.create('application.xml', options);
    afterTest(() => context.close());
    const post = (path: string, b = '') => send(context.getBean(WebServer).port, `POST ${path}`, { json: { a: 1, b } });
    const replies = [await post('/shop'), await post('/admin/users'), await post('/admin/login')];
    expect(replies.map(({ headers }) => headers['x-stamp'])).to.eql(['all', 'all, admin', 'all']);
    for (const { body } of replies) expect(body).to.eql({ a: 1, count: 2 });
    expectProblem(await post('/shop', 'x'.repeat(1024)), 413);
  });

  it('names the line of a mistake', async () => {
    expect(await failureOf(ClassPathXmlApplicationContext.create('misspelt.xml', options)))
      .to.contain('misspelt.xml:2')
      .and.contain("Did you mean 'max-body-size'?");
  });
});
