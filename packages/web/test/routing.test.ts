import { Order } from '@vernal/core';
import {
  DeleteMapping,
  GetMapping,
  type HandlerAdapter,
  type HandlerMapping,
  PatchMapping,
  PostMapping,
  PutMapping,
  RequestMapping,
  ResponseEntity,
  RestController,
  type ServerWebExchange,
} from '@vernal/web';
import { expect } from 'chai';
import { type App, closeAll, expectProblem, serve } from './support.js';

@RestController()
@RequestMapping('${base}/things/')
class Things {
  @GetMapping(['', '/']) list() {
    return 'list';
  }
  @PostMapping() add() {
    return 'add';
  }
  @GetMapping('{id}') one(id: string) {
    return `one ${id}`;
  }
  @GetMapping('/new') form() {
    return 'form';
  }
  @GetMapping('/{id:\\d{2,3}}') numbered(id: number) {
    return `numbered ${id}`;
  }
  @PutMapping('/:key') put(key: string) {
    return `put ${key}`;
  }
  @PatchMapping('/{id}') patch() {
    return 'patch';
  }
  @DeleteMapping('/{id}') remove() {
    return 'remove';
  }
}

@RestController()
class Patterns {
  @GetMapping('/files/{*path}') files(path: string) {
    return `files ${path}`;
  }
  @GetMapping('/docs/**') docs() {
    return 'docs';
  }
  @GetMapping('/one/*/end') star() {
    return 'star';
  }
  @GetMapping('/img/*.pn?') image() {
    return 'image';
  }
  @GetMapping('/v{major}x/{name}.{ext:(gz|zip)}') archive(major: number, name: string, ext: string) {
    return `${major} ${name} ${ext}`;
  }
  @GetMapping('/café au lait/a:b+(c)') literal() {
    return 'literal';
  }
  @GetMapping('/it\'s"\n`\\/__proto__/{id:[^"\'`]+}') quoted(id: string) {
    return `quoted ${id}`;
  }
  @RequestMapping('/any') any() {
    return 'any';
  }
  @PostMapping('/any') anyPost() {
    return 'post';
  }
}

@RestController()
@RequestMapping('/reports')
class Reports {
  @GetMapping({ produces: 'application/json' }) json() {
    return { a: 1 };
  }
  @GetMapping({ produces: 'text/csv' }) csv() {
    return 'a\n1';
  }
  @PostMapping({ consumes: 'text/*' }) anyText() {
    return 'text';
  }
  @PostMapping({ consumes: 'text/csv' }) upload() {
    return 'csv';
  }
  @PutMapping({ params: 'mode=fast' }) fast() {
    return 'fast';
  }
  @PutMapping({ params: ['mode=fast', '!dry'], headers: 'X-Beta' }) beta() {
    return 'beta';
  }
}

describe('routing', () => {
  let app: App;
  const texts = (...lines: string[]) => Promise.all(lines.map(async (line) => (await app.send(line)).text));

  before(async () => (app = await serve([Things, Patterns, Reports], {}, { properties: { base: '/api' } })));
  after(closeAll);

  it('maps each method, below the path of the class', async () => {
    const lines = ['GET ', 'GET /', 'POST ', 'PUT /a', 'PATCH /a', 'DELETE /a'];
    expect(await texts(...lines.map((line) => line.replace(' ', ' /api/things')))).to.eql([
      'list',
      'list',
      'add',
      'put a',
      'patch',
      'remove',
    ]);
  });

  it('prefers text to a constrained variable, and that to a plain one', async () => {
    const lines = ['new', '12', '1234', '%6Eew'].map((end) => `GET /api/things/${end}`);
    expect(await texts(...lines)).to.eql(['form', 'numbered 12', 'one 1234', 'form']);
  });

  it('takes quotes and line breaks in a pattern for text', async () => {
    const start = "GET /it's%22%0A%60%5C/__proto__";
    expect(await texts(`${start}/a`)).to.eql(['quoted a']);
    expect((await app.send(`${start}/a'`)).status).to.equal(404);
  });

  it("matches Spring's patterns", async () => {
    expect(await texts('GET /files/a/b%20c', 'GET /files', 'GET /docs', 'GET /docs/a/b', 'GET /one/a/end')).to.eql([
      'files a/b c',
      'files ',
      'docs',
      'docs',
      'star',
    ]);
    expect(await texts('GET /img/a.png', 'GET /v2x/a.tar.gz', 'GET /caf%c3%a9%20au%20lait/a%3Ab+(c)')).to.eql([
      'image',
      '2 a.tar gz',
      'literal',
    ]);
    for (const path of ['/one/a/b/end', '/img/a/b.png', '/img/a.pn', '/v2x/a.rar', '/docsx', '/API/things'])
      expectProblem(await app.send(`GET ${path}`), 404);
  });

  it('lets a mapping with no method take those that no other has', async () => {
    expect(await texts('GET /any', 'DELETE /any', 'POST /any')).to.eql(['any', 'any', 'post']);
  });

  it('answers 404 as problem+json, without the query', async () => {
    expect((await app.send('GET /nothing?token=secret')).body).to.eql({
      type: 'about:blank',
      title: 'Not Found',
      status: 404,
      detail: 'No endpoint GET /nothing.',
      instance: '/nothing',
    });
    for (const path of ['/__proto__', '/constructor', '/api/things/a/b'])
      expectProblem(await app.send(`GET ${path}`), 404);
  });

  it('answers 405 and OPTIONS with the methods that are allowed', async () => {
    const reply = await app.send('DELETE /api/things');
    expectProblem(reply, 405);
    expect(reply.headers.allow).to.equal('GET, HEAD, POST, OPTIONS');
    const { status, headers } = await app.send('OPTIONS /api/things/a');
    expect([status, headers.allow]).to.eql([200, 'GET, HEAD, PUT, PATCH, DELETE, OPTIONS']);
  });

  it('answers HEAD as GET, without the body', async () => {
    const { status, headers, text } = await app.send('HEAD /api/things');
    expect([status, headers['content-length'], text]).to.eql([200, '4', '']);
  });

  it('refuses a path that is malformed, or that climbs', async () => {
    for (const path of [
      '/files/%',
      '/files/%E9',
      '/files/../a',
      '/files/%2e%2e/a',
      '/files/..%2Fa',
      '/files/a%00',
      '*',
    ])
      expectProblem(await app.send(`GET ${path}`), 400);
    expect(await texts('GET /files/.hidden/a..b')).to.eql(['files .hidden/a..b']);
  });

  it('chooses by what the client accepts', async () => {
    const accepting = (accept: string) => app.send('GET /reports', { headers: { accept } });
    expect((await accepting('text/*')).headers['content-type']).to.equal('text/csv; charset=utf-8');
    expect((await accepting('text/csv;q=0.5, application/json')).body).to.eql({ a: 1 });
    expect((await accepting('*/*, application/json;q=0')).text).to.equal('a\n1');
    expectProblem(await accepting('image/png'), 406);
  });

  it('chooses by the type of the body', async () => {
    const sending = (type: string) => app.send('POST /reports', { body: 'a', headers: { 'content-type': type } });
    expect([(await sending('text/csv')).text, (await sending('text/plain')).text]).to.eql(['csv', 'text']);
    expectProblem(await sending('image/png'), 415, 'The Content-Type must be text/* or text/csv.');
  });

  it('chooses by query and headers', async () => {
    const put = (query: string) => app.send(`PUT /reports?${query}`, { headers: { 'x-beta': '1' } });
    expect([(await put('mode=fast')).text, (await put('mode=fast&dry')).text]).to.eql(['beta', 'fast']);
    expectProblem(await put('mode=slow'), 400);
  });
});

describe('HandlerMapping and HandlerAdapter beans', () => {
  after(closeAll);

  @Order(-1)
  class Early implements HandlerMapping {
    async getHandler({ path }: ServerWebExchange) {
      return path === '/any' ? () => 'early' : undefined;
    }
  }
  class Late implements HandlerMapping {
    getHandler() {
      return () => 'late';
    }
  }
  class FunctionAdapter implements HandlerAdapter {
    supports(handler: unknown) {
      return typeof handler === 'function';
    }
    handle(_exchange: ServerWebExchange, handler: unknown) {
      return ResponseEntity.ok((handler as () => string)());
    }
  }

  it('are asked in order, around the default ones', async () => {
    const app = await serve([Late, Patterns, Early, FunctionAdapter]);
    const replies = await Promise.all(['/any', '/docs', '/other'].map((path) => app.send(`GET ${path}`)));
    expect(replies.map(({ text }) => text)).to.eql(['early', 'docs', 'late']);
  });
});
