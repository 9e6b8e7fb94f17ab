import { AsyncLocalStorage } from 'node:async_hooks';
import { connect } from 'node:net';
import { setImmediate } from 'node:timers/promises';
import { AnnotationConfigApplicationContext, Component, PostConstruct, PreDestroy, Scope, Service } from '@vernal/core';
import {
  ControllerAdvice,
  ExceptionHandler,
  GetMapping,
  type HandlerInterceptor,
  PostMapping,
  RequestScope,
  RestController,
  type ServerWebExchange,
} from '@vernal/web';
import { expect } from 'chai';
import { afterTest, closeAll, failureOf, gate, serve } from './support.js';

let destroyed: string[];
let onDestroyed: () => void;

@Component()
@RequestScope()
class Visitor {
  readonly name: string;

  constructor(exchange: ServerWebExchange) {
    this.name = exchange.query.get('name')!;
  }

  @PreDestroy()
  async leave() {
    await setImmediate();
    destroyed.push(this.name);
    onDestroyed();
  }
}

@Service()
class Greeter {
  constructor(private readonly visitor: Visitor) {}

  name(): string {
    return this.visitor.name;
  }
}

@RestController()
class Door {
  readonly entered = gate();
  readonly release = gate();
  readonly seen: unknown[] = [];
  later!: Promise<string>;
  expected = 1;

  constructor(readonly greeter: Greeter) {}

  @PostMapping('/wait')
  async wait(body: { name: string }, signal: AbortSignal) {
    const first = this.greeter.name();
    if (--this.expected === 0) this.entered.open();
    await this.release.opened;
    this.seen.push(signal.aborted);
    return [body.name, first, this.greeter.name()];
  }

  @GetMapping('/name')
  name() {
    return this.greeter.name();
  }

  @GetMapping('/outlive')
  outlive() {
    this.later = this.release.opened.then(() => this.greeter.name());
    throw new RangeError(this.greeter.name());
  }
}

const destruction = (count = 1) =>
  new Promise<void>((resolve) => (onDestroyed = () => void (destroyed.length === count && resolve())));

describe('the request scope', () => {
  beforeEach(() => ([destroyed, onDestroyed] = [[], () => {}]));
  afterEach(closeAll);

  it('gives each of many requests at once its own bean, through one singleton, and destroys each once', async () => {
    const app = await serve([Door, Greeter, Visitor]);
    const door = Object.assign(app.context.getBean(Door), { expected: 100 });
    const names = Array.from({ length: 100 }, (_, index) => `n${index}`);
    const replies = Promise.all(names.map((name) => app.send(`POST /wait?name=${name}`, { json: { name } })));
    await door.entered.opened;
    expect(destroyed).to.eql([]);
    door.release.open();
    expect((await replies).map(({ body }) => body)).to.eql(names.map((name) => [name, name, name]));
    expect(app.context.getBean(Greeter)).to.equal(door.greeter);
    await app.context.close();
    expect(destroyed).to.have.members(names);
  });

  it('starts afresh for each request on one connection', async () => {
    const app = await serve([Door, Greeter, Visitor]);
    for (const name of ['a', 'b', 'c']) expect((await app.send(`GET /name?name=${name}`)).text).to.equal(name);
  });

  it('destroys the beans when the client leaves, while the handler still runs', async () => {
    const app = await serve([Door, Greeter, Visitor]);
    const door = app.context.getBean(Door);
    const [leaving, gone] = [new AbortController(), destruction()];
    const reply = failureOf(app.send('POST /wait?name=a', { json: { name: 'a' }, signal: leaving.signal }));
    await door.entered.opened;
    leaving.abort();
    await Promise.all([reply, gone]);
    door.release.open();
    await app.context.close();
    expect([destroyed, door.seen, app.warnings]).to.eql([['a'], [true], []]);
  });

  it('destroys the beans of pipelined requests whose turn never comes', async () => {
    const app = await serve([Door, Greeter, Visitor]);
    const door = Object.assign(app.context.getBean(Door), { expected: 2 });
    const rest = 'HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\nContent-Length: 11\r\n\r\n{"name":""}';
    const [socket, gone] = [connect(app.port, '127.0.0.1'), destruction(2)];
    socket.write(`POST /wait?name=a ${rest}POST /wait?name=b ${rest}`);
    await door.entered.opened;
    socket.destroy();
    await gone;
    door.release.open();
    expect(destroyed).to.have.members(['a', 'b']);
  });

  it('refuses work that outlives its request, and work outside any', async () => {
    const app = await serve([Door, Greeter, Visitor]);
    const [door, gone] = [app.context.getBean(Door), destruction()];
    await Promise.all([app.send('GET /outlive?name=a'), gone]);
    door.release.open();
    expect(await failureOf(door.later)).to.contain('The request has ended');
    expect(() => door.greeter.name()).to.throw('No request is being handled here');
    expect(destroyed).to.eql(['a']);
  });

  it('keeps the beans until the interceptors have completed', async () => {
    class Slow implements HandlerInterceptor {
      constructor(private readonly visitor: Visitor) {}

      async afterCompletion() {
        for (let turn = 0; turn < 5; turn++) await setImmediate();
        destroyed.push(`after ${this.visitor.name}`);
      }
    }
    const app = await serve([Door, Greeter, Visitor, Slow]);
    await app.send('GET /name?name=a');
    await app.context.close();
    expect(destroyed).to.eql(['after a', 'a']);
  });

  it('makes a scoped controller for each request, and waits for its start', async () => {
    @RestController()
    @Scope('request')
    class Fresh {
      calls = 0;

      @PostConstruct() async start() {
        this.calls = await setImmediate(10);
      }
      @GetMapping() count() {
        return ++this.calls;
      }
    }
    const app = await serve([Fresh]);
    expect([(await app.send('GET /')).body, (await app.send('GET /')).body]).to.eql([11, 11]);
  });

  it('tells a singleton that it needs a proxy', async () => {
    @Scope('request')
    class Bare {}
    class Holder {
      constructor(readonly bare: Bare) {}
    }
    expect(await failureOf(serve([Bare, Holder]))).to.contain('A singleton needs a proxy of a request bean');
  });

  it('serves the request beans and the advice of a root context to its children', async () => {
    @ControllerAdvice()
    class RootAdvice {
      @ExceptionHandler() range(error: RangeError) {
        return `root ${error.message}`;
      }
    }
    const parent = await AnnotationConfigApplicationContext.create([Greeter, Visitor, RootAdvice]);
    afterTest(() => parent.close());
    const [first, second] = [await serve([Door], {}, { parent }), await serve([Door], {}, { parent })];
    expect((await first.send('GET /outlive?name=a')).text).to.equal('root a');
    await first.context.close();
    expect((await second.send('GET /name?name=b')).text).to.equal('b');
    expect([parent.isActive(), destroyed[0]]).to.eql([true, 'a']);
  });

  it('enters AsyncLocalStorage only if there is a request bean', async () => {
    const { run } = AsyncLocalStorage.prototype;
    @RestController()
    class Plain {
      @GetMapping() ok() {}
    }
    const [without, withBean] = [await serve([Plain]), await serve([Plain, Visitor])];
    let entries = 0;
    AsyncLocalStorage.prototype.run = function (this: unknown, ...args: unknown[]) {
      entries++;
      return Reflect.apply(run, this, args);
    };
    afterTest(() => (AsyncLocalStorage.prototype.run = run));
    await without.send('GET /');
    expect(entries).to.equal(0);
    await withBean.send('GET /');
    expect(entries).to.equal(1);
  });
});
