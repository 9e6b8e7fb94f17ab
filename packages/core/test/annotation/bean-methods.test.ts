import {
  Autowired,
  Bean,
  type BeanFactoryPostProcessor,
  type BeanPostProcessor,
  type ConfigurableListableBeanFactory,
  Configuration,
  DependsOn,
  Description,
  Lazy,
  Primary,
  Scope,
  Value,
} from '@vernal/core';
import { expect } from 'chai';
import { beanNames, errorOf, start, tick } from './support.js';

class Pool {
  constructor(readonly url = 'default') {}
}
class Orders {
  constructor(readonly pool: Pool) {}
}

describe('@Bean', () => {
  it('names a bean after its method, or as it says, with aliases', async () => {
    @Configuration()
    class Config {
      @Bean() @Description('The main pool') pool(): Pool {
        return new Pool();
      }
      @Bean(['replica', 'readOnly']) second(): Pool {
        return new Pool('replica');
      }
    }
    expect(await beanNames(Config)).to.eql(['config', 'pool', 'replica']);
    const context = await start(Config);
    expect(context.getBean<Pool>('readOnly').url).to.equal('replica');
    expect(context.getBeanDefinition('pool').description).to.equal('The main pool');
  });

  it('injects parameters, and awaits async methods in dependency order', async () => {
    @Configuration()
    class Config {
      @Bean() orders(pool: Pool): Orders {
        return new Orders(pool);
      }
      @Bean() @Primary() async main(url: Value<string, '${url}'>): Promise<Pool> {
        await tick();
        return new Pool(url);
      }
      @Bean() pool(): Pool {
        return new Pool();
      }
    }
    expect((await start(Config, { properties: { url: 'pg://' } })).getBean(Orders).pool.url).to.equal('pg://');
  });

  it('knows the type of a method that declares none and returns new', async () => {
    class Shop {
      constructor(readonly orders: Orders) {}
    }
    @Configuration()
    class Config {
      @Bean() orders(pool: Pool) {
        return new Orders(pool);
      }
      @Bean() async pool() {
        const pool = new Pool('inferred');
        await tick();
        return pool;
      }
    }
    expect((await start([Shop, Config])).getBean(Shop).orders.pool.url).to.equal('inferred');
  });

  it('takes a stated type where none is declared', async () => {
    const connect = () => new Pool('stated');
    @Configuration()
    class Config {
      @Bean({ type: Pool }) pool() {
        return connect();
      }
    }
    expect((await start([Orders, Config])).getBean(Orders).pool.url).to.equal('stated');
  });

  it('uses the longest overload that can be satisfied', async () => {
    @Configuration()
    class Config {
      label(): string;
      label(pool: Pool): string;
      @Bean() label(pool?: Pool): string {
        return pool?.url ?? 'none';
      }
    }
    expect((await start([Config, Pool])).getBean('label')).to.equal('default');
    expect((await start(Config)).getBean('label')).to.equal('none');
  });

  it('infers close() as the destroy method, unless told not to', async () => {
    const closed: string[] = [];
    const closeable = (name: string) => ({ close: () => closed.push(name), end: () => closed.push(`${name} end`) });
    @Configuration()
    class Config {
      @Bean() inferred(): object {
        return closeable('inferred');
      }
      @Bean({ destroyMethod: '' }) kept(): object {
        return closeable('kept');
      }
      @Bean({ destroyMethod: 'end' }) named(): object {
        return closeable('named');
      }
    }
    await (await start(Config)).close();
    expect(closed).to.eql(['named end', 'inferred']);
  });

  it('follows @DependsOn, and @Lazy on the class unless the method says otherwise', async () => {
    const made: string[] = [];
    @Configuration()
    @Lazy()
    class Config {
      @Bean() @Lazy(false) @DependsOn('schema') eager(): number {
        return made.push('eager');
      }
      @Bean() lazy(): number {
        return made.push('lazy');
      }
      @Bean() schema(): number {
        return made.push('schema');
      }
    }
    await start(Config);
    expect(made).to.eql(['schema', 'eager']);
  });

  it('calls a static method without creating its class, as a post-processor needs', async () => {
    const seen: string[] = [];
    @Configuration()
    class Config {
      @Value('${url}') url!: string;
      @Bean() static lazyPool(): BeanFactoryPostProcessor {
        return {
          postProcessBeanFactory: (factory: ConfigurableListableBeanFactory) => {
            factory.getBeanDefinition('pool').lazyInit = true;
          },
        };
      }
      @Bean() static watcher(): BeanPostProcessor {
        return { postProcessAfterInitialization: (_, name) => void seen.push(name) };
      }
      @Bean() pool(): Pool {
        return new Pool(this.url);
      }
    }
    const context = await start(Config, { properties: { url: 'pg://' } });
    expect(seen).to.eql(['config']);
    expect(context.getBean(Pool).url).to.equal('pg://');
  });

  it("is inherited, and an override is called in the method's place", async () => {
    abstract class Base {
      @Bean() pool(): Pool {
        return new Pool('base');
      }
      @Bean() orders(): Orders {
        return new Orders(this.pool());
      }
    }
    @Configuration()
    class Config extends Base {
      override pool(): Pool {
        return new Pool(`over ${super.pool().url}`);
      }
    }
    const context = await start(Config);
    expect(context.getBean(Orders).pool).to.equal(context.getBean(Pool));
    expect(context.getBean(Pool).url).to.equal('over base');
  });

  it("may fill its own class's field", async () => {
    @Configuration()
    class Config {
      @Autowired() own!: Pool;
      @Bean() pool(): Pool {
        return new Pool();
      }
    }
    const context = await start(Config);
    expect(context.getBean(Config).own).to.equal(context.getBean(Pool));
  });

  it('is replaced by a later class, unless overriding is off', async () => {
    @Configuration()
    class Main {
      @Bean() pool(): Pool {
        return new Pool('main');
      }
    }
    @Configuration()
    class Test {
      @Bean() pool(): Pool {
        return new Pool('test');
      }
    }
    expect((await start([Main, Test])).getBean(Pool).url).to.equal('test');
    expect(await errorOf(start([Main, Test], { allowBeanDefinitionOverriding: false }))).to.equal(
      "BeanDefinitionOverrideException: Cannot register bean 'pool' (bean-methods.test.ts): the name is taken at bean-methods.test.ts. Rename one of them, or set allowBeanDefinitionOverriding.",
    );
  });
});

describe('@Scope with a proxy mode', () => {
  it("gives a singleton the current scope's instance on each call", async () => {
    let current = new Map<string, unknown>();
    let made = 0;
    interface Counter {
      id(): number;
    }
    @Scope({ value: 'visit', proxyMode: 'targetClass' })
    class Cart {
      #id = ++made;
      id() {
        return this.#id;
      }
    }
    @Configuration()
    class Config {
      @Bean() static scopes(): BeanFactoryPostProcessor {
        return {
          postProcessBeanFactory: (factory) =>
            factory.registerScope(
              'visit',
              mapScope(() => current),
            ),
        };
      }
      @Bean() @Scope({ value: 'prototype', proxyMode: 'interfaces' }) counter(): Counter {
        const id = ++made;
        return { id: () => id };
      }
    }
    class Shop {
      constructor(
        readonly cart: Cart,
        readonly counter: Counter,
      ) {}
    }
    const { cart, counter } = (await start([Shop, Cart, Config])).getBean(Shop);
    expect(cart).to.be.instanceOf(Cart);
    expect([made, cart.id(), cart.id()]).to.eql([0, 1, 1]);
    current = new Map();
    expect([cart.id(), counter.id(), counter.id()]).to.eql([2, 3, 4]);
  });
});

function mapScope(current: () => Map<string, unknown>): Scope {
  return {
    get(name, create) {
      if (!current().has(name)) current().set(name, create());
      return current().get(name);
    },
    remove: (name) => current().delete(name),
    registerDestructionCallback() {},
  };
}
