// oxlint-disable no-unused-private-class-members -- the container calls them
import { Autowired, Configurable, EnableSpringConfigured, EventListener, PostConstruct, Value } from '@vernal/core';
import { expect } from 'chai';
import { start } from '../support.js';

class Clock {
  now = 42;
}

describe('standard decorators', () => {
  it('reach #private members, of the same name in two classes too, and accessor fields', async () => {
    const log: unknown[] = [];
    class Base {
      @Value('base') #label!: string;
      @PostConstruct() #init() {
        log.push(this.#label);
      }
    }
    class Shop extends Base {
      @Autowired() #clock!: Clock;
      @Autowired() accessor second!: Clock;
      @Value('shop') #label!: string;
      @Autowired() #use(clock: Clock) {
        log.push(clock.now);
      }
      @PostConstruct() #init() {
        log.push(this.#label, this.#clock.now + this.second.now);
      }
      @EventListener() #hear(text: string) {
        log.push(text);
      }
    }
    await (await start([Shop, Clock])).publishEvent('hello');
    expect(log).to.eql([42, 'base', 'shop', 84, 'hello']);
  });

  it('reach the #private fields of a @Configurable object', async () => {
    @EnableSpringConfigured()
    class App {}
    @Configurable()
    class Ticket {
      @Autowired() #clock!: Clock;
      time() {
        return this.#clock.now;
      }
    }
    await using _ = await start([App, Clock]);
    expect(new Ticket().time()).to.equal(42);
  });
});
