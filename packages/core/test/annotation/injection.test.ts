import {
  ApplicationContext,
  ApplicationEventPublisher,
  Autowired,
  Bean,
  BeanFactory,
  Component,
  Configuration,
  Environment,
  Inject,
  Lazy,
  type ObjectProvider,
  PostConstruct,
  PreDestroy,
  Scope,
  Value,
} from '@vernal/core';
import { expect } from 'chai';
import { errorOf, start, tick } from './support.js';

class Clock {
  now() {
    return 42;
  }
}
interface Mailer {
  send(): string;
}
class SmtpMailer implements Mailer {
  send() {
    return 'smtp';
  }
}

describe('injection points', () => {
  it('fills a constructor that has no decorator, by class and by interface', async () => {
    class Shop {
      constructor(
        readonly clock: Clock,
        readonly mailer: Mailer,
      ) {}
    }
    const context = await start([Shop, Clock, SmtpMailer]);
    expect(context.getBean(Shop).clock).to.equal(context.getBean(Clock));
    expect(context.getBean(Shop).mailer).to.equal(context.getBean(SmtpMailer));
  });

  it('fills private fields, setters and methods: superclasses first, fields before methods', async () => {
    const log: string[] = [];
    class Base {
      @Autowired() setUp(clock: Clock, mailer: Mailer) {
        log.push(`base ${clock.now()} ${mailer.send()} ${this.baseClock.now()}`);
      }
      @Autowired() private baseClock!: Clock;
    }
    class Shop extends Base {
      @Autowired() setMailer(mailer: Mailer) {
        log.push(`method ${mailer.send()}`);
      }
      @Autowired() set clock(clock: Clock) {
        log.push(`setter ${clock.now()}`);
      }
    }
    await start([Shop, Clock, SmtpMailer]);
    expect(log).to.eql(['base 42 smtp 42', 'setter 42', 'method smtp']);
  });

  it('injects an overridden method once if it is annotated again, and otherwise not at all', async () => {
    const log: string[] = [];
    class Base {
      @Autowired() again(_clock: Clock) {
        log.push('base again');
      }
      @Autowired() away(_clock: Clock) {
        log.push('base away');
      }
    }
    class Shop extends Base {
      @Autowired() override again(_clock: Clock) {
        log.push('again');
      }
      override away(_clock: Clock) {
        log.push('away');
      }
    }
    await start([Shop, Clock]);
    expect(log).to.eql(['again']);
  });

  it('fills the optional parameters of a registered class that has no annotation', async () => {
    class Shop {
      constructor(readonly mailer?: Mailer) {}
    }
    expect((await start([Shop, SmtpMailer])).getBean(Shop).mailer).to.be.instanceOf(SmtpMailer);
  });

  it('uses an inherited constructor', async () => {
    class Base {
      constructor(readonly mailer: Mailer) {}
    }
    class Shop extends Base {}
    expect((await start([Shop, SmtpMailer])).getBean(Shop).mailer.send()).to.equal('smtp');
  });

  it('uses the longest constructor overload that can be satisfied', async () => {
    class Shop {
      readonly args: unknown[];
      constructor(clock: Clock);
      constructor(clock: Clock, mailer: Mailer);
      constructor(clock: Clock, mailer?: Mailer) {
        this.args = [clock, mailer].filter(Boolean);
      }
    }
    expect((await start([Shop, Clock, SmtpMailer])).getBean(Shop).args).to.have.length(2);
    expect((await start([Shop, Clock])).getBean(Shop).args).to.have.length(1);
  });

  it('leaves optional members and defaults alone where no bean fits', async () => {
    const fallback = new SmtpMailer();
    class Shop {
      @Autowired() marked?: Mailer;
      @Autowired() union: Mailer | undefined = fallback;
      @Autowired({ required: false }) stated: Mailer = fallback;
      @Autowired() present?: Clock;
      constructor(
        readonly nullable: Mailer | null,
        readonly defaulted: Mailer = fallback,
        readonly optional?: Mailer,
      ) {}
    }
    const shop = (await start([Shop, Clock])).getBean(Shop);
    expect([shop.marked, shop.optional, shop.nullable]).to.eql([undefined, undefined, null]);
    for (const kept of [shop.union, shop.stated, shop.defaulted]) expect(kept).to.equal(fallback);
    expect(shop.present).to.be.instanceOf(Clock);
  });

  it('never calls a method with undefined for a parameter that does not admit it', async () => {
    const log: unknown[] = [];
    class Shop {
      @Autowired({ required: false }) both(_clock: Clock, mailer: Mailer) {
        log.push(['both', mailer]);
      }
      @Autowired() some(_clock: Clock, nullable: Mailer | null, optional?: Mailer) {
        log.push(['some', nullable, optional]);
      }
    }
    await start([Shop, Clock]);
    expect(log).to.eql([['some', null, undefined]]);
  });

  it('resolves a cycle through a field in either order, and gives a bean itself only as a last resort', async () => {
    class Audit {
      constructor(readonly checkout: Checkout) {}
    }
    interface Checkout {
      audit: Audit;
    }
    class Till implements Checkout {
      @Autowired() audit!: Audit;
      @Autowired() self!: Checkout;
    }
    for (const classes of [
      [Audit, Till],
      [Till, Audit],
    ]) {
      const till = (await start(classes)).getBean(Till);
      expect(till.audit.checkout).to.equal(till);
      expect(till.self).to.equal(till);
    }
  });

  it('gives a decorator and a composite the other beans of their own type', async () => {
    class Logging implements Mailer {
      @Autowired() all!: Mailer[];
      constructor(readonly next: Mailer) {}
      send() {
        return `logged ${this.next.send()}`;
      }
    }
    const logging = (await start([Logging, SmtpMailer])).getBean(Logging);
    expect(logging.send()).to.equal('logged smtp');
    expect(logging.all).to.eql([logging.next]);
  });

  it("injects the container's own objects", async () => {
    class Shop {
      @Autowired() factory!: BeanFactory;
      @Autowired() events!: ApplicationEventPublisher;
      constructor(
        readonly context: ApplicationContext,
        readonly environment: Environment,
      ) {}
    }
    const context = await start(Shop);
    const shop = context.getBean(Shop);
    expect(shop.context).to.equal(context);
    expect(shop.events).to.equal(context);
    expect(shop.factory).to.equal(context.getBeanFactory());
    expect(shop.environment).to.equal(context.getEnvironment());
  });

  it("finds a parent's beans", async () => {
    class Shop {
      constructor(readonly mailer: Mailer) {}
    }
    const parent = await start(SmtpMailer);
    expect((await start(Shop, { parent })).getBean(Shop).mailer).to.equal(parent.getBean(SmtpMailer));
  });

  it('injects the overrides of a test', async () => {
    class Shop {
      @Autowired() mailer!: Mailer;
    }
    const context = await start([Shop, SmtpMailer], { overrides: { smtpMailer: { send: () => 'fake' } } });
    expect(context.getBean(Shop).mailer.send()).to.equal('fake');
  });

  it('injects each prototype afresh, also once its creation is compiled', async () => {
    let made = 0;
    @Scope('prototype')
    class Line {
      id = ++made;
    }
    @Scope('prototype')
    class Cart {
      @Autowired() line!: Line;
      @Value('${size:3}') size!: number;
      ready = 0;
      constructor(readonly clock: Clock) {}
      @PostConstruct() init() {
        this.ready = this.line.id;
      }
    }
    const context = await start([Cart, Line, Clock]);
    const carts = Array.from({ length: 40 }, () => context.getBean(Cart));
    expect(carts.map(({ ready, size, clock }) => [ready, size, clock.now()])).to.eql(
      carts.map((_, i) => [i + 1, 3, 42]),
    );
  });

  it('takes tokens in place of declared types', async () => {
    @Inject([SmtpMailer, 'clock', [Clock], { value: '${name}' }])
    class Shop {
      @Autowired(Clock) byToken: unknown;
      @Autowired({ name: 'smtpMailer' }) byName: unknown;
      readonly args: unknown[];
      constructor(a: unknown, b: unknown, c: unknown, d: unknown) {
        this.args = [a, b, c, d];
      }
    }
    const context = await start([Shop, Clock, SmtpMailer], { properties: { name: 'corner' } });
    const [shop, clock, mailer] = [context.getBean(Shop), context.getBean(Clock), context.getBean(SmtpMailer)];
    expect([shop.byToken, shop.byName, ...shop.args]).to.eql([clock, mailer, mailer, clock, [clock], 'corner']);
  });
});

describe('@Value', () => {
  it('resolves placeholders and expressions, and converts to the declared type', async () => {
    enum Level {
      Low = 'low',
      High = 'high',
    }
    @Component()
    class Settings {
      @Value('${port}') port!: number;
      @Value('${debug:false}') debug!: boolean;
      @Value('${hosts}') hosts!: string[];
      @Value('High') level!: Level;
      @Value('#{clock.now() + ${port}}') sum!: number;
      @Value('007') text!: string;
      name = '';
      constructor(readonly timeout: Value<number, '${timeout:30}'>) {}
      @Value('${name}') setName(name: string) {
        this.name = name;
      }
    }
    const properties = { port: '8000', hosts: 'a,b', name: 'shop' };
    expect({ ...(await start([Settings, Clock], { properties })).getBean(Settings) }).to.eql({
      port: 8000,
      debug: false,
      hosts: ['a', 'b'],
      level: 'high',
      sum: 8042,
      text: '007',
      name: 'shop',
      timeout: 30,
    });
  });

  it('does not evaluate what a property holds', async () => {
    class Settings {
      @Value('${greeting}') greeting!: string;
    }
    const context = await start(Settings, { properties: { greeting: '#{1 + 1}' } });
    expect(context.getBean(Settings).greeting).to.equal('#{1 + 1}');
  });
});

describe('@Lazy and ObjectProvider', () => {
  it('creates a lazy bean at the first use of its stand-in', async () => {
    let made = 0;
    @Lazy()
    class Slow implements Mailer {
      #id = ++made;
      send() {
        return `slow ${this.#id}`;
      }
    }
    class Shop {
      @Autowired() @Lazy() field!: Slow;
      @Autowired() @Lazy() all!: Mailer[];
      constructor(readonly parameter: Lazy<Mailer>) {}
    }
    const shop = (await start([Shop, Slow])).getBean(Shop);
    expect(shop.field).to.be.instanceOf(Slow);
    expect(made).to.equal(0);
    expect([shop.parameter.send(), shop.field.send(), ...shop.all.map((each) => each.send())]).to.eql(
      Array(3).fill('slow 1'),
    );
  });

  it('breaks a cycle of constructors', async () => {
    class Hen {
      constructor(readonly egg: Lazy<Egg>) {}
    }
    class Egg {
      constructor(readonly hen: Hen) {}
    }
    const hen = (await start([Hen, Egg])).getBean(Hen);
    expect(hen.egg.hen).to.equal(hen);
  });

  it('provides beans on demand', async () => {
    @Scope('prototype')
    class Ticket {
      constructor(readonly seat: Value<string, 'any'>) {}
    }
    class Desk {
      @Autowired() mailers!: ObjectProvider<Mailer>;
      constructor(readonly tickets: ObjectProvider<Ticket>) {}
    }
    const { tickets, mailers } = (await start([Desk, Ticket])).getBean(Desk);
    expect(tickets.getObject()).not.to.equal(tickets.getObject());
    expect([tickets.getObject().seat, tickets.getObject('1A').seat]).to.eql(['any', '1A']);
    expect([mailers.getIfAvailable(), [...mailers]]).to.eql([undefined, []]);
  });
});

describe('@PostConstruct and @PreDestroy', () => {
  it("run in Spring's order, each once, and are awaited", async () => {
    const log: string[] = [];
    class Base {
      @PostConstruct() async openBase() {
        await tick();
        log.push('open base');
      }
      @PreDestroy() closeBase() {
        log.push('close base');
      }
    }
    class Pool extends Base {
      @Autowired() clock!: Clock;
      @PostConstruct() protected open() {
        log.push(`open ${this.clock.now()}`);
      }
      afterPropertiesSet() {
        log.push('afterPropertiesSet');
      }
      init() {
        log.push('init');
      }
      @PreDestroy() async close() {
        await tick();
        log.push('close');
      }
    }
    @Configuration()
    class Config {
      @Bean({ initMethod: 'init' }) pool(): Pool {
        return new Pool();
      }
    }
    await (await start([Config, Clock])).close();
    expect(log).to.eql(['open base', 'open 42', 'afterPropertiesSet', 'init', 'close', 'close base']);
  });

  it('stop start-up when one fails', async () => {
    class Pool {
      @PostConstruct() async open() {
        throw new Error('Connection refused.');
      }
    }
    expect(await errorOf(start(Pool))).to.equal(
      "BeanCreationException: Cannot create bean 'pool' (injection.test.ts), at init method 'open': Connection refused.",
    );
  });
});
