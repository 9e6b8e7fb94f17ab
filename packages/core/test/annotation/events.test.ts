import {
  ApplicationEvent,
  type ApplicationListener,
  Bean,
  Configuration,
  ContextClosedEvent,
  ContextRefreshedEvent,
  EventListener,
  Lazy,
  Order,
  type PayloadApplicationEvent,
  Scope,
} from '@vernal/core';
import { expect } from 'chai';
import { errorOf, start, tick } from './support.js';

interface Auditable {
  total: number;
}
class Placed implements Auditable {
  constructor(readonly total = 1) {}
}
class RushPlaced extends Placed {}
class Shipped extends ApplicationEvent {}

describe('@EventListener', () => {
  let log: unknown[];
  beforeEach(() => (log = []));

  it('hears events and payloads by the type of its parameter', async () => {
    class Listener {
      @EventListener() placed(_event: Placed) {
        log.push('placed');
      }
      @EventListener() audited(_event: Auditable) {
        log.push('audited');
      }
      @EventListener() either(_event: RushPlaced | Shipped) {
        log.push('either');
      }
      @EventListener() text(event: PayloadApplicationEvent<string>) {
        log.push(event.getPayload());
      }
    }
    const context = await start(Listener);
    for (const event of [new Placed(), new RushPlaced(), new Shipped(context), 'hello', 7]) {
      await context.publishEvent(event);
      log.push('|');
    }
    expect(log.join(' ')).to.equal('placed audited | placed audited either | either | hello | |');
  });

  it('hears the classes that it names, those of the context too', async () => {
    class Listener {
      @EventListener([ContextRefreshedEvent, ContextClosedEvent]) changed() {
        log.push('changed');
      }
    }
    await (await start(Listener)).close();
    expect(log).to.eql(['changed', 'changed']);
  });

  it('tells generic events apart, and takes a type argument from a subclass', async () => {
    class Created<T> extends ApplicationEvent {
      entity?: T;
    }
    class PlacedCreated extends Created<Placed> {}
    class TextCreated extends Created<string> {}
    abstract class Recorder<E> {
      @EventListener() record(event: E) {
        log.push(event instanceof PlacedCreated);
      }
    }
    class Listener extends Recorder<Created<Placed>> {}
    const context = await start(Listener);
    await context.publishEvent(new TextCreated(context));
    await context.publishEvent(new PlacedCreated(context));
    expect(log).to.eql([true]);
  });

  it('asks its condition, which sees the parameter and beans', async () => {
    class Limits {
      large = 100;
    }
    class Listener {
      @EventListener({ condition: '#order.total > @limits.large and #p0 == args[0]' }) large(order: Placed) {
        log.push(order.total);
      }
    }
    const context = await start([Listener, Limits]);
    for (const total of [5, 500]) await context.publishEvent(new Placed(total));
    expect(log).to.eql([500]);
  });

  it('publishes what it returns: one event, several, or a promise', async () => {
    class Listener {
      @EventListener() async placed(order: Placed) {
        await tick();
        return [order.total, null, 2];
      }
      @EventListener() counted(count: number) {
        return `#${count}`;
      }
      @EventListener() named(name: string) {
        log.push(name);
      }
    }
    await (await start(Listener)).publishEvent(new Placed());
    expect(log).to.eql(['#1', '#2']);
  });

  it('is awaited in order, among ApplicationListeners, and a failure reaches the publisher', async () => {
    @Order(2)
    class Classic implements ApplicationListener<Shipped> {
      onApplicationEvent() {
        log.push(2);
      }
    }
    class Listener {
      @EventListener(Shipped) last() {
        throw new Error('Out of stamps.');
      }
      @EventListener(Shipped) @Order(1) async first() {
        await tick();
        log.push(1);
      }
    }
    const context = await start([Classic, Listener]);
    expect(await errorOf(context.publishEvent(new Shipped(context)))).to.equal('Error: Out of stamps.');
    expect(log).to.eql([1, 2]);
  });

  it('works on lazy, prototype and scoped beans, and on what a @Bean method makes', async () => {
    let made = 0;
    class Listener {
      id = ++made;
      @EventListener(Placed) placed() {
        log.push(this.id);
      }
    }
    @Lazy()
    class Late extends Listener {}
    @Scope({ value: 'prototype', proxyMode: 'targetClass' })
    class Scoped extends Listener {}
    @Configuration()
    class Config {
      @Bean() disguised(): object {
        return new Listener();
      }
    }
    const context = await start([Late, Scoped, Config]);
    expect(made).to.equal(1);
    await context.publishEvent(new Placed());
    await context.publishEvent(new Placed());
    expect(log).to.eql([2, 3, 1, 2, 4, 1]);
  });

  it('is dropped with a bean that a test overrides', async () => {
    class Mailer {
      @EventListener(Placed) placed() {
        log.push('mail');
      }
    }
    await (await start(Mailer, { overrides: { mailer: {} } })).publishEvent(new Placed());
    expect(log).to.eql([]);
  });

  it('explains a listener that cannot work', async () => {
    class Deaf {
      @EventListener() on() {}
    }
    class Greedy {
      @EventListener() on(_a: Placed, _b: Shipped) {}
    }
    class Malformed {
      @EventListener({ condition: '#order.total >' }) on(_order: Placed) {}
    }
    class Misspelt {
      @EventListener({ condition: '#order.totl > 1' }) on(order: Placed) {
        log.push(order);
      }
    }
    expect(await errorOf(start(Deaf))).to.equal(
      'BeanDefinitionValidationException: Deaf.on() (events.test.ts) does not tell which events it listens to. Give it a parameter of their type. Or name them: @EventListener(OrderPlaced).',
    );
    expect(await errorOf(start(Greedy))).to.equal(
      'BeanDefinitionValidationException: Greedy.on() (events.test.ts) has several parameters, but a listener is given only the event.',
    );
    expect(await errorOf(start(Malformed))).to.equal(
      'BeanDefinitionValidationException: Malformed.on() (events.test.ts) has a condition that fails: Expected a value, but the expression ends.\n' +
        '  #order.total >\n' +
        '                ^',
    );
    expect(await errorOf((await start(Misspelt)).publishEvent(new Placed()))).to.equal(
      "BeanDefinitionValidationException: Misspelt.on() (events.test.ts) has a condition that fails: There is no property 'totl' on an instance of Placed. Did you mean 'total'?\n" +
        '  #order.totl > 1\n' +
        '         ^',
    );
  });
});
