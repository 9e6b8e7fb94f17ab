import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import {
  AnnotationConfigApplicationContext,
  Bean,
  Configuration,
  ConversionServiceFactoryBean,
  type Converter,
} from '@vernal/core';
import {
  DispatcherServlet,
  GetMapping,
  type HandlerInterceptor,
  HandlerMethod,
  HttpStatus,
  PostMapping,
  RequestMapping,
  RequestMethod,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusException,
  RestController,
} from '@vernal/web';
import { expect } from 'chai';
import { afterTest, type App, closeAll, expectProblem, failureOf, listen, send, serve } from './support.js';

class Sku {
  constructor(readonly code: string) {}
}

class SkuConverter implements Converter<string, Sku> {
  convert(text: string): Sku {
    if (text === 'gone') throw new ResponseStatusException(HttpStatus.GONE, 'Withdrawn.');
    if (!/^[a-z]+$/.test(text)) throw new Error(`secret ${text}`);
    return new Sku(text.toUpperCase());
  }
}

@Configuration()
class Conversions {
  @Bean()
  conversionService(): ConversionServiceFactoryBean {
    return Object.assign(new ConversionServiceFactoryBean(), { converters: [new SkuConverter()] });
  }
}

type Nested<T> = T | Nested<T>[];
type Settings = { [name: string]: boolean | Settings };

const RESULTS: Record<string, () => unknown> = {
  status: () => new ResponseEntity(HttpStatus.NO_CONTENT),
  number: () => ResponseEntity.ok(204),
  whole: () => new ResponseEntity({ id: 1 }, { 'x-kind': 'a' }, HttpStatus.CREATED),
  built: () => ResponseEntity.unprocessableEntity().headers({ 'x-kind': 'b' }).eTag('v1').build(),
  fetched: () => new Response('hello', { status: 202, headers: { 'x-kind': 'c' } }),
  iterator: () => ({ ids: new Set([1, 2]).values() }),
  error: () => new ResponseStatusException(HttpStatus.NOT_FOUND, 'None.'),
  uncalled: () => ResponseEntity.noContent,
  promise: () => ({ total: Promise.resolve(1) }),
};

@RestController()
@RequestMapping({ value: '/shop' })
class Shop {
  @RequestMapping({ value: '/ping', method: RequestMethod.PUT })
  @ResponseStatus({ value: HttpStatus.ACCEPTED })
  ping(): void {}

  @GetMapping('/results/{name}')
  result(name: string): unknown {
    return RESULTS[name]!();
  }

  @GetMapping('/skus/{sku}')
  skus(sku: Sku, others: Sku[] = [], like?: Sku, filter?: { not: Sku }): unknown {
    return [sku, ...others, like, filter?.not].map((each) => each?.code ?? '-').join();
  }

  @PostMapping('/nested')
  nested(body: { numbers?: Nested<number>; settings?: Settings }): unknown {
    return body;
  }
}

class Marking implements HandlerInterceptor {
  preHandle(_request: IncomingMessage, response: ServerResponse, handler: unknown): void {
    if (handler instanceof HandlerMethod)
      response.setHeader('x-stated', `${handler.hasMethodAnnotation(ResponseStatus)}`);
  }
}

describe('habits from Spring and from Node', () => {
  let app: App;
  const result = (name: string) => app.send(`GET /shop/results/${name}`);
  before(async () => void (app = await serve([Conversions, Shop, Marking])));
  after(closeAll);

  it("takes 'value' for an annotation's main attribute, and gives interceptors a HandlerMethod", async () => {
    const { status, headers } = await app.send('PUT /shop/ping');
    expect([status, headers['x-stated'], (await result('status')).headers['x-stated']]).to.eql([202, 'true', 'false']);
  });

  it('builds responses as Spring does, or takes a fetch Response', async () => {
    const replies = await Promise.all(['status', 'number', 'whole', 'built', 'fetched', 'iterator'].map(result));
    expect(replies.map(({ status, headers, text }) => [status, headers['x-kind'], text])).to.eql([
      [204, undefined, ''],
      [200, undefined, '204'],
      [201, 'a', '{"id":1}'],
      [422, 'b', ''],
      [202, 'c', 'hello'],
      [200, undefined, '{"ids":[1,2]}'],
    ]);
    expect(replies[3]!.headers.etag).to.equal('"v1"');
  });

  it('never sends an error or a promise as a success', async () => {
    expectProblem(await result('error'), 404, 'None.');
    expectProblem(await result('promise'), 500);
    expectProblem(await result('uncalled'), 500);
    expect(app.warnings.join()).to.include('A function cannot be the body of a response.');
    expect(app.warnings.join()).to.include("The response has a promise as 'total'. Await it.");
  });

  it("converts text with the context's converters", async () => {
    expect((await app.send('GET /shop/skus/a?others=b,c&like=d&not=e')).text).to.equal('A,B,C,D,E');
    expect((await app.send('GET /shop/skus/a?like=')).text).to.equal('A,-,-');
    expectProblem(await app.send('GET /shop/skus/1'), 400, "The path variable 'sku' is not valid.");
    expectProblem(await app.send('GET /shop/skus/gone'), 410, 'Withdrawn.');
  });

  it('checks an alias that contains itself on every level', async () => {
    const post = (json: unknown) => app.send('POST /shop/nested', { json });
    const good = { numbers: [1, [[2]]], settings: { a: { b: { c: true } } } };
    expect((await post(good)).body).to.eql(good);
    expectProblem(await post({ numbers: [1, [['2']]] }), 400, undefined, 'numbers[1][0][0]');
    expectProblem(await post({ settings: { a: { b: { c: 1 } } } }), 400, undefined, 'settings.a.b.c');
  });

  it('serves through a DispatcherServlet that is given its context', async () => {
    const port = await listen(createServer(new DispatcherServlet(app.context)));
    expect((await send(port, 'PUT /shop/ping')).status).to.equal(202);
    const plain = await AnnotationConfigApplicationContext.create(Conversions);
    afterTest(() => plain.close());
    expect(() => new DispatcherServlet(plain)).to.throw('Add @EnableWebMvc()');
  });

  it("refuses a path as a controller's name", async () => {
    @RestController('/notes')
    class Notes {
      @GetMapping()
      list(): void {}
    }
    expect(await failureOf(serve([Notes]))).to.include("Write @RequestMapping('/notes').");
  });
});
