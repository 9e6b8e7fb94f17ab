import { AnnotationConfigApplicationContext, BeanDefinition, ConfigurationClassPostProcessor } from '@vernal/core';
import type { ConfigurableListableBeanFactory } from '@vernal/core';
import { expect } from 'chai';
import { args, define, ref, start } from './support.js';

class Engine {}
class Wheel {}
class Workshop {
  build(): Engine {
    return new Engine();
  }
}

describe('what the container has worked out', () => {
  it('takes in an object that is registered later', async () => {
    const context = await start({ first: { beanClass: Engine } });
    expect(context.getBeanNamesForType(Engine)).to.eql(['first']);
    context.getBeanFactory().registerSingleton('second', new Engine());
    expect(context.getBeanNamesForType(Engine)).to.eql(['first', 'second']);
  });

  it('learns the type of a bean from a factory that is registered later', async () => {
    const context = await start({ engine: { factoryBean: 'workshop', factoryMethod: 'build', lazyInit: true } });
    expect(context.getBeanNamesForType(Engine)).to.eql([]);
    context.getBeanFactory().registerSingleton('workshop', new Workshop());
    expect(context.getBeanNamesForType(Engine)).to.eql(['engine']);
  });

  it('gives way to a definition that is changed before refresh()', async () => {
    const context = define({ part: { beanClass: Engine } });
    expect(context.getBeanFactory().getType('part')).to.equal(Engine);
    context.getBeanDefinition('part').beanClass = Wheel;
    await context.refresh();
    expect(context.getBean('part')).to.be.instanceOf(Wheel);
  });

  it("gives way to a change by a subclass of one of Vernal's processors", async () => {
    class Changing extends ConfigurationClassPostProcessor {
      override async postProcessBeanFactory(factory: ConfigurableListableBeanFactory) {
        factory.getBeanDefinition('part').beanClass = Wheel;
      }
    }
    const context = new AnnotationConfigApplicationContext();
    context.registerBeanDefinition('part', new BeanDefinition({ beanClass: Engine }));
    context.addBeanFactoryPostProcessor(new Changing());
    await context.refresh();
    expect(context.getBean('part')).to.be.instanceOf(Wheel);
  });
});

describe('a bean that many others need', () => {
  for (const count of [2, 16, 17, 40]) {
    it(`lists each of ${count} once, and outlives them`, async () => {
      const closed: string[] = [];
      class Part {
        constructor(
          readonly name: string,
          readonly first?: Part,
          readonly second?: Part,
        ) {}
        close() {
          closed.push(this.name);
        }
      }
      const part = (...values: unknown[]) => ({
        beanClass: Part,
        constructorArgs: args(...values),
        destroyMethod: 'close',
      });
      const users = Array.from({ length: count }, (_, index) => `user${index}`);
      const context = await start({
        hub: part('hub'),
        ...Object.fromEntries(users.map((name) => [name, part(name, ref('hub'), ref('hub'))])),
      });
      const factory = context.getBeanFactory();
      expect(factory.getDependentBeans('hub')).to.eql(users);
      expect(factory.getDependenciesForBean('user1')).to.eql(['hub']);
      factory.removeBeanDefinition('user0');
      expect(factory.getDependentBeans('hub')).to.eql(users.slice(1));
      await context.close();
      expect(closed).to.eql(['user0', ...users.slice(1).toReversed(), 'hub']);
    });
  }
});

describe('references that are given in order', () => {
  class Car {
    constructor(
      readonly engine: Engine,
      readonly wheel: Wheel,
    ) {}
  }

  for (const order of [
    ['engine', 'wheel'],
    ['wheel', 'engine'],
  ]) {
    for (const lazyInit of [false, true]) {
      it(`go where they fit, as ${order} ${lazyInit ? 'yet to be made' : 'that are ready'}`, async () => {
        const context = await start({
          engine: { beanClass: Engine, lazyInit },
          wheel: { beanClass: Wheel, lazyInit },
          car: { beanClass: Car, constructorArgs: args(...order.map(ref)) },
        });
        expect(context.getBean(Car).engine).to.equal(context.getBean('engine'));
        expect(context.getBean(Car).wheel).to.equal(context.getBean('wheel'));
        expect(context.getBeanFactory().getDependenciesForBean('car')).to.eql(order);
      });
    }
  }
});
