import {
  Autowired,
  BeanDefinition,
  ClassPathXmlApplicationContext,
  Component,
  GenericApplicationContext,
  Qualifier,
  Scope,
} from '@vernal/core';
import { bindBeans, InversifyAnnotationBeanPostProcessor } from '@vernal/inversify';
import { expect } from 'chai';
import {
  Container,
  decorate,
  inject,
  injectable,
  LazyServiceIdentifier,
  multiInject,
  named,
  optional,
  postConstruct,
  preDestroy,
  tagged,
  unmanaged,
} from 'inversify';
import { Katana, Shuriken, type Weapon } from '../fixtures/armoury/weapons.js';
import { Horse, Rider } from '../fixtures/clan/members.js';
import { contextOf, failureOf, start } from '../support.js';

const WEAPON = Symbol('Weapon');
const hits = (weapons: Weapon[]) => weapons.map((each) => each.hit());

describe('@inject', () => {
  it('takes a class, a bean name, or the name of the declared interface', async () => {
    @injectable()
    class Ninja {
      @inject('katana') byName: unknown;
      @inject(new LazyServiceIdentifier(() => Katana)) lazily: unknown;
      bySetter: unknown;
      constructor(
        @inject(Katana) readonly byClass: unknown,
        @inject(WEAPON) readonly byInterface: Weapon,
      ) {}
      @inject(Symbol.for('katana')) set blade(value: unknown) {
        this.bySetter = value;
      }
    }
    const context = await start([Ninja, Katana]);
    expect(Object.values(context.getBean(Ninja))).to.have.ordered.members(Array(5).fill(context.getBean(Katana)));
  });

  it('takes a qualifier', async () => {
    @Qualifier('ranged')
    class Star extends Shuriken {}
    class Ninja {
      @inject('ranged') weapon!: Weapon;
    }
    expect((await start([Ninja, Katana, Star])).getBean(Ninja).weapon).to.be.instanceOf(Star);
  });

  it('finds a binding by its very symbol, and a bean of that name first', async () => {
    const [first, second] = [Symbol('port'), Symbol('port')];
    class Server {
      @inject(second) port!: number;
    }
    const container = new Container();
    container.bind(first).toConstantValue(1);
    container.bind(second).toConstantValue(2);
    expect((await start([Server], container)).getBean(Server).port).to.equal(2);
    const context = contextOf([Server], container);
    context.getBeanFactory().registerSingleton('port', 3);
    await context.refresh();
    expect(context.getBean(Server).port).to.equal(3);
  });

  it('does not let a misspelt name pass for the type', async () => {
    class Ninja {
      @inject('katna') weapon!: Weapon;
    }
    class Untyped {
      constructor(@inject('katna') readonly weapon: unknown) {}
    }
    const failure = await failureOf(start([Ninja, Katana]));
    expect(failure).to.include("property 'weapon'").and.include("Did you mean 'katana'?");
    expect(await failureOf(start([Untyped, Katana]))).to.include("No bean is named 'katna'. Did you mean 'katana'?");
  });

  it('refuses to choose between bindings', async () => {
    class Ninja {
      constructor(@inject(WEAPON) readonly weapon: Weapon) {}
    }
    const container = new Container();
    container.bind(WEAPON).to(Katana);
    container.bind(WEAPON).to(Shuriken);
    expect(await failureOf(start([Ninja], container)))
      .to.include("'ninja'")
      .and.include("2 bindings for 'Weapon'");
  });

  it("mixes with Vernal's annotations and with undecorated parameters, in a cycle", async () => {
    @Component('master')
    @injectable()
    class Master {
      @Autowired() star!: Shuriken;
      @inject('pupil') pupil!: { master: Master };
      constructor(readonly blade: Katana) {}
    }
    class Pupil {
      constructor(@inject(Master) readonly master: Master) {}
    }
    const master = (await start([Pupil, Master, Katana, Shuriken])).getBean(Master);
    expect(hits([master.blade, master.star])).to.eql(['cut', 'throw']);
    expect(master.pupil.master).to.equal(master);
  });

  it('works on a class that has no source', async () => {
    const Plain = new Function('return class Plain { constructor(...args) { this.args = args; } }')();
    decorate(inject(Katana), Plain, 0);
    decorate(multiInject('shuriken'), Plain, 1);
    const context = await start([Plain, Katana, Shuriken]);
    expect(context.getBean<any>('plain').args).to.eql([context.getBean(Katana), [context.getBean(Shuriken)]]);
  });
});

describe('what emitDecoratorMetadata wrote', () => {
  it('serves where nothing is declared, and gives way to type arguments', async () => {
    abstract class Rack<T> {
      item?: T;
    }
    class Blades extends Rack<Katana> {}
    class Stars extends Rack<Shuriken> {}
    class Typed {
      constructor(readonly rack: Rack<Shuriken>) {}
    }
    const Plain = new Function('return class Plain { constructor(rack) { this.rack = rack; } }')();
    for (const [c, emitted] of [
      [Typed, Rack],
      [Plain, Blades],
    ]) {
      (Reflect as any).defineMetadata('design:paramtypes', [emitted], c);
      decorate(injectable(), c);
    }
    const context = await start([Typed, Plain, Blades, Stars]);
    expect(context.getBean(Typed).rack).to.be.instanceOf(Stars);
    expect(context.getBean<any>('plain').rack).to.be.instanceOf(Blades);
  });
});

describe('InversifyAnnotationBeanPostProcessor, as a bean', () => {
  it('reads the decorators where annotations are off', async () => {
    await using context = new GenericApplicationContext();
    for (const c of [InversifyAnnotationBeanPostProcessor, Stable, Horse]) context.registerBean(c);
    await context.refresh();
    expect(context.getBean(Stable).horses).to.eql([context.getBean(Horse)]);
  });

  it('reads them once where annotations are on too', async () => {
    expect((await start([InversifyAnnotationBeanPostProcessor, Stable, Horse])).getBean(Stable).horses).to.have.length(
      1,
    );
  });

  class Stable {
    horses: Horse[] = [];
    @inject(Horse) set horse(horse: Horse) {
      this.horses.push(horse);
    }
  }
});

describe('@optional and @unmanaged', () => {
  it('leave out what is missing or unmanaged, and keep defaults', async () => {
    class Ninja {
      @inject('bow') @optional() bow: Weapon | string = 'none';
      @inject(Katana) @optional() blade?: Katana;
      @inject('spare') @optional() spare?: Weapon;
      constructor(
        @unmanaged() readonly own: Katana,
        @inject(Shuriken) @optional() readonly star: Shuriken,
        @inject('rank') @optional() readonly rank = 1,
      ) {}
    }
    const context = await start([Ninja, Katana]);
    const blade = context.getBean(Katana);
    const absent = { own: undefined, star: undefined, spare: undefined };
    expect({ ...context.getBean(Ninja) }).to.eql({ bow: 'none', blade, rank: 1, ...absent });
  });
});

describe('@named and @tagged', () => {
  it('choose a bean by its name, its qualifier or its <meta>', async () => {
    @Qualifier('ranged')
    class Star extends Shuriken {}
    class Ninja {
      @inject(WEAPON) @named('katana') byName!: Weapon;
      @inject(Shuriken) @named('ranged') byQualifier!: Weapon;
      @inject(WEAPON) @tagged('silent', true) byMeta!: Weapon;
      @inject('weapon') @named('katana') untyped: unknown;
      @inject(WEAPON) @named('bow') @optional() absent?: Weapon;
    }
    const context = contextOf([Ninja, Katana, Star]);
    const attributes = new Map([['silent', 'true']]);
    context.registerBeanDefinition('quiet', new BeanDefinition({ beanClass: Shuriken, attributes }));
    await context.refresh();
    const beans = ['katana', 'star', 'quiet', 'katana'].map((name) => context.getBean(name));
    expect(Object.values(context.getBean(Ninja))).to.have.ordered.members([...beans, undefined]);
  });

  it('choose a binding by its constraint', async () => {
    const secret = Symbol('secret');
    class Ninja {
      @inject('url') @named('db') db!: string;
      @inject('url') @named(secret) hidden!: string;
      @inject('url') @named(7) seventh!: string;
      @inject('url') @tagged('zone', 1) first!: string;
      @inject('url') @tagged('zone', '1') text!: string;
      @inject(Katana) @named('old') old!: Katana;
    }
    const container = new Container();
    container.bind('url').toConstantValue('a').whenNamed('db');
    container.bind('url').toConstantValue('b').whenNamed(secret);
    container.bind('url').toConstantValue('c').whenNamed(7);
    container.bind('url').toConstantValue('d').whenTagged('zone', 1);
    container.bind('url').toConstantValue('e').whenTagged('zone', '1');
    container
      .bind(Katana)
      .toConstantValue({ hit: () => 'rust' })
      .whenNamed('old');
    const { old, ...urls } = (await start([Ninja, Katana], container)).getBean(Ninja);
    expect([Object.values(urls).join(''), old.hit()]).to.eql(['abcde', 'rust']);
  });
});

describe('@multiInject', () => {
  it('gives the beans of a class or of the declared interface', async () => {
    class Armoury {
      @multiInject(Katana) blades!: unknown[];
      @multiInject('weapons') plural!: Weapon[];
      @multiInject(WEAPON) @named('shuriken') some!: Weapon[];
      @multiInject(Horse) none!: Horse[];
      constructor(@multiInject(WEAPON) readonly all: Weapon[]) {}
    }
    const { all, plural, blades, some, none } = (await start([Armoury, Katana, Shuriken])).getBean(Armoury);
    const expected = [['cut', 'throw'], ['cut', 'throw'], ['cut'], ['throw'], []];
    expect([all, plural, blades as Weapon[], some, none].map(hits)).to.eql(expected);
  });

  it('joins bindings and beans, each once', async () => {
    class Armoury {
      constructor(@multiInject(WEAPON) readonly all: Weapon[]) {}
    }
    const container = new Container();
    container.bind(WEAPON).toDynamicValue(async () => new Shuriken());
    container.bind(WEAPON).toService('katana');
    const context = contextOf([Armoury, Katana], container);
    bindBeans(context, container);
    await context.refresh();
    expect(hits(context.getBean(Armoury).all)).to.eql(['throw', 'cut']);
    expect(hits(await container.getAllAsync(WEAPON))).to.eql(['throw', 'cut']);
  });

  it('keeps groups of one type apart, and reports a group that nobody has', async () => {
    @Qualifier('ranged')
    class Star extends Shuriken {}
    class Armoury {
      @multiInject('ranged') ranged!: Weapon[];
      @multiInject('siege') @optional() siege!: Weapon[];
    }
    class Castle {
      @multiInject('siege') siege!: Weapon[];
    }
    class Untyped {
      @multiInject('siege') siege!: unknown[];
    }
    const { ranged, siege } = (await start([Armoury, Katana, Star])).getBean(Armoury);
    expect([hits(ranged), siege]).to.eql([['throw'], []]);
    expect(await failureOf(start([Castle, Katana]))).to.include("with @Qualifier('siege')");
    expect(await failureOf(start([Untyped])))
      .to.include("'untyped'")
      .and.include("No bean or binding is named 'siege'");
  });
});

describe('lifecycle, inheritance and scope', () => {
  it("awaits @postConstruct after injection and @preDestroy on close, a superclass's outermost", async () => {
    const log: string[] = [];
    class Guard {
      @inject('katana') blade!: Weapon;
      constructor(@inject('shuriken') readonly star: Weapon) {}
      @postConstruct() async wake() {
        await new Promise(setImmediate);
        log.push(`wake ${hits([this.blade, this.star])}`);
      }
      @preDestroy() sleep() {
        log.push('sleep');
      }
    }
    class Captain extends Guard {
      @postConstruct() afterPropertiesSet() {
        log.push('command');
      }
      @preDestroy() async report() {
        await new Promise(setImmediate);
        log.push('report');
      }
    }
    await (await start([Captain, Katana, Shuriken])).close();
    expect(log).to.eql(['wake cut,throw', 'command', 'report', 'sleep']);
  });

  it("does not apply a superclass's parameters to another constructor", async () => {
    class Guard {
      constructor(@inject('shuriken') readonly weapon: Weapon) {}
    }
    class Captain extends Guard {
      constructor(blade: Katana) {
        super(blade);
      }
    }
    expect((await start([Captain, Katana, Shuriken])).getBean(Captain).weapon.hit()).to.equal('cut');
  });

  it('makes a singleton unless the class or the definition says otherwise', async () => {
    @injectable('Transient')
    class Arrow {
      @inject(Horse) horse!: Horse;
    }
    @Scope('singleton')
    @injectable('Transient')
    class Bow {}
    const context = await start([Arrow, Bow, Horse]);
    expect(['horse', 'arrow', 'bow'].map((name) => context.isSingleton(name))).to.eql([true, false, true]);
    const arrows = Array.from({ length: 20 }, () => context.getBean(Arrow));
    expect([new Set(arrows).size, new Set(arrows.map(({ horse }) => horse))]).to.eql([
      20,
      new Set([context.getBean(Horse)]),
    ]);
  });
});

describe('with no set-up', () => {
  it('a scan finds the exported @injectable classes', async () => {
    const context = await start(['fixtures.clan']);
    expect(context.getBeanDefinitionNames().filter((name) => !name.startsWith('org.'))).to.eql(['horse', 'rider']);
    expect(context.getBean(Rider).horse).to.equal(context.getBean('horse'));
  });

  it('a scan leaves to Inversify what is still bound there', async () => {
    const container = new Container();
    container.bind(Horse).toSelf().inSingletonScope();
    expect((await start(['fixtures.clan'], container)).getBean(Rider).horse).to.equal(container.get(Horse));
  });

  it('XML beans are injected under <context:annotation-config>', async () => {
    const classpath = new URL('..', import.meta.url);
    await using context = await ClassPathXmlApplicationContext.create('fixtures/clan.xml', { classpath });
    expect(context.getBean(Rider).horse).to.equal(context.getBean('mare'));
  });
});
