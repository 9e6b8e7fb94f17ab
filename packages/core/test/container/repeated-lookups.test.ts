import {
  BeanDefinition,
  BeanIsAsyncException,
  BeanNotOfRequiredTypeException,
  NoSuchBeanDefinitionException,
  NoUniqueBeanDefinitionException,
} from '@vernal/core';
import { expect } from 'chai';
import { args, failure, gate, ref, start, tick } from './support.js';

class Cat {}
class Kitten extends Cat {}
class Dog {}
class Basket {
  constructor(readonly content: unknown) {}
}

/** The first lookups find the way, and the last takes what they left behind. */
const thrice = <T>(lookUp: () => T) => [lookUp(), lookUp(), lookUp()];

describe('a lookup that is repeated', () => {
  describe('by name and type', () => {
    for (const scope of ['singleton', 'prototype']) {
      it(`checks each type that a ${scope} is asked for as`, async () => {
        const context = await start({ pet: { beanClass: Kitten, scope }, dog: { beanClass: Dog } });
        const pets = [...thrice(() => context.getBean('pet', Cat)), await context.getBeanAsync('pet', Cat)];
        expect(new Set(pets).size).to.equal(scope === 'singleton' ? 1 : 4);
        for (const pet of pets) expect(pet).to.be.instanceOf(Kitten);
        thrice(() => context.getBean('dog', Dog));
        expect(() => context.getBean('pet', Dog)).to.throw(BeanNotOfRequiredTypeException);
        expect(await failure(context.getBeanAsync('dog', Cat))).to.be.instanceOf(BeanNotOfRequiredTypeException);
      });

      it(`checks a ${scope} again once it is redefined`, async () => {
        const context = await start({ pet: { beanClass: Cat, scope } });
        thrice(() => context.getBean('pet', Cat));
        context.registerBeanDefinition('pet', new BeanDefinition({ beanClass: Dog, scope }));
        thrice(() => context.getBean('pet'));
        expect(() => context.getBean('pet', Cat)).to.throw(BeanNotOfRequiredTypeException);
      });
    }

    it('checks every object that a factory gives', async () => {
      const pets = [new Cat(), new Cat(), new Cat(), new Dog()];
      const context = await start({ pet: { instanceSupplier: () => pets.shift(), scope: 'prototype' } });
      thrice(() => context.getBean('pet', Cat));
      expect(() => context.getBean('pet', Cat)).to.throw(BeanNotOfRequiredTypeException);
    });

    it('learns nothing from a lookup during which the bean was redefined', async () => {
      const { passed, open } = gate();
      const context = await start({
        pet: { instanceSupplier: () => passed.then(() => new Cat()), scope: 'prototype' },
      });
      const slow = context.getBeanAsync('pet', Cat);
      context.registerBeanDefinition('pet', new BeanDefinition({ beanClass: Dog, scope: 'prototype' }));
      thrice(() => context.getBean('pet'));
      open();
      expect(await slow).to.be.instanceOf(Cat);
      expect(() => context.getBean('pet', Cat)).to.throw(BeanNotOfRequiredTypeException);
    });
  });

  describe('through a provider', () => {
    it('gives a new prototype each time, and passes arguments on', async () => {
      const context = await start({ basket: { beanClass: Basket, scope: 'prototype', constructorArgs: args('wool') } });
      const provider = context.getBeanProvider(Basket);
      const baskets = [...thrice(() => provider.getObject()), await provider.getObjectAsync(), provider.getObject(7)];
      expect(new Set(baskets).size).to.equal(5);
      expect(baskets.map(({ content }) => content)).to.eql(['wool', 'wool', 'wool', 'wool', 7]);
    });

    it('sees candidates come and go', async () => {
      const context = await start({ cat: { beanClass: Cat } });
      const provider = context.getBeanProvider(Cat);
      thrice(() => provider.getObject());
      context.registerBeanDefinition('kitten', new BeanDefinition({ beanClass: Kitten }));
      expect(() => provider.getObject()).to.throw(NoUniqueBeanDefinitionException);
      context.removeBeanDefinition('cat');
      for (const each of thrice(() => provider.getObject())) expect(each).to.be.instanceOf(Kitten);
      context.removeBeanDefinition('kitten');
      expect(provider.getIfAvailable()).to.equal(undefined);
      expect(await failure(provider.getObjectAsync())).to.be.instanceOf(NoSuchBeanDefinitionException);
    });

    it('sees a candidate that the parent gains', async () => {
      const parent = await start({});
      const provider = (await start({ cat: { beanClass: Cat } }, { parent })).getBeanProvider(Cat);
      thrice(() => provider.getObject());
      parent.registerBeanDefinition('kitten', new BeanDefinition({ beanClass: Kitten, primary: true }));
      expect(provider.getObject()).to.be.instanceOf(Kitten);
    });
  });

  describe("of a parent's bean", () => {
    it('follows the parent as it changes, until the child has the name', async () => {
      const parent = await start({ pet: { beanClass: Cat } });
      const child = await start({}, { parent });
      child.registerAlias('pet', 'darling');
      for (const each of thrice(() => child.getBean('darling', Cat))) expect(each).to.equal(parent.getBean('pet'));
      parent.registerBeanDefinition('pet', new BeanDefinition({ beanClass: Dog }));
      expect(child.getBean('darling')).to.be.instanceOf(Dog);
      expect(() => child.getBean('darling', Cat)).to.throw(BeanNotOfRequiredTypeException);
      parent.removeBeanDefinition('pet');
      expect(() => child.getBean('darling')).to.throw(NoSuchBeanDefinitionException, "the alias 'darling'");
      child.registerBeanDefinition('pet', new BeanDefinition({ beanClass: Kitten }));
      expect(child.getBean('darling')).to.be.instanceOf(Kitten);
    });

    it('waits for it only in getBeanAsync', async () => {
      const parent = await start({ pet: { instanceSupplier: async () => new Cat(), scope: 'prototype' } });
      const child = await start({}, { parent });
      for (let turn = 0; turn < 3; turn++) expect(await child.getBeanAsync('pet')).to.be.instanceOf(Cat);
      expect(() => child.getBean('pet')).to.throw(BeanIsAsyncException);
    });
  });

  describe('with getBeanAsync', () => {
    it('makes a new tree each time', async () => {
      const context = await start({
        cat: { beanClass: Cat, scope: 'prototype' },
        basket: { beanClass: Basket, scope: 'prototype', constructorArgs: args(ref('cat')) },
      });
      const baskets = await Promise.all(thrice(() => context.getBeanAsync(Basket)));
      expect(new Set(baskets.flatMap((basket) => [basket, basket.content])).size).to.equal(6);
      for (const { content } of baskets) expect(content).to.be.instanceOf(Cat);
    });

    it('waits for a method, deep in the tree, that gave no promise before', async () => {
      let isSleepy = false;
      class Sleeper {
        isAwake = false;
        wake() {
          return isSleepy ? tick().then(() => (this.isAwake = true)) : undefined;
        }
      }
      const context = await start({
        sleeper: { beanClass: Sleeper, scope: 'prototype', initMethod: 'wake' },
        basket: { beanClass: Basket, scope: 'prototype', constructorArgs: args(ref('sleeper')) },
      });
      await Promise.all(thrice(() => context.getBeanAsync('basket')));
      isSleepy = true;
      expect((await context.getBeanAsync<Basket>('basket')).content).to.have.property('isAwake', true);
    });
  });
});
