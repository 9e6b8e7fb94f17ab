import { EventEmitter } from 'node:events';
import { Writable } from 'node:stream';
import {
  Autowired,
  Bean,
  Component,
  Configurable,
  Configuration,
  EventListener,
  GenericApplicationContext,
  Lookup,
  PostConstruct,
  Profile,
  Scope,
  typeToken,
  Value,
} from '@vernal/core';
import { expect } from 'chai';
import { errorOf, start, tick } from './support.js';

class Clock {
  now() {
    return 1;
  }
}

function warnings() {
  const messages: string[] = [];
  return { messages, logger: { warn: (message: string) => void messages.push(message) } };
}

describe('a type alias in place of an interface', () => {
  type Handler<Event> = { handle(event: Event): void };
  type Reader = { read(): string };
  interface Writer {
    write(): void;
  }
  type Store = Reader & Writer;
  type Lookalike = { read(): string };

  class OnText implements Handler<string> {
    handle() {}
  }
  class OnClock implements Handler<Clock> {
    handle() {}
  }
  class Disk implements Store {
    read = () => '';
    write() {}
  }

  it('matches the classes that implement it, by its type arguments', async () => {
    class User {
      constructor(
        readonly one: Handler<Clock>,
        readonly all: Handler<unknown>[],
      ) {}
    }
    const { one, all } = (await start([OnText, OnClock, User])).getBean(User);
    expect(one).to.be.instanceOf(OnClock);
    expect(all).to.have.length(2);
  });

  it('matches a @Bean that is declared with it, even where only a compiler can work it out', async () => {
    const defaults = { port: 1 };
    type Config = typeof defaults;
    type Db = ReturnType<typeof Object.create>;
    type Other = ReturnType<typeof Object.create>;
    type Either = { a: 1 } | { b: 2 };
    @Configuration()
    class Parts {
      @Bean() async first(): Promise<Db> {
        return 'db';
      }
      @Bean() second(): Config {
        return defaults;
      }
      @Bean() third(): { a: 1 } {
        return { a: 1 };
      }
      @Bean() fourth(): Either {
        return { b: 2 };
      }
    }
    class User {
      constructor(
        readonly db: Db,
        readonly either: Either,
        readonly config?: Config,
        readonly other?: Other,
      ) {}
    }
    expect(Object.values((await start([User, Parts])).getBean(User))).to.eql(['db', { b: 2 }, defaults, undefined]);
  });

  it('matches an intersection and each of its parts, but no other alias of that shape', async () => {
    class User {
      constructor(
        readonly store: Store,
        readonly reader: Reader,
        readonly writer: Writer,
        readonly other?: Lookalike,
      ) {}
    }
    const context = await start([Disk, User]);
    const disk = context.getBean(Disk);
    expect(Object.values(context.getBean(User))).to.have.ordered.members([disk, disk, disk, undefined]);
  });
});

describe('@Lookup', () => {
  @Scope('prototype')
  class Cart {
    isOpen = false;
    constructor(readonly owner = 'nobody') {}
  }
  @Scope('prototype')
  class SlowCart {
    isOpen = false;
    @PostConstruct() async open() {
      await tick();
      this.isOpen = true;
    }
  }

  it('looks up by type or by name on each call, with its arguments, and waits if it may', async () => {
    class Shop {
      @Lookup() protected newCart(_owner?: string): Cart {
        return null!;
      }
      @Lookup('slowCart') slow(): Promise<SlowCart> {
        return null!;
      }
      owners() {
        return [this.newCart().owner, this.newCart('Ann').owner];
      }
    }
    const shop = (await start([Cart, SlowCart, Shop])).getBean(Shop);
    expect(shop.owners()).to.eql(['nobody', 'Ann']);
    expect((await shop.slow()).isOpen).to.equal(true);
    expect(await shop.slow()).not.to.equal(await shop.slow());
  });

  it('refuses a method that does not tell what it gives', async () => {
    class Vague {
      @Lookup() make(): void {}
    }
    expect(await errorOf(start(Vague))).to.include(
      'Vague.make() (everyday-code.test.ts) does not tell what to look up',
    );
  });
});

describe('everyday classes', () => {
  it("may extend Node's, with no constructor of their own", async () => {
    @Component()
    class Bus extends EventEmitter {}
    @Component()
    class Sink extends Writable {}
    expect((await start([Bus, Sink])).getBeanNamesForType(EventEmitter)).to.eql(['bus', 'sink']);
  });

  it("get the collection bean of the member's name, before one is gathered", async () => {
    @Configuration()
    class Words {
      @Bean() greeting(): string {
        return 'hello';
      }
      @Bean() names(): string[] {
        return ['Ann'];
      }
    }
    class User {
      @Autowired() names!: string[];
      @Autowired() others!: string[];
    }
    expect({ ...(await start([Words, User])).getBean(User) }).to.eql({ names: ['Ann'], others: ['hello'] });
  });

  it('keep an optional number as it is where its value is null', async () => {
    class Settings {
      @Value('${port:#{null}}') port?: number;
      constructor(readonly retries: Value<number, '${retries:#{null}}'> = 3) {}
    }
    const { port, retries } = (await start(Settings)).getBean(Settings);
    expect([port, retries]).to.eql([undefined, 3]);
  });
});

describe('an everyday mistake', () => {
  it('a setting with no @Value', async () => {
    class Client {
      constructor(readonly url: string) {}
    }
    expect(await errorOf(start(Client))).to.include("For a setting, declare it as Value<string, '${key}'>");
  });

  it('an injected field used by the constructor', async () => {
    class Eager {
      @Autowired() clock!: Clock;
      started: number;
      constructor() {
        this.started = this.clock.now();
      }
    }
    expect(await errorOf(start([Eager, Clock]))).to.include('which runs before its fields are injected');
  });

  it('a profile that is not active', async () => {
    @Profile('prod')
    class AtomicClock extends Clock {}
    class Clocks {
      @Bean() @Profile('test') async fixed(): Promise<Clock> {
        return new Clock();
      }
      @Bean() @Profile('test') label(): string {
        return '';
      }
    }
    class User {
      constructor(readonly clock: Clock) {}
    }
    expect(await errorOf(start([AtomicClock, Clocks, User]))).to.include(
      'left out by a profile or a condition: AtomicClock (everyday-code.test.ts), Clocks.fixed() (everyday-code.test.ts).',
    );
  });

  it('a misspelt token', async () => {
    const context = await start(Clock);
    expect(await errorOf(() => context.getBean(typeToken('mixed.Reprot')))).to.include("Did you mean 'mixed.Report'?");
  });

  it('a misspelt scope', async () => {
    @Scope('protoype')
    class Cart {}
    @Scope('conversation')
    class Chat {}
    const { messages, logger } = warnings();
    await start([Cart, Chat], { logger });
    expect(messages).to.have.length(1);
    expect(messages[0]).to.match(/'cart' .* unknown scope 'protoype'. Did you mean 'prototype'\?/);
  });

  it('annotations in a context that reads none', async () => {
    class User {
      @Autowired() clock!: Clock;
    }
    const { messages, logger } = warnings();
    const context = new GenericApplicationContext({ logger });
    context.registerBean(User);
    await context.refresh();
    expect(messages.join()).to.match(/^@Autowired on User.clock .* Add <context:annotation-config\/>/);
  });

  it('an object literal published for a listener of an interface', async () => {
    interface Shipped {
      parcel: string;
    }
    class Tracker {
      @EventListener() on(_event: Shipped) {}
    }
    const { messages, logger } = warnings();
    const context = await start(Tracker, { logger });
    await context.publishEvent({ other: 1 });
    expect(messages).to.eql([]);
    for (const parcel of ['a', 'b']) await context.publishEvent({ parcel });
    expect(messages).to.have.length(1);
    expect(messages[0]).to.include('does not hear a plain object that looks like Shipped');
  });

  it('a @Configurable class that makes itself by a name that still means the original', () => {
    class Ticket {
      copy() {
        return new Ticket();
      }
    }
    expect(() => Configurable()(Ticket)).to.throw("'new Ticket()' inside the @Configurable class Ticket");
  });
});
