import { once } from 'node:events';
import { connect } from 'node:net';
import { PostMapping, RestController } from '@vernal/web';
import { expect } from 'chai';
import { closeAll, expectProblem, serve } from './support.js';

@RestController()
class Echo {
  calls = 0;

  @PostMapping('/')
  echo(body: { text: string; extra?: unknown }) {
    this.calls++;
    return body;
  }
}

const ofSize = (bytes: number) => JSON.stringify({ text: 'x'.repeat(bytes - 11) });

describe('request bodies', () => {
  afterEach(closeAll);

  it('are limited to 1 MB by default', async () => {
    const app = await serve([Echo]);
    expect((await app.send('POST /', { body: ofSize(2 ** 20) })).status).to.equal(200);
    const reply = await app.send('POST /', { body: ofSize(2 ** 20 + 1) });
    expectProblem(reply, 413, 'The request body is larger than the limit of 1048576 bytes.');
  });

  it('are held to an adjustable limit, also when sent in chunks', async () => {
    const app = await serve([Echo], { maxBodySize: '${limit}' }, { properties: { limit: '1KB' } });
    const headers = { 'transfer-encoding': 'chunked' };
    expectProblem(await app.send('POST /', { body: ofSize(1025), headers }), 413);
    expectProblem(await app.send('POST /', { body: ofSize(500_000), headers }), 413);
    expect((await app.send('POST /', { body: ofSize(1024), headers })).status).to.equal(200);
  });

  it('must be JSON, uncompressed, in a known charset', async () => {
    const app = await serve([Echo]);
    const post = (headers: Record<string, string>) => app.send('POST /', { json: { text: 'a' }, headers });
    for (const type of ['text/plain', 'application/x-www-form-urlencoded', 'application/jsonp', ''])
      expectProblem(await post({ 'content-type': type }), 415, 'The Content-Type must be application/json.');
    expectProblem(await post({ 'content-encoding': 'gzip' }), 415, 'The request body must not be compressed.');
    expectProblem(await post({ 'content-type': 'application/json; charset=klingon' }), 415);
    for (const type of ['Application/JSON; charset="UTF-8"', 'application/merge-patch+json'])
      expect((await post({ 'content-type': type })).status).to.equal(200);
  });

  it('are decoded by their mark or their charset, and never misread', async () => {
    const app = await serve([Echo]);
    const text = '{"text":"é€"}';
    for (const body of [Buffer.from(`\uFEFF${text}`), Buffer.from(`\uFEFF${text}`, 'utf16le')])
      expect((await app.send('POST /', { body })).text).to.equal(text);
    const body = Buffer.from('{"text":"é\x80"}', 'latin1');
    const headers = { 'content-type': 'application/json; charset=windows-1252' };
    expect((await app.send('POST /', { body, headers })).text).to.equal(text);
    expect((await app.send('POST /', { body })).body.detail).to.contain('is not valid utf-8');
  });

  it('get the place of a syntax error, and are not quoted', async () => {
    const app = await serve([Echo]);
    const reply = await app.send('POST /', { body: '{\n"text": "hunter2",}' });
    expectProblem(reply, 400, 'The request body is not valid JSON at line 2, column 19.');
    expectProblem(await app.send('POST /', { body: 'hunter2' }), 400, 'The request body is not valid JSON.');
  });

  it('cannot be nested without end', async () => {
    const app = await serve([Echo]);
    const body = `{"text":"","extra":${'['.repeat(100_000)}${']'.repeat(100_000)}}`;
    expectProblem(await app.send('POST /', { body }), 400, 'The request body is nested more than 128 levels deep.');
  });

  it('lose their unknown fields only if that is asked for', async () => {
    const app = await serve([Echo], { unknownFields: 'ignore' });
    expect((await app.send('POST /', { json: { text: 'a', admin: true } })).body).to.eql({ text: 'a' });
  });

  it('do not reach the handler, or hold up closing, if the client leaves halfway', async () => {
    const app = await serve([Echo]);
    const echo = app.context.getBean(Echo);
    const socket = connect(app.port, '127.0.0.1');
    const head = 'POST / HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nExpect: 100-continue';
    socket.write(`${head}\r\nContent-Length: 99\r\n\r\n{"text":"a"}`);
    await once(socket, 'data');
    socket.destroy();
    await app.context.close();
    expect([echo.calls, app.warnings]).to.eql([0, []]);
  });
});
