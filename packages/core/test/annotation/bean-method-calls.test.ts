import { Bean, Component, Configuration, type FactoryBean, PostConstruct, Scope } from '@vernal/core';
import { expect } from 'chai';
import { errorOf, start, tick } from './support.js';

class Pool {
  constructor(readonly url = 'default') {}
}
class Orders {
  constructor(readonly pool: Pool) {}
}

describe('calls between @Bean methods', () => {
  it('give the singleton, and keep #private working', async () => {
    @Configuration()
    class Config {
      #calls = 0;
      early: Pool | undefined;
      @PostConstruct() init() {
        this.early = this.pool();
      }
      @Bean() orders(): Orders {
        return new Orders(this.pool());
      }
      @Bean() pool(): Pool {
        return new Pool(`call ${++this.#calls}`);
      }
    }
    const context = await start(Config);
    const [config, pool] = [context.getBean(Config), context.getBean(Pool)];
    expect([config.early, config.pool(), context.getBean(Orders).pool]).to.have.members([pool, pool, pool]);
    expect(pool.url).to.equal('call 1');
    expect(new Config().pool()).not.to.equal(pool);
  });

  it('give a promise of the singleton where the method is async', async () => {
    let calls = 0;
    @Configuration()
    class Config {
      @Bean() async both(): Promise<unknown[]> {
        await tick();
        return Promise.all([this.pool(), this.pool()]);
      }
      @Bean() async pool(): Promise<Pool> {
        calls++;
        await tick();
        return new Pool();
      }
    }
    const context = await start(Config);
    expect(context.getBean('both')).to.have.members([context.getBean(Pool), context.getBean(Pool)]);
    expect(calls).to.equal(1);
  });

  it("pass a prototype's arguments on", async () => {
    @Configuration()
    class Config {
      @Bean() @Scope('prototype') pool(url: string): Pool {
        return new Pool(url);
      }
      @Bean() urls(): string[] {
        return [this.pool('a').url, this.pool('b').url];
      }
    }
    expect((await start(Config)).getBean('urls')).to.eql(['a', 'b']);
  });

  it("share a FactoryBean's product", async () => {
    class PoolFactory implements FactoryBean<Pool> {
      getObject() {
        return new Pool();
      }
    }
    @Configuration()
    class Config {
      @Bean() orders(): Orders {
        return new Orders(this.pool().getObject());
      }
      @Bean() pool(): PoolFactory {
        return new PoolFactory();
      }
    }
    const context = await start(Config);
    expect(context.getBean(Orders).pool).to.equal(context.getBean(Pool));
  });

  it('are plain calls in lite mode', async () => {
    class Base {
      @Bean() pool(): Pool {
        return new Pool();
      }
      @Bean() orders(): Orders {
        return new Orders(this.pool());
      }
    }
    @Component()
    class Lite extends Base {}
    @Configuration({ proxyBeanMethods: false })
    class Unproxied extends Base {}
    for (const config of [Base, Lite, Unproxied]) {
      const context = await start(config);
      expect(context.getBean(Orders).pool).to.be.instanceOf(Pool).and.not.equal(context.getBean(Pool));
    }
  });

  it('report a circle, also after an await', async () => {
    @Configuration()
    class Sync {
      @Bean() hen(): object {
        return { egg: this.egg() };
      }
      @Bean() egg(): object {
        return { hen: this.hen() };
      }
    }
    @Configuration()
    class Async {
      @Bean() async hen(): Promise<object> {
        await tick();
        return { egg: await this.egg() };
      }
      @Bean() async egg(): Promise<object> {
        await tick();
        return { hen: await this.hen() };
      }
    }
    expect(await errorOf(start(Sync))).to.equal(
      "BeanCreationException: Cannot create bean 'hen' (bean-method-calls.test.ts), at its factory method 'hen': a bean that it needs failed.\n" +
        '  Path: hen → egg\n' +
        "Cannot create bean 'egg' (bean-method-calls.test.ts), at its factory method 'egg': These beans need each other in a ring: hen → egg → hen\n" +
        "  'hen' (bean-method-calls.test.ts) needs 'egg' for its factory method 'hen'\n" +
        "  'egg' (bean-method-calls.test.ts) needs 'hen' for its factory method 'egg'\n" +
        '  None can be constructed first. Inject one of them through a property or a field instead.',
    );
    expect(await errorOf(start(Async))).to.equal(
      "BeanCreationException: Cannot create bean 'hen' (bean-method-calls.test.ts), at its factory method 'hen': a bean that it needs failed.\n" +
        '  Path: hen → egg\n' +
        "Cannot create bean 'egg' (bean-method-calls.test.ts), at its factory method 'egg': These beans need each other in a ring: hen → egg → hen\n" +
        "  'hen' (bean-method-calls.test.ts) needs 'egg' for its factory method 'hen'\n" +
        "  'egg' (bean-method-calls.test.ts) needs 'hen' for its factory method 'egg'\n" +
        '  None can be constructed first. Inject one of them through a property or a field instead.',
    );
  });

  it('say what to do where a synchronous method would have to wait', async () => {
    class SlowPool extends Pool {
      @PostConstruct() async connect() {
        await tick();
      }
    }
    @Configuration()
    class Config {
      @Bean() orders(): Orders {
        return new Orders(this.pool());
      }
      @Bean() pool(): Pool {
        return new SlowPool();
      }
    }
    expect(await errorOf(start(Config))).to.equal(
      "BeanCreationException: Cannot create bean 'orders' (bean-method-calls.test.ts), at its factory method 'orders': A call to Config.pool() (bean-method-calls.test.ts) cannot wait for bean 'pool', whose creation is async. Take 'pool' as a parameter of the calling @Bean method, or make pool() async and await it.",
    );
  });
});
