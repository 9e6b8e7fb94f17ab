import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { get, type ServerResponse } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { GetMapping, HttpStatus, ProblemDetail, ResponseEntity, ResponseStatus, RestController } from '@vernal/web';
import { expect } from 'chai';
import { type App, closeAll, expectProblem, failureOf, serve } from './support.js';

@RestController()
class Results {
  readonly endless = new PassThrough();

  @GetMapping('/json') async json() {
    return { text: 'é' };
  }
  @GetMapping('/rich') rich() {
    return { map: new Map([['a', new Set([1])]]), empty: {} };
  }
  @GetMapping('/big') big() {
    return [1n];
  }
  @GetMapping('/zero') zero() {
    return 0;
  }
  @GetMapping('/text') text() {
    return '<b>é</b>';
  }
  @GetMapping('/bytes') bytes() {
    return Buffer.from('ab');
  }
  @GetMapping('/nothing') nothing() {}
  @GetMapping('/accepted') @ResponseStatus(HttpStatus.ACCEPTED) accepted() {
    return [1];
  }
  @GetMapping('/gone') gone() {
    return ResponseEntity.noContent().build();
  }
  @GetMapping('/missing') missing() {
    return ResponseEntity.ofNullable(undefined);
  }
  @GetMapping('/problem') problem() {
    return ProblemDetail.forStatusAndDetail(409, 'Taken.').setProperty('sku', 'a');
  }
  @GetMapping('/created') created() {
    return ResponseEntity.created('/things/é 1').header('Set-Cookie', 'a=1', 'b=2').body({ id: 1 });
  }
  @GetMapping('/stream') async *stream() {
    yield 'a';
    yield 'b';
  }
  @GetMapping('/no-file') noFile() {
    return createReadStream(new URL('no-such-file', import.meta.url));
  }
  @GetMapping('/broken') async *broken() {
    yield 'a';
    throw new Error('midway');
  }
  @GetMapping('/endless') open() {
    this.endless.write('a');
    return this.endless;
  }
  @GetMapping('/own') own(response: ServerResponse) {
    return response.writeHead(418).end('own');
  }
  @GetMapping('/piped') piped(response: ServerResponse) {
    Readable.from(['a', 'b']).pipe(response);
  }
  @GetMapping('/status') status(response: ServerResponse) {
    response.statusCode = 202;
  }
  @GetMapping('/bad-header') badHeader() {
    return ResponseEntity.ok().header('x', 'a\r\nb: c').body('a');
  }
  @GetMapping('/cycle') cycle() {
    const self: unknown[] = [];
    self.push(self);
    return self;
  }
}

describe('responses', () => {
  let app: App;
  const summary = async (path: string) => {
    const { status, headers, text } = await app.send(`GET ${path}`);
    return [status, headers['content-type'], text];
  };

  before(async () => (app = await serve([Results])));
  after(closeAll);
  afterEach(() => expect(app.warnings.splice(0)).to.eql([]));

  it('are JSON, text, bytes or empty, by what the handler returns', async () => {
    expect(await summary('/json')).to.eql([200, 'application/json', '{"text":"é"}']);
    expect(await summary('/zero')).to.eql([200, 'application/json', '0']);
    expect(await summary('/text')).to.eql([200, 'text/plain; charset=utf-8', '<b>é</b>']);
    expect(await summary('/bytes')).to.eql([200, 'application/octet-stream', 'ab']);
    expect(await summary('/nothing')).to.eql([200, undefined, '']);
  });

  it('lose nothing of maps, sets and bigints', async () => {
    expect((await app.send('GET /rich')).body).to.eql({ map: { a: [1] }, empty: {} });
    expect((await app.send('GET /big')).body).to.eql(['1']);
  });

  it('take their status and headers from a ResponseEntity, a ProblemDetail or @ResponseStatus', async () => {
    const { status, headers, body } = await app.send('GET /created');
    expect([status, headers.location, headers['set-cookie'], body]).to.eql([
      201,
      '/things/%C3%A9%201',
      ['a=1', 'b=2'],
      { id: 1 },
    ]);
    expect(await summary('/gone')).to.eql([204, undefined, '']);
    expect(await summary('/missing')).to.eql([404, undefined, '']);
    expect(await summary('/accepted')).to.eql([202, 'application/json', '[1]']);
    const problem = await app.send('GET /problem');
    expectProblem(problem, 409, 'Taken.');
    expect(problem.body).to.include({ sku: 'a', instance: '/problem' });
  });

  it('are left to a handler that has started its own', async () => {
    expect(await summary('/own')).to.eql([418, undefined, 'own']);
    expect(await summary('/piped')).to.eql([200, undefined, 'ab']);
    expect(await summary('/status')).to.eql([202, undefined, '']);
  });

  it('can be streams, and a stream that fails midway breaks the connection', async () => {
    expect(await summary('/stream')).to.eql([200, 'application/octet-stream', 'ab']);
    expect(await failureOf(app.send('GET /broken'))).to.match(/aborted|hang up/);
    expect(app.warnings.splice(0)).to.eql(['GET /broken failed: midway']);
  });

  it('destroy their stream when the client leaves', async () => {
    const [response] = await once(get({ host: '127.0.0.1', port: app.port, path: '/endless' }), 'response');
    response.destroy();
    await new Promise((resolve) => app.context.getBean(Results).endless.on('close', resolve));
  });

  it('become a 500 if they cannot be sent', async () => {
    for (const path of ['/no-file', '/bad-header', '/cycle']) expectProblem(await app.send(`GET ${path}`), 500);
    expect(app.warnings.splice(0)).to.have.length(3);
  });
});
