import {
  type BeanDefinition,
  type Class,
  type ClassPath,
  type Environment,
  type EnvironmentAware,
  type MessageSource,
  type MessageSourceAware,
  type ResourceLoaderAware,
  StaticMessageSource,
} from '@vernal/core';
import { expect } from 'chai';
import { define, failure, ref, start } from './support.js';

class Everyday {
  given = new Map<string, any>();
  setMessageSource(source: MessageSource) {
    this.given.set('messageSource', source);
  }
  setResourceLoader(classPath: ClassPath) {
    this.given.set('resourceLoader', classPath);
  }
  setEnvironment(environment: Environment) {
    this.given.set('environment', environment);
  }
}

class Aware extends Everyday implements EnvironmentAware, MessageSourceAware, ResourceLoaderAware {
  setApplicationContext(context: unknown) {
    this.given.set('context', context);
  }
  setApplicationEventPublisher(publisher: unknown) {
    this.given.set('publisher', publisher);
  }
  setEmbeddedValueResolver(resolve: unknown) {
    this.given.set('resolver', resolve);
  }
}

class Greetings extends StaticMessageSource {
  constructor() {
    super();
    this.addMessage('hello', 'en', 'Hello');
  }
}

class Draft {}
class Final {}

describe("a context's Aware callbacks", () => {
  it("come in Spring's order, each with something that works", async () => {
    await using context = await start(
      { aware: { beanClass: Aware }, messageSource: { beanClass: Greetings } },
      { properties: { port: 80 } },
    );
    const { given } = context.getBean(Aware);
    expect([...given.keys()].join()).to.equal('environment,resolver,resourceLoader,publisher,messageSource,context');
    expect(given.get('environment').getProperty('port')).to.equal('80');
    expect(given.get('resolver')('at ${port}')).to.equal('at 80');
    expect(given.get('resourceLoader').findResource('support.ts')).to.match(/container.support\.ts$/);
    expect(given.get('messageSource').getMessage('hello', [], 'en')).to.equal('Hello');
    expect(given.get('context')).to.equal(context);
    const heard: unknown[] = [];
    context.addApplicationListener((event: any) => heard.push(event.getPayload?.()));
    await given.get('publisher').publishEvent('news');
    expect(heard).to.eql(['news']);
  });

  it('leave out everyday setters whose interface is not declared', async () => {
    await using context = await start({ plain: { beanClass: Everyday } });
    expect(context.getBean(Everyday).given.size).to.equal(0);
  });
});

describe('a post-processor', () => {
  it('sees a merged definition once, before its first instance is populated', async () => {
    await using context = define({
      base: { abstract: true, properties: { inherited: 'yes' } },
      child: { parent: 'base', instanceSupplier: () => ({}), scope: 'prototype' },
    });
    const seen: string[] = [];
    context.getBeanFactory().addBeanPostProcessor({
      postProcessMergedBeanDefinition(definition: BeanDefinition, _: Class, name: string) {
        seen.push(`${name} ${[...definition.properties.keys()]}`);
        definition.properties.set('added', 'too');
      },
    });
    await context.refresh();
    for (let i = 0; i < 2; i++) expect(context.getBean('child')).to.eql({ inherited: 'yes', added: 'too' });
    expect(seen).to.eql(['child inherited']);
  });

  it('tells the type of a bean that does not exist yet', async () => {
    await using context = define({ document: { beanClass: Draft, lazyInit: true } });
    context.getBeanFactory().addBeanPostProcessor({
      predictBeanType: (type: Class) => (type === Draft ? Final : undefined),
      postProcessAfterInitialization: (bean: unknown) => (bean instanceof Draft ? new Final() : bean),
    });
    await context.refresh();
    expect(context.getBeanNamesForType(Final)).to.eql(['document']);
    expect(context.getBeanFactory().containsSingleton('document')).to.equal(false);
    expect(context.getBean(Final)).to.be.instanceOf(Final);
  });
});

describe('two contexts of the same classes', () => {
  it('share no bean, property, post-processor, converter, scope, event or closing', async () => {
    class Clock {}
    class Order {
      clock?: Clock;
      stamped?: boolean;
    }
    const definitions = {
      clock: { beanClass: Clock },
      order: { beanClass: Order, scope: 'prototype', properties: { clock: ref('clock') } },
    };
    const [first, second] = [define(definitions, { properties: { own: 1 } }), define(definitions)];
    const [one, other] = [first.getBeanFactory(), second.getBeanFactory()];
    one.addBeanPostProcessor({
      postProcessAfterInitialization: (bean: any) => void (bean instanceof Order && (bean.stamped = true)),
    });
    one.conversionService.addConverter(Draft, () => new Draft());
    one.registerScope('mine', { get: (_, create) => create(), remove() {}, registerDestructionCallback() {} });
    await Promise.all([first.refresh(), second.refresh()]);

    expect(first.getBean(Clock)).not.to.equal(second.getBean(Clock));
    // A prototype is compiled once it is repeated.
    for (const context of [first, second, first, second, first, second]) {
      const order = context.getBean(Order);
      expect(order.clock).to.equal(context.getBean(Clock));
      expect(order.stamped).to.equal(context === first ? true : undefined);
    }
    expect([first, second].map((each) => each.getEnvironment().getProperty('own'))).to.eql(['1', undefined]);
    expect(one.conversionService.convert('x', Draft)).to.be.instanceOf(Draft);
    expect((await failure(() => other.conversionService.convert('x', Draft))).name).to.equal(
      'ConversionNotSupportedException',
    );
    expect(other.getRegisteredScope('mine')).to.equal(undefined);

    const heard: unknown[] = [];
    second.addApplicationListener((event) => heard.push(event));
    await first.publishEvent('news');
    await first.close();
    expect(heard).to.eql([]);
    expect(second.getBean(Order).clock).to.equal(second.getBean(Clock));
    await second.close();
  });
});
