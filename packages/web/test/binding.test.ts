import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { type App, closeAll, expectProblem, serve } from './support.js';

const FIXTURES = new URL('fixtures/binding/', import.meta.url);
// Mocha requires this file through tsx, where `import()` would give the fixtures a second copy of Vernal.
const load = createRequire(import.meta.url);

for (const mode of ['standard', 'legacy']) {
  describe(`binding, with ${mode} decorators`, () => {
    let app: App;
    const get = async (path: string) => (await app.send(`GET ${path}`)).body;
    const post = (name: string, json: unknown) => app.send(`POST /bodies/${name}`, { json });
    const echoes = async (name: string, json: unknown) => expect((await post(name, json)).body).to.eql(json);
    const refuses = async (name: string, json: unknown, field: string, problem: string) =>
      expectProblem(await post(name, json), 400, `The field '${field}' ${problem}`, field);

    before(async () => {
      const project = new URL(mode === 'legacy' ? 'tsconfig.legacy.json' : 'tsconfig.json', FIXTURES);
      execFileSync('npx', ['tsc', '-p', fileURLToPath(project)], { stdio: 'inherit' });
      const files = mode === 'legacy' ? ['controllers', 'decorated'] : ['controllers'];
      const modules = files.map((file) => load(`./fixtures/binding/dist/${mode}/${file}.js`));
      app = await serve(modules.flatMap((exports) => Object.values<any>(exports)));
    });
    after(closeAll);
    afterEach(() => expect(app.warnings.splice(0)).to.eql([]));

    it('binds path variables by name, decoded and converted', async () => {
      expect(await get('/items/42/caf%C3%A9%2F1%25')).to.eql({ id: 42, part: 'café/1%' });
      expect(await get('/renamed/9007199254740993?page-size=2')).to.eql(['bigint', '9007199254740993', 2]);
      expect([await get('/years'), await get('/years/1999')]).to.eql([{}, { year: 1999 }]);
    });

    it('refuses text that is not the number it looks like', async () => {
      for (const id of ['x', '1x', '0x10', 'NaN', 'Infinity', '1e999', '%20', 'true'])
        expectProblem(await app.send(`GET /items/${id}/a`), 400, "The path variable 'id' must be a number.", 'id');
      expect((await get('/items/9007199254740993/a')).detail).to.contain('too large');
    });

    it('binds the query, with defaults and optional parameters', async () => {
      expect(await get('/query?text=007&limit=&other=1')).to.eql({ text: '007', limit: 20 });
      expect(await get('/query?text=a+b&limit=-1.5&exact=off&size=L&level=1&since=1970-01-02&order=asc')).to.eql({
        text: 'a b',
        limit: -1.5,
        exact: false,
        size: 'L',
        level: 1,
        since: 86_400_000,
        order: 'asc',
      });
    });

    it('names the query parameter that is at fault', async () => {
      for (const [query, field, problem] of [
        ['', 'text', 'is required.'],
        ['text=a&text=b', 'text', 'must be given only once.'],
        ['text=&exact=maybe', 'exact', 'must be true or false.'],
        ['text=&size=M', 'size', "must be 'S' or 'L'."],
        ['text=&order=up', 'order', "must be 'asc' or 'desc'."],
        ['text=&since=2030-02-30', 'since', 'must be a date such as 2030-01-31 or 2030-01-31T09:30:00Z.'],
      ])
        expectProblem(await app.send(`GET /query?${query}`), 400, `The query parameter '${field}' ${problem}`, field);
      expectProblem(await app.send('GET /query?text=%E9'), 400, 'The query is not percent-encoded UTF-8.');
    });

    it('takes a list as repeats or with commas', async () => {
      expect(await get('/lists?ids=1&ids=2')).to.eql({ ids: [1, 2], tags: null });
      expect(await get('/lists?ids=1,2&tags=a,b,a')).to.eql({ ids: [1, 2], tags: ['a', 'b'] });
      expect((await get('/lists?ids=1,x')).field).to.equal('ids[1]');
    });

    it('fills an object from the query', async () => {
      expect(await get('/search?text=a&page=2&sizes=S,L&__proto__=1')).to.eql({
        text: 'a',
        page: 2,
        sizes: ['S', 'L'],
      });
      expectProblem(await app.send('GET /search?page=2'), 400, "The query parameter 'text' is required.");
    });

    it('binds headers and cookies', async () => {
      const headers = { 'User-Agent': 'probe', 'x-tries': '3', cookie: 'xtheme=no; theme=dark%20blue' };
      expect((await app.send('GET /headers', { headers })).body).to.eql({
        userAgent: 'probe',
        tries: 3,
        theme: 'dark blue',
      });
      expect((await app.send('GET /headers', { headers: { 'user-agent': 'a' } })).body).to.eql({ userAgent: 'a' });
      expectProblem(await app.send('GET /headers'), 400, "The header 'user-agent' is required.");
    });

    it('gives the request, the response, the query and the exchange by their types', async () => {
      const { body, headers } = await app.send('GET /raw/7?a=1');
      expect([body, headers['x-method']]).to.eql([['1', '7'], 'GET']);
    });

    it('checks and converts a body against an interface', async () => {
      const order = { lines: [{ sku: 'a', quantity: 1, size: 'S' }], note: null, grid: [[1], [2, 3]] };
      const { body } = await app.send('POST /bodies/order?dryRun=true', {
        json: { ...order, placed: '1970-01-01T01:00:01+01:00' },
      });
      expect(body).to.eql({ ...order, placed: 1000, dryRun: true });
    });

    it('names the field that is at fault', async () => {
      const line = { sku: 'a', quantity: 1 };
      await refuses('order', {}, 'lines', 'is required.');
      await refuses('order', { lines: {} }, 'lines', 'must be an array.');
      await refuses('order', { lines: [line, null] }, 'lines[1]', 'must be an object.');
      await refuses('order', { lines: [line, { ...line, quantity: '1' }] }, 'lines[1].quantity', 'must be a number.');
      await refuses('order', { lines: [{ ...line, sku: 1 }] }, 'lines[0].sku', 'must be a string.');
      await refuses('order', { lines: [], note: 1 }, 'note', 'must be a string or null.');
      await refuses('order', { lines: [], grid: [[], [1, null]] }, 'grid[1][1]', 'must be a number.');
      await refuses('order', { liens: [] }, 'liens', "is not a known field. Did you mean 'lines'?");
      expectProblem(await post('order', []), 400, 'The request body must be an object.');
      expectProblem(await post('order', null), 400, 'The request body must be an object.');
    });

    it('makes instances of classes, by constructor and by field, with their defaults', async () => {
      const balances = [{ cents: 5 }, { cents: 7, currency: 'USD' }];
      expect((await post('account', { name: 'n', balances })).text).to.equal('n/10/false: 5 EUR, 7 USD');
      await refuses('account', {}, 'name', 'is required.');
      await refuses('account', { name: 'n', balances: [{}] }, 'balances[0].cents', 'is required.');
      await refuses('account', { name: 'n', balances: [{ cents: -1 }] }, 'balances[0]', 'is not valid.');
    });

    it('never sets a private or static member, or a getter', async () => {
      for (const name of ['admin', 'count', 'label', 'toString'])
        await refuses('account', { name: 'n', [name]: true }, name, 'is not a known field.');
    });

    it('tells the members of a union apart by their tag', async () => {
      await echoes('payment', { id: 1, kind: 'card', number: '1' });
      await echoes('payment', { kind: 'cash' });
      await refuses('payment', { kind: 'cash', change: 'x' }, 'change', 'must be a number.');
      await refuses('payment', { kind: 'card' }, 'number', 'is required.');
      await refuses('payment', { kind: 'gold' }, 'kind', "must be 'card' or 'cash'.");
      await refuses('payment', { number: '1' }, 'kind', 'is required.');
    });

    it('follows generic, recursive and derived types', async () => {
      await echoes('page', { items: [], next: { items: [{ sku: 'a', quantity: 1 }] } });
      await refuses('page', { items: [], next: { items: [{ sku: 'a' }] } }, 'next.items[0].quantity', 'is required.');
      const tree = { value: 1, children: [{ value: 2, children: [{ value: 'x' }] }] };
      await refuses('tree', tree, 'children[0].children[0].value', 'must be a number.');
      await echoes('new-line', { sku: 'a', quantity: 1, gift: true });
      await refuses('new-line', { sku: 'a', gift: true }, 'quantity', 'is required.');
      await refuses(
        'category',
        { name: 'a', parent: { parent: { name: 1 } } },
        'parent.parent.name',
        'must be a string.',
      );
      expectProblem(await app.send('POST /lines', { json: { sku: 'a' } }), 400, "The field 'quantity' is required.");
    });

    it('does not backtrack through a recursive union', async () => {
      let chain: object = { value: 0 };
      for (let value = 1; value < 100; value++) chain = { next: chain, value };
      await echoes('chain', chain);
    });

    it('converts sets, maps, records, tuples, bigints and URLs', async () => {
      const misc = {
        tags: ['a'],
        counts: { 1: '12345678901234567890' },
        scores: { a: 1 },
        point: [1, 2],
        link: 'https://example.com/',
        extra: { any: [1] },
        either: [1],
        patch: { quantity: 2 },
      };
      expect((await post('misc', misc)).body).to.eql({ ...misc, kinds: [true, 'bigint', 'example.com'] });
      await refuses('misc', { counts: { x: 1 } }, 'counts.x', 'is not a valid key: it must be a number.');
      await refuses('misc', { scores: { a: 'x' } }, 'scores.a', 'must be a number.');
      await refuses('misc', { point: [1] }, 'point[1]', 'is required.');
      await refuses('misc', { point: [1, 2, 'a', 4] }, 'point', 'must have at most 3 elements.');
      await refuses('misc', { either: true }, 'either', 'must be a string or an array.');
      await refuses('misc', { either: ['x'] }, 'either[0]', 'must be a number.');
    });

    it('takes arrays, destructured objects, optional bodies, text and bytes', async () => {
      await echoes('numbers', [1, 2]);
      await echoes('inline', { a: 1 });
      expect((await app.send('POST /bodies/optional')).body).to.eql({});
      expectProblem(await app.send('POST /bodies/order'), 400, 'The request body is required.');
      const headers = { 'content-type': 'text/plain' };
      expect((await app.send('POST /bodies/text', { body: 'é', headers })).body).to.eql({ text: 'é' });
      expect((await app.send('POST /bodies/bytes', { body: Uint8Array.of(0, 255) })).body).to.eql([0, 255]);
    });

    it('lets no body name __proto__ or constructor, at any depth and under any type', async () => {
      for (const [name, body, field] of [
        ['order', '{"lines":[],"__proto__":{"polluted":1}}', '__proto__'],
        ['account', '{"name":"n","constructor":{"prototype":{"polluted":1}}}', 'constructor'],
        ['misc', '{"scores":{"\\u005f_proto__":1}}', 'scores.__proto__'],
        ['any', '[{"a":{"constructor":1}}]', '[0].a.constructor'],
      ]) {
        const reply = await app.send(`POST /bodies/${name}`, { body });
        expectProblem(reply, 400, `The field '${field}' is not allowed as a key.`, field);
      }
      expect({}).not.to.have.property('polluted');
    });

    if (mode === 'legacy') {
      it('takes parameter decorators', async () => {
        const line = { sku: 'a', quantity: 1 };
        const first = await app.send('POST /decorated/1', { json: line, headers: { 'x-trace': 't' } });
        expect(first.body).to.eql({ key: 1, count: 5, xTrace: 't', line });
        const headers = { 'x-trace': 't', cookie: 'sid=s' };
        const second = await app.send('POST /decorated/1?n=2&ids=3', { json: line, headers });
        expect(second.body).to.eql({ key: 1, count: 2, ids: [3], xTrace: 't', session: 's', line });
      });
    }
  });
}

describe('binding in plain JavaScript', () => {
  after(closeAll);

  it('gives text and parsed JSON as they come', async () => {
    const { Notes } = load('./fixtures/plain.js');
    const app = await serve([Notes]);
    expect((await app.send('POST /notes/1?tag=2', { json: { a: 3 } })).body).to.eql({
      id: '1',
      tag: '2',
      note: { a: 3 },
    });
  });
});
