import {
  declareInterfaces,
  DisposableBean,
  type FactoryBean,
  GenericApplicationContext,
  type ObjectProvider,
  type Ordered,
} from '@vernal/core';
import { expect } from 'chai';
import { args, define, failure, ref, start } from './support.js';

let constructed: string[] = [];
beforeEach(() => (constructed = []));

interface Store<T> {
  load(): T;
}
class Order {}
export class Customer {}
class OrderStore implements Store<Order> {
  constructor() {
    constructed.push('OrderStore');
  }
  load() {
    return new Order();
  }
}
class CustomerStore implements Store<Customer> {
  load() {
    return new Customer();
  }
}
class Orders implements FactoryBean<Order> {
  constructor() {
    constructed.push('Orders');
  }
  getObject() {
    return new Order();
  }
}
class Makers {
  static customer(): Customer {
    constructed.push('customer');
    return new Customer();
  }
}
class Checkout {
  constructor(readonly store: Store<Order>) {}
}

describe('looking beans up', () => {
  it('finds a bean by name, by class and by both', async () => {
    const context = await start({ store: { beanClass: OrderStore } });
    expect(context.getBean('store')).to.be.instanceOf(OrderStore).and.equal(context.getBean(OrderStore));
    expect(context.getBean('store', OrderStore)).to.equal(context.getBean('store'));
    const error = await failure(() => context.getBean('store', Order));
    expect(error.name).to.equal('BeanNotOfRequiredTypeException');
    expect(error.message).to.match(/'store'.* is a OrderStore, not of type Order\./);
  });

  it('suggests a name, and refuses what is neither a name nor a type', async () => {
    const context = await start({ orderStore: { beanClass: OrderStore } });
    expect(() => context.getBean('ordreStore')).to.throw("No bean is named 'ordreStore'. Did you mean 'orderStore'?");
    expect(() => context.getBean(undefined as any)).to.throw(
      "Expected a bean's name, a class or a typeToken, not undefined.",
    );
  });

  it('answers questions about types without creating a bean', async () => {
    const context = await start({
      store: { beanClass: OrderStore, lazyInit: true },
      order: { beanClass: Orders, lazyInit: true },
      customer: { beanClass: Makers, factoryMethod: 'customer', scope: 'prototype' },
    });
    expect(['store', 'order', '&order', 'customer'].map((name) => context.getType(name))).to.eql([
      OrderStore,
      Order,
      Orders,
      Customer,
    ]);
    expect([Order, Orders, Customer].map((type) => context.getBeanNamesForType(type))).to.eql([
      ['order'],
      ['&order'],
      ['customer'],
    ]);
    expect(context.getBeanNamesForType(Customer, { includeNonSingletons: false })).to.eql([]);
    expect([context.isTypeMatch('order', Order), context.isTypeMatch('order', Customer)]).to.eql([true, false]);
    expect(constructed).to.eql([]);
    expect([...context.getBeansOfType(Order).keys()]).to.eql(['order']);
    expect(constructed).to.eql(['Orders']);
  });

  it('passes arguments to a prototype', async () => {
    const context = await start({ checkout: { beanClass: Checkout, scope: 'prototype' } });
    const store = new OrderStore();
    expect(context.getBean(Checkout, [store]).store).to.equal(store);
    expect(context.getBeanProvider(Checkout).getObject(store).store).to.equal(store);
  });

  it('registers beans by class or supplier, and autowires by interface and type argument', async () => {
    await using context = new GenericApplicationContext();
    context.registerBean(Checkout);
    context.registerBean(CustomerStore);
    context.registerBean('orders', OrderStore, async () => new OrderStore());
    await context.refresh();
    expect(context.getBean<Checkout>('checkout').store).to.equal(context.getBean('orders'));
  });

  it('gives an ObjectProvider that looks up on demand, in order', async () => {
    class Rule implements Ordered {
      constructor(readonly order: number) {}
      getOrder() {
        return this.order;
      }
    }
    class Pricing {
      constructor(
        readonly rules: ObjectProvider<Rule>,
        readonly stores: ObjectProvider<Store<Order>>,
        readonly customers: ObjectProvider<Customer>,
      ) {}
    }
    const context = await start({
      pricing: { beanClass: Pricing, autowire: 'constructor' },
      late: { beanClass: Rule, constructorArgs: args('2') },
      early: { beanClass: Rule, constructorArgs: args('1') },
      store: { beanClass: OrderStore, scope: 'prototype' },
    });
    const { rules, stores, customers } = context.getBean(Pricing);
    expect(constructed).to.eql([]);
    expect(stores.getObject())
      .to.be.instanceOf(OrderStore)
      .and.not.equal(await stores.getObjectAsync());
    expect([...rules].map(({ order }) => order)).to.eql([1, 2]);
    expect(await rules.getAllAsync()).to.eql([...rules]);
    expect([rules.getIfUnique(), customers.getIfAvailable()]).to.eql([undefined, undefined]);
    expect(() => rules.getObject()).to.throw('2 beans are of type Rule');
    expect(() => customers.getObject()).to.throw('No bean is of type Customer');
  });

  it("falls back on a parent's beans, by name and by type, and hides those of the same name", async () => {
    const parent = await start({ store: { beanClass: OrderStore }, thing: { beanClass: Order } });
    const child = await start(
      { checkout: { beanClass: Checkout, autowire: 'constructor' }, thing: { beanClass: Customer } },
      { parent },
    );
    expect(child.getBean(Checkout).store).to.equal(parent.getBean('store')).and.equal(child.getBean(OrderStore));
    expect(child.getBean('thing')).to.be.instanceOf(Customer);
    expect([child.containsBean('store'), child.containsLocalBean('store'), parent.containsBean('checkout')]).to.eql([
      true,
      false,
      false,
    ]);
    expect(child.getBeanNamesForType(OrderStore, { includeAncestors: true })).to.eql(['store']);
    expect(child.getBeanNamesForType(Order, { includeAncestors: true })).to.eql([]);
  });

  it('puts overrides in the place of beans, by name or by type, and never builds the originals', async () => {
    const fake = { load: () => 'fake' };
    const beans = {
      store: { beanClass: OrderStore },
      checkout: { beanClass: Checkout, autowire: 'constructor' as const },
    };
    for (const overrides of [{ store: fake }, new Map([[OrderStore, fake]])]) {
      const context = await start(beans, { overrides });
      expect(context.getBean(Checkout).store).to.equal(fake).and.equal(context.getBean(OrderStore));
    }
    expect(constructed).to.eql([]);
    expect((await failure(start(beans, { overrides: { stroe: fake } }))).message).to.contain(
      "No bean is named 'stroe'",
    );
  });

  it('does not take everyday method names for callbacks, unless the interface is declared', async () => {
    const calls: string[] = [];
    class Shop {
      getOrder = (id: string) => calls.push(`getOrder ${id}`);
      getObject(key: string) {
        calls.push(`getObject ${key}`);
      }
      setEnvironment(name: string) {
        calls.push(`setEnvironment ${name}`);
      }
      start() {
        calls.push('start');
      }
      stop() {}
      isRunning() {
        return false;
      }
      destroy(id: string) {
        calls.push(`destroy ${id}`);
      }
    }
    class Declared {
      destroy() {
        calls.push('declared');
      }
    }
    declareInterfaces(Declared, DisposableBean);
    const context = await start({ a: { beanClass: Shop }, b: { beanClass: Shop }, declared: { beanClass: Declared } });
    expect([...context.getBeanProvider(Shop)]).to.eql([context.getBean('a'), context.getBean('b')]);
    await context.start();
    await context.close();
    expect(calls).to.eql(['declared']);
  });

  it('refuses a misspelt option, a lookup before refresh, and a forbidden override', () => {
    expect(() => new GenericApplicationContext({ classPath: [] } as any)).to.throw(
      "There is no option 'classPath'. Did you mean 'classpath'?",
    );
    expect(() => define({}).getBean('a')).to.throw('Await refresh() first.');
    const strict = define({ order: { beanClass: Order } }, { allowBeanDefinitionOverriding: false });
    expect(() => strict.registerBean(Order)).to.throw("Cannot register bean 'order': the name is taken");
  });

  it('keeps property paths inside the bean', async () => {
    for (const path of ['__proto__.polluted', 'store.constructor.name', 'store[__proto__]', 'store.load.x']) {
      const beans = {
        store: { beanClass: OrderStore },
        checkout: { beanClass: Checkout, constructorArgs: args(ref('store')), properties: [[path, 'x'] as const] },
      };
      expect((await failure(start(beans))).cause.name, path).to.match(/^(Invalid|NotWritable)PropertyException$/);
    }
  });
});
