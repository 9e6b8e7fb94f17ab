import { createServer } from 'node:http';
import { Bean, type Class, Configuration, Service } from '@vernal/core';
import {
  ExceptionHandler,
  GetMapping,
  type PathVariable,
  PostMapping,
  type RequestBody,
  RequestMappingHandlerAdapter,
  RestController,
} from '@vernal/web';
import { expect } from 'chai';
import { closeAll, failureOf, listen, serve } from './support.js';

const problemOf = (...classes: Class[]) => failureOf(serve(classes));

class Hidden {
  a = 1;
}
interface Derived extends ReturnType<() => Hidden> {}
interface Mailer {
  send(): void;
}

describe('start-up', () => {
  afterEach(closeAll);

  it('stops at two handlers on one route, and names both', async () => {
    @RestController()
    class First {
      @GetMapping('/orders/{id}') one() {}
    }
    @RestController()
    class Second {
      @GetMapping('orders/:key/') other() {}
    }
    expect((await problemOf(First, Second)).replaceAll(/\(\S*start-up.test.ts:\d+\)/g, '(here)')).to.contain(
      'Cannot use Second.other() (here) as a handler. Ambiguous mapping: GET /orders/:key is already mapped to ' +
        "First.one() (here), of bean 'first'. Change the path or the method of one of them.",
    );
  });

  it('reports every mapping that is wrong at once', async () => {
    @RestController()
    class Wrong {
      @GetMapping('/a/{id') brace() {}
      @GetMapping('/b/**/c') middle() {}
      @GetMapping('/c/{id}/{id}') twice() {}
      @GetMapping('/d/:id?') optional() {}
      @GetMapping({ path: '/f', produces: 'json' }) media() {}
      @GetMapping({ path: '/g', produces: ['text/csv', 'text/html'] }) both() {}
      @GetMapping({ path: '/g', produces: 'text/csv' }) csv() {}
    }
    @Service()
    class NoController {
      @GetMapping('/h') lost() {}
    }
    const problems = (await problemOf(Wrong, NoController)).split('\n').filter((line) => line.includes('Cannot use'));
    const expected = [
      'a variable is written {name}',
      "'**' must be the whole of the last segment",
      "two variables named 'id'",
      "':id' takes no '?'",
      "'json' is not a media type",
      'Ambiguous mapping',
      'Its class lacks @RestController()',
    ];
    expect(problems).to.have.length(expected.length);
    expected.forEach((text, index) => expect(problems[index]).to.contain(text));
  });

  it('refuses a misspelt attribute where it is written', () => {
    expect(() => GetMapping({ paht: '/e' } as never)).to.throw("no attribute 'paht'. Did you mean 'path'?");
  });

  it('reports every parameter that cannot be bound', async () => {
    @RestController()
    class Unbound {
      @GetMapping('/a/{userId}') near(userID: string) {
        return userID;
      }
      @GetMapping('/b/{id}') absent(key: PathVariable) {
        return key;
      }
      @GetMapping(['/c', '/c/{id}']) sometimes(id: number) {
        return id;
      }
      @PostMapping('/d') two(a: { a: 1 }, b: { b: 1 }) {
        return [a, b];
      }
      @PostMapping('/e') service(mailer: Mailer) {
        return mailer;
      }
      @PostMapping('/f') nested(body: { inner: { key: keyof Hidden }[] }) {
        return body;
      }
      @PostMapping('/g') hidden(body: Hidden) {
        return body;
      }
      @GetMapping('/h') deep(filter: { range: { from: number } }) {
        return filter;
      }
      @PostMapping('/j') derived(body: RequestBody<Derived>) {
        return body;
      }
      @GetMapping('/i') static shared() {}
    }
    expect(await problemOf(Unbound))
      .to.contain("Parameter 'userID': The path has no such variable. Did you mean 'userId'?")
      .and.contain("The path '/b/{id}' has no variable 'key'.")
      .and.contain("The path '/c' has no variable 'id'. Make the parameter optional.")
      .and.contain("Parameter 'b': Another parameter takes the body already.")
      .and.contain('A request cannot give Mailer, which has the method send().')
      .and.contain("Its member 'inner.key' cannot be read. Only a compiler can work out")
      .and.contain('Export Hidden, or make it an interface.')
      .and.contain('Text cannot be converted to { from }.')
      .and.match(/Unbound.derived.*ReturnType/)
      .and.contain('It is static');
  });

  it('stops at exception handlers that are ambiguous, or for nothing', async () => {
    @RestController()
    class Confused {
      @ExceptionHandler(RangeError) one() {}
      @ExceptionHandler() other(error: RangeError) {
        return error;
      }
      @ExceptionHandler() none() {}
    }
    expect(await problemOf(Confused))
      .to.contain('handles RangeError already')
      .and.contain('does not say which errors');
  });

  it('stops at bad settings', async () => {
    expect(await failureOf(serve([], { port: '80a' }))).to.contain("from 0 to 65535, not '80a'");
    expect(await failureOf(serve([], { maxBodySize: 'lots' }))).to.contain("such as 512KB, not 'lots'");
    expect(await failureOf(serve([], { maxBodysize: 1 } as never))).to.contain("Did you mean 'maxBodySize'?");
    const port = await listen(createServer());
    expect(await failureOf(serve([], { port }))).to.contain(`Cannot listen on 127.0.0.1:${port}: the port is in use.`);
  });

  it("lets the application's bean replace a default one", async () => {
    @Configuration()
    class Strict {
      @Bean() requestMappingHandlerAdapter(): RequestMappingHandlerAdapter {
        return new RequestMappingHandlerAdapter({ maxBodySize: 2 });
      }
    }
    @RestController()
    class Sink {
      @PostMapping() take(body: number[]) {
        return body;
      }
    }
    expect((await (await serve([Strict, Sink])).send('POST /', { json: [1] })).status).to.equal(413);
  });
});
