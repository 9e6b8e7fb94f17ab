import { Autowired, BeanIsAsyncException, ClassPathXmlApplicationContext, Lazy, Scope, typeToken } from '@vernal/core';
import { InversifyBeanFactory } from '@vernal/inversify';
import { expect } from 'chai';
import { Container } from 'inversify';
import { Katana, Shuriken, type Weapon } from './fixtures/armoury/weapons.js';
import { contextOf, failureOf, start } from './support.js';

class Samurai {
  constructor(readonly weapon: Weapon) {}
}

describe('an Inversify container as a parent', () => {
  let container: Container;
  beforeEach(() => {
    container = new Container();
  });

  it('names a binding after its string, symbol or class', async () => {
    container.bind('url').toConstantValue('db://shop');
    container.bind(Symbol('Weapon')).to(Shuriken);
    container.bind(Katana).toSelf();
    const context = await start([], container);
    expect(context.getBean('url')).to.equal('db://shop');
    expect(context.getBean('Weapon')).to.be.instanceOf(Shuriken);
    expect(context.getBean('katana')).to.be.instanceOf(Katana);
    expect(context.getType('Weapon')).to.equal(Shuriken);
  });

  it('keeps identifiers of the same text apart', async () => {
    container.bind(Katana).toSelf();
    container.bind('katana').toConstantValue('a string');
    const context = await start([], container);
    expect(context.getBean('katana')).to.equal('a string');
    expect(context.getBean(Katana)).to.be.instanceOf(Katana);
  });

  it('gives XML its references', async () => {
    container.bind('weapon').to(Katana).whenNamed('long');
    container.bind('weapon').to(Shuriken).whenNamed('short');
    await using context = await ClassPathXmlApplicationContext.create('fixtures/references.xml', {
      classpath: import.meta.dirname,
      parent: new InversifyBeanFactory(container),
    });
    expect(context.getBean<Weapon[]>('weapons').map((each) => each.hit())).to.eql(['throw', 'cut']);
  });

  it('leaves scopes and destruction to Inversify', async () => {
    const destroyed: unknown[] = [];
    container
      .bind(Katana)
      .toSelf()
      .inSingletonScope()
      .onDeactivation((each) => void destroyed.push(each));
    container.bind(Shuriken).toSelf();
    const context = await start([], container);
    expect(context.getBean(Katana)).to.equal(container.get(Katana));
    expect(context.getBean(Shuriken)).not.to.equal(context.getBean(Shuriken));
    expect([context.isSingleton('katana'), context.isPrototype('shuriken')]).to.eql([true, true]);
    await context.close();
    expect(destroyed).to.eql([]);
  });

  it('gives each prototype a transient of its own, however often it is made', async () => {
    @Scope('prototype')
    class Ronin {
      constructor(readonly weapon: Katana) {}
    }
    container.bind(Katana).toSelf();
    const context = await start([Ronin], container);
    expect(new Set(Array.from({ length: 50 }, () => context.getBean(Ronin).weapon)).size).to.equal(50);
  });

  it('is found by an interface that the bound class or constant implements', async () => {
    container.bind('blade').to(Katana);
    expect((await start([Samurai], container)).getBean(Samurai).weapon).to.be.instanceOf(Katana);
    container.rebind('blade').toConstantValue(new Shuriken());
    const context = await start([Samurai], container);
    expect(context.getBean(Samurai).weapon).to.be.instanceOf(Shuriken);
    expect(context.getBean(typeToken('fixtures.armoury.Weapon'))).to.be.instanceOf(Shuriken);
  });

  it("prefers the bindings under a type's own identifier", async () => {
    class Tachi extends Katana {}
    container.bind(Katana).toSelf();
    container.bind(Tachi).toSelf();
    container.bind(Symbol.for('Weapon')).toDynamicValue(() => ({ hit: () => 'punch' }));
    const context = await start([Samurai], container);
    expect(context.getBean(Katana).constructor).to.equal(Katana);
    expect(context.getBean(Samurai).weapon.hit()).to.equal('punch');
  });

  it('does not take a class for an interface because of its identifier alone', async () => {
    container.bind('Weapon').to(class Toy {});
    expect(await failureOf(start([Samurai], container))).to.include('No bean is of type Weapon');
  });

  it('fills a collection from both sides', async () => {
    class Armoury {
      constructor(readonly weapons: Weapon[]) {}
    }
    container.bind('Weapon').to(Shuriken);
    container.bind('Weapon').toConstantValue({ hit: () => 'punch' });
    const context = await start([Armoury, Katana], container);
    expect(context.getBean(Armoury).weapons.map((each) => each.hit())).to.eql(['cut', 'throw', 'punch']);
    expect(() => context.getBean('Weapon')).to.throw("2 bindings for 'Weapon'. Ask for one of: Weapon#0, Weapon#1.");
    expect(context.getBean<Weapon>('Weapon#1').hit()).to.equal('punch');
  });

  it('is hidden by a bean of the same name', async () => {
    container.bind(Katana).toSelf().inSingletonScope();
    const context = await start([Katana, Samurai], container);
    expect(context.getBean(Samurai).weapon).to.be.instanceOf(Katana).and.not.equal(container.get(Katana));
  });

  it('awaits an async binding', async () => {
    class Dojo {
      @Autowired({ name: 'blade' }) blade: unknown;
    }
    container.bind('blade').toDynamicValue(async () => new Katana());
    const context = await start([Dojo], container);
    expect(context.getBean(Dojo).blade).to.be.instanceOf(Katana);
    expect(await context.getBeanAsync('blade')).to.be.instanceOf(Katana);
    expect(() => context.getBean('blade')).to.throw(BeanIsAsyncException, "'blade' is asynchronous. Use getBeanAsync.");
  });

  it('creates nothing to answer a question', async () => {
    container = new Container({ autobind: true });
    container.bind(Katana).toDynamicValue(() => expect.fail('created'));
    const context = await start([], container);
    expect(context.getBeanNamesForType(Katana, { includeAncestors: true })).to.eql(['katana']);
    expect(context.getBeanNamesForType(Shuriken, { includeAncestors: true })).to.eql([]);
    expect(container.isCurrentBound(Shuriken)).to.equal(false);
  });

  it("follows later bindings, snapshots, toService and the container's parent", async () => {
    @Lazy()
    class Late extends Samurai {}
    const child = new Container({ parent: container });
    const context = await start([Late], child);
    child.snapshot();
    child.bind('passing').toConstantValue(1);
    expect(context.containsBean('passing')).to.equal(true);
    child.restore();
    expect(context.containsBean('passing')).to.equal(false);
    container.bind(Katana).toSelf().inSingletonScope();
    child.bind('blade').toService(Katana);
    expect(context.getBean(Late).weapon).to.equal(context.getBean('blade'));
    expect(context.isSingleton('blade')).to.equal(true);
  });

  it('serves a grandchild', async () => {
    container.bind('blade').to(Katana);
    const context = await start([Samurai], undefined, { parent: await start([], container) });
    expect(context.getBean(Samurai).weapon).to.be.instanceOf(Katana);
  });

  it("passes on a binding's failure, with the bean that needed it", async () => {
    container.bind('Weapon').toDynamicValue(() => Promise.reject(new Error('The forge is cold.')));
    expect(await failureOf(start([Samurai], container)))
      .to.include("'samurai'")
      .and.include('The forge is cold.');
  });

  it('refuses what it cannot do', async () => {
    container.bind('blade').to(Katana);
    const context = contextOf([], container);
    await context.refresh();
    expect(() => context.getBean('blade', [1])).to.throw('takes no arguments');
    expect(() => context.getBean('sword')).to.throw("No bean is named 'sword'");
    expect(() => new InversifyBeanFactory(container).getBean('blades')).to.throw("Did you mean 'blade'?");
    expect(() => new InversifyBeanFactory({} as Container)).to.throw('Expected a Container of Inversify 8');
  });
});
