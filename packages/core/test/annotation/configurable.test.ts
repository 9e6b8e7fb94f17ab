import { Autowired, Component, Configurable, EnableSpringConfigured, PostConstruct, Value } from '@vernal/core';
import { expect } from 'chai';
import { Invoice } from './fixtures/mixed/invoice.js';
import { errorOf, start, startXml } from './support.js';

class Clock {
  now = 42;
}

@EnableSpringConfigured()
class App {}

@Configurable()
class Ticket {
  @Autowired() clock!: Clock;
  @Value('${venue:hall}') venue!: string;
  stamps: number[] = [];
  constructor(readonly seat: string) {}
  @PostConstruct() stamp() {
    this.stamps.push(this.clock.now);
  }
}

describe('@Configurable', () => {
  it('injects into what new makes, only while the context runs', async () => {
    expect(new Ticket('1A').clock).to.equal(undefined);
    {
      await using context = await start([App, Clock]);
      expect({ ...new Ticket('1A') }).to.eql({
        clock: context.getBean(Clock),
        venue: 'hall',
        stamps: [42],
        seat: '1A',
      });
      expect(Ticket.name).to.equal('Ticket');
    }
    expect(new Ticket('1A').clock).to.equal(undefined);
  });

  it('applies the XML definition that is named after the class', async () => {
    await using context = await startXml(`
      <context:spring-configured/>
      <bean id="pool" class="mixed.Pool"/>
      <bean class="mixed.Invoice" scope="prototype"><property name="currency" value="NOK"/></bean>`);
    expect({ ...new Invoice() }).to.eql({ pool: context.getBean('pool'), currency: 'NOK' });
  });

  it('serves objects made during start-up, and autowires by type', async () => {
    @Configurable({ autowire: 'byType' })
    class Stub {
      clock?: Clock;
    }
    class Office {
      stub = new Stub();
    }
    await using context = await start([Office, App, Clock]);
    expect(context.getBean(Office).stub.clock).to.equal(context.getBean(Clock));
  });

  it("serves a class's own static factory method", async () => {
    @Configurable()
    class Pass {
      @Autowired() clock!: Clock;
      static issue() {
        return new this();
      }
    }
    await using context = await start([App, Clock]);
    expect(Pass.issue().clock).to.equal(context.getBean(Clock));
  });

  it('initializes a subclass, and a bean, once', async () => {
    @Configurable()
    class Season extends Ticket {
      @Autowired() second!: Clock;
    }
    @Component()
    class Free extends Ticket {
      constructor() {
        super('any');
      }
    }
    @Configurable()
    class Registered extends Ticket {
      constructor() {
        super('any');
      }
    }
    await using context = await start([App, Clock, Free, Registered]);
    expect(new Season('1A')).to.deep.include({ stamps: [42], second: context.getBean(Clock) });
    expect([context.getBean(Free).stamps, context.getBean(Registered).stamps]).to.eql([[42], [42]]);
  });

  it('explains what it cannot inject', async () => {
    class Season extends Ticket {
      @Autowired() second!: Clock;
    }
    await using _ = await start(App);
    expect(await errorOf(() => new Ticket('1A'))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean '(an object of class Ticket)', at field 'clock' (configurable.test.ts): No bean is of type Clock. Define one, or check that its package is scanned and its profile is active.",
    );
    expect(await errorOf(() => new Season('1A'))).to.equal(
      'BeanDefinitionValidationException: Season.second (configurable.test.ts) does not exist yet when its superclass is injected. Add @Configurable() to its class too.',
    );
  });
});
