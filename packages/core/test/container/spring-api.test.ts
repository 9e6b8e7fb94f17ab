import {
  AnnotationConfigApplicationContext,
  Autowired,
  Bean,
  BeanDefinition,
  Component,
  type Condition,
  Conditional,
  type ConditionContext,
  Configuration,
  createAnnotation,
  DefaultListableBeanFactory,
  GenericApplicationContext,
  type ObjectFactory,
  Order,
  RuntimeBeanReference,
  type Scope,
  typeToken,
} from '@vernal/core';
import { expect } from 'chai';
import { errorOf, start } from '../annotation/support.js';

class Clock {}
class Pair {
  constructor(
    readonly label: string,
    readonly count: number,
    readonly clock?: Clock,
  ) {}
}
abstract class Rule {}
@Order(2)
class Late extends Rule {}
@Order(1)
class Soon extends Rule {}

const Job = createAnnotation<{ at: string }>('Job');
interface Task {
  run(): void;
}
@Job({ at: 'night' })
class Backup implements Task {
  run() {}
}
@Configuration()
class Jobs {
  @Bean() backup(): Task {
    return new Backup();
  }
  @Bean() @Job({ at: 'noon' }) clock() {
    return new Clock();
  }
  @Bean() static hider() {
    return { postProcessAfterInitialization: (bean: unknown) => (bean instanceof Backup ? { run() {} } : bean) };
  }
}

describe("Spring's operations", () => {
  it('finds beans by an annotation on their factory method, or on a class that a proxy hides', async () => {
    const context = await start([Jobs, Late]);
    expect([...context.getBeansWithAnnotation(Job).keys()]).to.eql(['backup', 'clock']);
    const times = ['backup', 'clock', 'late'].map((name) => context.findAnnotationOnBean(name, Job)?.at);
    expect(times).to.eql(['night', 'noon', undefined]);
    expect(context.getBeanNamesForAnnotation(Component)).to.eql(['jobs']);
  });

  it('lists every bean as an Object', async () => {
    const context = await start([Clock, Late]);
    expect([...context.getBeansOfType(Object).keys()]).to.include.members(['clock', 'late']);
    expect(context.getBeanDefinitionCount()).to.equal(context.getBeanDefinitionNames().length);
  });

  it('creates and wires an object that it does not keep', async () => {
    class Visitor {
      @Autowired() factory!: ObjectFactory<Clock>;
      constructor(readonly clock: Clock) {}
    }
    const context = await start(Clock);
    const visitor = context.getAutowireCapableBeanFactory().createBean(Visitor);
    expect(visitor.clock).to.equal(context.getBean(Clock)).and.equal(visitor.factory.getObject());
    expect(context.getBeanNamesForType(Visitor)).to.eql([]);
  });

  it('gives a provider its streams, fallbacks and consumers', async () => {
    const context = await start([Late, Soon]);
    const [rules, clocks] = [context.getBeanProvider(Rule), context.getBeanProvider(Clock)];
    const [late, soon, spare] = [context.getBean(Late), context.getBean(Soon), new Clock()];
    expect(rules.stream()).to.have.ordered.members([late, soon]);
    expect(rules.orderedStream()).to.have.ordered.members([soon, late]);
    expect(rules.getIfUnique(() => spare)).to.equal(spare);
    expect(clocks.getIfAvailable(() => spare)).to.equal(spare);
    const used = [
      clocks.ifAvailable(() => 1),
      rules.ifUnique(() => 2),
      context.getBeanProvider(Late).ifUnique(() => 3),
    ];
    expect(used).to.eql([undefined, undefined, 3]);
  });

  it("answers to Spring's getters in a condition", async () => {
    class InEurope implements Condition {
      matches(context: ConditionContext) {
        return context.getEnvironment().getActiveProfiles().includes('eu') && !context.getRegistry().isAlias('a');
      }
    }
    @Conditional(InEurope)
    class Vat {}
    expect((await start(Vat, { profiles: 'us,eu' })).containsBean('vat')).to.equal(true);
    expect((await start(Vat, { profiles: 'us' })).containsBean('vat')).to.equal(false);
  });

  it('takes customizers, plain arguments, and functions for post-processors and listeners', async () => {
    const context = new GenericApplicationContext();
    const heard: unknown[] = [];
    const listener = (event: unknown) => heard.push(event);
    context.registerBean(Clock, (definition) => void (definition.scope = 'prototype'));
    context.registerBean(Pair, { constructorArgs: ['a', { value: '2' }, new RuntimeBeanReference('clock')] });
    context.addBeanFactoryPostProcessor((factory) => factory.registerAlias('pair', 'couple'));
    context.addApplicationListener(listener);
    await context.refresh();
    context.removeApplicationListener(listener);
    await context.publishEvent('unheard');
    expect(context.isPrototype('clock')).to.equal(true);
    expect(context.getBean('couple')).to.eql(new Pair('a', 2, new Clock()));
    expect(heard).to.have.length(1);
  });

  it('gives a scope an ObjectFactory', () => {
    const kept = new Map<string, unknown>();
    const scope: Scope = {
      get: (name, factory: ObjectFactory) => kept.get(name) ?? kept.set(name, factory.getObject()).get(name),
      remove: (name) => kept.delete(name),
      registerDestructionCallback() {},
    };
    const factory = new DefaultListableBeanFactory();
    factory.registerScope('job', scope);
    factory.registerBeanDefinition('clock', new BeanDefinition({ beanClass: Clock, scope: 'job' }));
    expect(factory.getBean('clock')).to.be.instanceOf(Clock).and.equal(kept.get('clock'));
  });

  describe('called as the compiler would not allow', () => {
    const define = (init: object) => (c: any) => c.registerBeanDefinition('a', new BeanDefinition(init));
    const calls: [call: (context: any) => unknown, message: string][] = [
      [define({ initMethodName: 'a' }), "no field 'initMethodName'. Did you mean 'initMethod'?"],
      [define({ primry: true }), "Did you mean 'primary'?"],
      [(c) => c.registerBeanDefinition('a', Clock), 'it needs a definition'],
      [(c) => c.registerBean(Pair, 'a', 2), '{ constructorArgs: [a, b] }'],
      [(c) => c.getBean(Clock, 'a', 2), 'Pass the arguments in an array'],
      [(c) => c.getBeanNamesForType('shop.Clock'), "write typeToken('shop.Clock')"],
      [(c) => c.getBeanNamesForType(Clock, false, false), 'Give the flags as an object'],
      [(c) => c.getBeanNamesForAnnotation('Job'), 'Expected an annotation itself'],
      [(c) => c.addApplicationListener({}), 'A listener is a function, or an object'],
      [(c) => c.getBeanFactory().addBeanPostProcessor(Clock), 'Pass an instance'],
      [() => typeToken(undefined as never), 'name it too'],
      [(c) => new AnnotationConfigApplicationContext([], { parent: Promise.resolve(c) as never }), 'Await it first'],
      [() => start(Clock, { overrides: [[Clock, {}]] as never }), 'Write new Map('],
      [() => start(Clock, { overrides: { clok: {} } }), "'overrides' has no bean to replace. No bean is named 'clok'"],
    ];
    for (const [call, message] of calls) {
      it(`says: ${message}`, async () => {
        const context = await start(Clock);
        expect(await errorOf(() => call(context))).to.include(message);
      });
    }
  });
});
