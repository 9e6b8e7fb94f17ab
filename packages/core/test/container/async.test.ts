import { AsyncLocalStorage } from 'node:async_hooks';
import { type BeanFactory, type FactoryBean, ManagedCollection, type Scope } from '@vernal/core';
import { expect } from 'chai';
import { args, define, failure, gate, ref, rootCause, start, tick } from './support.js';

class Link {
  next?: unknown;
  constructor(readonly given?: unknown) {}
}

describe('async creation', () => {
  it('creates a singleton once under concurrent lookups, through aliases and collections too', async () => {
    let made = 0;
    const context = define({
      slow: { instanceSupplier: () => tick().then(() => ({ number: ++made })), lazyInit: true },
      holder: { beanClass: Link, constructorArgs: args(new ManagedCollection('list', [ref('alias')])), lazyInit: true },
    });
    context.registerAlias('slow', 'alias');
    await context.refresh();
    const [direct, aliased, holder] = await Promise.all(
      ['slow', 'alias', 'holder'].map((name) => context.getBeanAsync<any>(name)),
    );
    expect(made).to.equal(1);
    expect(aliased).to.equal(direct);
    expect(holder.given[0]).to.equal(direct);
  });

  it('tells getBean to use getBeanAsync, naming the bean that waits, and still creates it only once', async () => {
    let made = 0;
    const context = await start({
      slow: { instanceSupplier: async () => ({ number: ++made }), lazyInit: true },
      user: { beanClass: Link, constructorArgs: args(ref('slow')), lazyInit: true },
    });
    const error = await failure(() => context.getBean('user'));
    expect(error.name).to.equal('BeanIsAsyncException');
    expect(error.message).to.contain("bean 'slow'").and.contain('getBeanAsync');
    expect((await context.getBeanAsync<Link>('user')).given).to.eql({ number: 1 });
    expect(context.getBean<Link>('user').given).to.eql({ number: 1 });
  });

  it('reports the failure of a creation that getBean had to leave', async () => {
    const context = await start({
      slow: { instanceSupplier: () => Promise.reject(new Error('down')), lazyInit: true },
    });
    expect(() => context.getBean('slow')).to.throw('getBeanAsync');
    await tick();
    expect(context.warnings).to.eql(['A bean that getBean could not wait for has failed.']);
  });

  it("does not deadlock when a bean's own code awaits a bean that needs it", async () => {
    class Eager {
      factory!: BeanFactory;
      found?: Link;
      setBeanFactory(factory: BeanFactory) {
        this.factory = factory;
      }
      async afterPropertiesSet() {
        await tick();
        this.found = await this.factory.getBeanAsync<Link>('other');
      }
    }
    const context = await start({
      eager: { beanClass: Eager },
      other: { beanClass: Link, constructorArgs: args(ref('eager')) },
    });
    expect(context.getBean(Eager).found!.given).to.equal(context.getBean(Eager));
  });

  it('awaits an async FactoryBean at start-up, once, so that getBean can give its product', async () => {
    let made = 0;
    class Links implements FactoryBean<Link> {
      async getObject() {
        await tick();
        return new Link(++made);
      }
    }
    const context = await start({ link: { beanClass: Links } });
    expect(context.getBean(Link).given).to.equal(1);
    expect(context.getBean('&link')).to.be.instanceOf(Links);
  });

  it('resolves a cycle through a FactoryBean only after the factory has its properties', async () => {
    class Wrapping implements FactoryBean<Link> {
      target?: unknown;
      getObject() {
        return new Link(this.target);
      }
    }
    const context = await start({
      wrapper: { beanClass: Wrapping, properties: { target: ref('target') } },
      target: { beanClass: Link, properties: { next: ref('wrapper') } },
    });
    expect(context.getBean<Link>('wrapper').given).to.equal(context.getBean('target'));
    expect(context.getBean<Link>('target').next).to.equal(context.getBean('wrapper'));
  });

  it('keeps each waiting lookup in its own async context, and shares an async scoped bean within it', async () => {
    const storage = new AsyncLocalStorage<Map<string, unknown>>();
    const scope: Scope = {
      get(name, create) {
        const beans = storage.getStore()!;
        if (!beans.has(name)) beans.set(name, create());
        return beans.get(name);
      },
      remove: (name) => storage.getStore()!.delete(name),
      registerDestructionCallback() {},
    };
    const { passed, open } = gate();
    const context = define({
      shared: { instanceSupplier: () => passed.then(() => ({})), lazyInit: true },
      user: { instanceSupplier: async () => ({ id: storage.getStore()!.get('id') }), scope: 'request' },
      task: { beanClass: Link, scope: 'prototype', dependsOn: ['shared'], constructorArgs: args(ref('user')) },
    });
    context.getBeanFactory().registerScope('request', scope);
    await context.refresh();
    const requests = [1, 2].map((id) =>
      storage.run(new Map([['id', id]]), () =>
        Promise.all([context.getBeanAsync<Link>('task'), context.getBeanAsync<Link>('task')]),
      ),
    );
    open();
    const [first, second] = await Promise.all(requests);
    expect([first![0].given, second![0].given]).to.eql([{ id: 1 }, { id: 2 }]);
    expect(first![1].given).to.equal(first![0].given);
  });

  describe('a chain of 10,000 dependencies', () => {
    const chain = (last: object, each: object = {}) =>
      Object.fromEntries(
        Array.from({ length: 10_000 }, (_, index) => [
          `n${index}`,
          { beanClass: Link, ...each, ...(index === 9_999 ? last : { properties: { next: ref(`n${index + 1}`) } }) },
        ]),
      );

    it('starts and closes, dependents first', async () => {
      const destroyed: string[] = [];
      const context = define(chain({}));
      context
        .getBeanFactory()
        .addBeanPostProcessor({ postProcessBeforeDestruction: (_, name) => void destroyed.push(name) });
      await context.refresh();
      await context.close();
      expect(destroyed).to.eql(Array.from({ length: 10_000 }, (_, index) => `n${index}`));
    });

    it('may be a ring', async () => {
      const context = await start(chain({ properties: { next: ref('n0') } }));
      expect(context.getBean<Link>('n9999').next).to.equal(context.getBean('n0'));
      await context.close();
    });

    it('may be of prototypes, again and again', async () => {
      const context = await start(chain({}, { scope: 'prototype' }));
      expect(context.getBean<Link>('n0').next).not.to.equal(context.getBean<Link>('n0').next);
    });

    it('fails with a short message that shows both ends of the path', async () => {
      const error = await failure(start(chain({ properties: { next: ref('ghost') } })));
      expect(error.message).to.contain(
        'Path: n0 → n1 → n2 → n3 → n4 → n5 → (9989 more) → n9995 → n9996 → n9997 → n9998 → n9999 → ghost',
      );
      expect(rootCause(error).name).to.equal('NoSuchBeanDefinitionException');
    });
  });
});
