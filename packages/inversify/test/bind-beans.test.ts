import { Around, Aspect, EnableAspectJAutoProxy, type ProceedingJoinPoint } from '@vernal/aop';
import { Autowired, Bean, BeanDefinition, GenericApplicationContext, Lazy, Primary, Scope } from '@vernal/core';
import { bindBeans } from '@vernal/inversify';
import { expect } from 'chai';
import { Container } from 'inversify';
import { Katana, Shuriken, type Weapon } from './fixtures/armoury/weapons.js';
import { contextOf, failureOf, start } from './support.js';

class Tachi extends Katana {}

@Aspect()
class Shout {
  @Around('execution(* hit())')
  shout(call: ProceedingJoinPoint) {
    return `${call.proceed()}!`;
  }
}

describe('bindBeans', () => {
  let container: Container;
  beforeEach(() => {
    container = new Container();
  });

  it('binds by name, alias, class and superclass', async () => {
    const context = await start([Tachi]);
    context.registerAlias('tachi', 'blade');
    context.getBeanFactory().registerSingleton('port', 80);
    bindBeans(context, container);
    for (const id of ['tachi', 'blade', Tachi, Katana]) expect(container.get(id)).to.equal(context.getBean(Tachi));
    expect(container.get('port')).to.equal(80);
    expect(container.isBound(Object)).to.equal(false);
  });

  it('gives the advised bean', async () => {
    @EnableAspectJAutoProxy({ proxyTargetClass: true })
    class Config {}
    bindBeans(await start([Config, Shout, Katana]), container);
    expect([container.get(Katana).hit(), container.get<Weapon>('katana').hit()]).to.eql(['cut!', 'cut!']);
  });

  it('explains why an interface proxy cannot be had by its class', async () => {
    @EnableAspectJAutoProxy()
    class Config {}
    bindBeans(await start([Config, Shout, Katana]), container);
    expect(container.get<Weapon>('katana').hit()).to.equal('cut!');
    expect(() => container.get(Katana)).to.throw('proxyTargetClass');
  });

  it("keeps the bean's scope, laziness and destruction", async () => {
    const log: string[] = [];
    @Scope('prototype')
    class Arrow {}
    @Lazy()
    class Bow {
      afterPropertiesSet = () => log.push('made');
      [Symbol.dispose] = () => log.push('destroyed');
    }
    container = new Container({ defaultScope: 'Singleton' });
    const context = await start([Arrow, Bow]);
    bindBeans(context, container);
    expect(log).to.eql([]);
    expect(container.get(Arrow)).not.to.equal(container.get(Arrow));
    expect(container.get(Bow)).to.equal(container.get('bow'));
    await container.unbindAllAsync();
    expect(log).to.eql(['made']);
    await context.close();
    expect(log).to.eql(['made', 'destroyed']);
  });

  it('gives all beans of a class, or one by name, or the primary', async () => {
    bindBeans(await start([Katana, Tachi]), container);
    expect(container.getAll(Katana).map((each) => each.constructor)).to.eql([Katana, Tachi]);
    expect(container.get(Katana, { name: 'tachi' })).to.be.instanceOf(Tachi);
    expect(() => container.get(Katana)).to.throw('Ambiguous');

    @Primary()
    class Best extends Katana {}
    container = new Container();
    bindBeans(await start([Katana, Best]), container);
    expect(container.get(Katana)).to.be.instanceOf(Best);
    expect(container.get(Katana, { name: 'katana' }).constructor).to.equal(Katana);
  });

  it('gives an async bean to getAsync, and to get once it exists', async () => {
    let made = 0;
    class Forge {
      @Bean() @Lazy() async blade(): Promise<Katana> {
        made++;
        return new Katana();
      }
      @Bean() @Scope('prototype') async star(): Promise<Shuriken> {
        return new Shuriken();
      }
    }
    bindBeans(await start([Forge]), container);
    expect(await container.getAsync(Katana)).to.equal(container.get('blade'));
    expect(made).to.equal(1);
    expect(await container.getAsync(Shuriken))
      .to.be.instanceOf(Shuriken)
      .and.not.equal(await container.getAsync('star'));
  });

  it('leaves alone what is bound already, and so may be called twice', async () => {
    container.bind('katana').toConstantValue('mine');
    const context = await start([Katana]);
    bindBeans(context, container);
    bindBeans(context, container);
    expect([container.get('katana'), container.get(Katana)]).to.eql(['mine', context.getBean(Katana)]);
  });

  it('skips templates, and reports a missing class only when its bean is asked for', async () => {
    await using context = new GenericApplicationContext();
    context.registerBeanDefinition('template', new BeanDefinition({ abstract: true }));
    context.registerBeanDefinition('ghost', new BeanDefinition({ className: 'no.Such', lazyInit: true }));
    await context.refresh();
    bindBeans(context, container);
    expect(container.isBound('template')).to.equal(false);
    expect(() => container.get('ghost')).to.throw('no.Such');
  });

  it("binds a parent context's beans too", async () => {
    bindBeans(await start([], undefined, { parent: await start([Katana]) }), container);
    expect(container.get(Katana)).to.equal(container.get('katana'));
  });

  it("says that a context is closed, until another's beans take the place", async () => {
    const first = await start([Katana]);
    bindBeans(first, container);
    await first.close();
    expect(() => container.get(Katana)).to.throw('The context is closed.');
    const second = await start([Katana]);
    bindBeans(second, container);
    expect(container.get(Katana)).to.equal(second.getBean(Katana));
  });

  it('refuses a context that was not awaited', async () => {
    const pending = start([]);
    expect(() => bindBeans(pending as never, container)).to.throw('await it');
    await pending;
  });
});

describe('both ways at once', () => {
  let container: Container;
  beforeEach(() => {
    container = new Container();
  });

  async function bridged(...classes: Parameters<typeof contextOf>[0]) {
    const context = contextOf(classes, container);
    bindBeans(context, container);
    await context.refresh();
    return context;
  }

  class Dojo {
    constructor(readonly weapon: Weapon) {}
  }

  it('lets a bean need a binding that needs a later bean', async () => {
    class School {
      @Autowired({ name: 'master' }) master!: { weapon: Weapon };
    }
    container.bind('master').toResolvedValue((weapon: Katana) => ({ weapon }), [Katana]);
    const context = await bridged(School, Katana);
    expect(context.getBean(School).master.weapon).to.equal(context.getBean(Katana));
  });

  it('does not offer a bean twice', async () => {
    container.bind(Symbol('Weapon')).toService('tachi');
    const context = await bridged(Dojo, Tachi);
    expect(context.getBean(Dojo).weapon).to.equal(context.getBean('Weapon'));
    expect(context.getBeanNamesForType(Katana, { includeAncestors: true })).to.eql(['tachi']);
    expect(context.containsBean('katana')).to.equal(false);
  });

  it('fails on a name that neither side has', async () => {
    const context = await bridged(Katana);
    expect(() => context.getBean('sword')).to.throw("No bean is named 'sword'");
    expect(() => container.get('sword')).to.throw('No bindings found for service: "sword"');
    context.removeBeanDefinition('katana');
    expect(() => context.getBean('katana')).to.throw("No bean is named 'katana'");
    expect(() => container.get('katana')).to.throw("No bean is named 'katana'");
  });

  it('reports a ring of constructors through both', async () => {
    container.bind('Weapon').toResolvedValue((dojo: Dojo) => dojo, [Dojo]);
    expect(await failureOf(bridged(Dojo)))
      .to.include('BeanCurrentlyInCreationException')
      .and.include('dojo');
  });

  it('reports such a ring when it closes after an await', async () => {
    container.bind('Weapon').toDynamicValue(async (inversify) => {
      await new Promise(setImmediate);
      return inversify.getAsync(Dojo);
    });
    expect(await failureOf(bridged(Dojo))).to.include('BeanCurrentlyInCreationException');
  });

  it('resolves a ring with a field in it', async () => {
    class School {
      @Autowired({ name: 'master' }) master!: { school: School };
    }
    container.bind('master').toResolvedValue((school: School) => ({ school }), [School]);
    const school = (await bridged(School)).getBean(School);
    expect(school.master.school).to.equal(school);
  });
});
