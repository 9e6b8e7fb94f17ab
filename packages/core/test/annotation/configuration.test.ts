import {
  type AnnotationMetadata,
  Bean,
  BeanDefinition,
  type BeanDefinitionRegistry,
  Component,
  ComponentScan,
  type Condition,
  Conditional,
  type ConditionContext,
  Configuration,
  createAnnotation,
  type Environment,
  Import,
  type ImportAware,
  type ImportBeanDefinitionRegistrar,
  type ImportSelector,
  Order,
  Profile,
  PropertySource,
  Scope,
} from '@vernal/core';
import { expect } from 'chai';
import { beanNames, errorOf, start } from './support.js';

@Configuration()
class Library {
  @Bean() greeting(): string {
    return 'library';
  }
}

class OnMissingGreeting implements Condition {
  getConfigurationPhase() {
    return 'registerBean' as const;
  }
  matches({ registry }: ConditionContext) {
    return !registry.containsBeanDefinition('greeting');
  }
}

describe('@Import', () => {
  it('brings in a class once, under its full name, and lets the importer override it', async () => {
    @Import([Library, 'clash.a.Mailer'])
    class Middle {}
    @Import([Middle, Library])
    class App {
      @Bean() greeting(): string {
        return 'app';
      }
    }
    expect(await beanNames(App)).to.eql(['app', 'Library', 'greeting', 'clash.a.Mailer', 'Middle']);
    expect((await start(App)).getBean('greeting')).to.equal('app');
  });

  it('keeps the name of a class that is registered too', async () => {
    @Import(Library)
    class App {}
    expect(await beanNames([App, Library])).to.eql(['app', 'library', 'greeting']);
  });

  it('keeps two classes of one name apart', async () => {
    const module = (name: string) => {
      class Module {
        @Bean(name) value(): string {
          return name;
        }
      }
      return Module;
    };
    @Import([module('first'), module('second')])
    class App {}
    const context = await start(App);
    expect([context.getBean('first'), context.getBean('second')]).to.eql(['first', 'second']);
  });

  it('is inherited from a superclass', async () => {
    @Import(Library)
    class Base {}
    class App extends Base {}
    expect((await start(App)).getBean('greeting')).to.equal('library');
  });

  it("gives selectors, registrars and ImportAware classes an @Enable annotation's attributes", async () => {
    class Selector implements ImportSelector {
      selectImports(importer: AnnotationMetadata) {
        return importer.getAnnotationAttributes(EnableCaches)!.greet ? [Library, Sizes] : [];
      }
    }
    class Sizes implements ImportAware {
      count = 0;
      setImportMetadata(importer: AnnotationMetadata) {
        this.count = importer.getAnnotationAttributes(EnableCaches)!.names.length;
      }
    }
    class Registrar implements ImportBeanDefinitionRegistrar {
      prefix = '';
      setEnvironment(environment: Environment) {
        this.prefix = environment.getRequiredProperty('prefix');
      }
      async registerBeanDefinitions(importer: AnnotationMetadata, registry: BeanDefinitionRegistry) {
        for (const name of importer.getAnnotationAttributes(EnableCaches)!.names)
          registry.registerBeanDefinition(this.prefix + name, new BeanDefinition({ beanClass: Map }));
      }
    }
    const EnableCaches = createAnnotation<{ names: string[]; greet: boolean }>('EnableCaches', {
      composes: [Import([Selector, Registrar])],
    });
    @EnableCaches({ names: ['a', 'b'], greet: true })
    class App {}
    const context = await start(App, { properties: { prefix: 'cache.' } });
    expect(['greeting', 'cache.a', 'cache.b'].map((name) => context.getBean(name))).to.eql([
      'library',
      new Map(),
      new Map(),
    ]);
    expect(context.getBean(Sizes).count).to.equal(2);
  });

  it('reads a configuration class that a registrar defines', async () => {
    class Registrar implements ImportBeanDefinitionRegistrar {
      registerBeanDefinitions(_: AnnotationMetadata, registry: BeanDefinitionRegistry) {
        registry.registerBeanDefinition('late', new BeanDefinition({ beanClass: Library }));
      }
    }
    @Import(Registrar)
    class App {}
    expect(await beanNames(App)).to.eql(['app', 'late', 'greeting']);
  });

  it('lets a deferred selector supply only what is still missing', async () => {
    class Defaults {
      @Bean() @Conditional(OnMissingGreeting) greeting(): string {
        return 'default';
      }
    }
    class Selector implements ImportSelector {
      deferred = true;
      selectImports() {
        return [Defaults];
      }
    }
    @Import(Selector)
    class App {}
    expect((await start(App)).getBean('greeting')).to.equal('default');
    expect((await start([App, Library])).getBean('greeting')).to.equal('library');
  });

  it('reads registered classes by their @Order', async () => {
    @Order(1)
    class Early {
      @Bean() greeting(): string {
        return 'early';
      }
    }
    expect((await start([Library, Early])).getBean('greeting')).to.equal('library');
  });

  it('explains a circle, and a class that is not there yet', async () => {
    class Hen {}
    @Import(Hen)
    class Egg {}
    Import(Egg)(Hen);
    expect(await errorOf(start(Hen))).to.equal(
      'BeanDefinitionStoreException: @Import on Egg (configuration.test.ts) closes a circle: Hen → Egg → Hen. Remove one of these imports.',
    );
    @Import([undefined as never])
    class App {}
    expect(await errorOf(start(App))).to.equal(
      "BeanDefinitionStoreException: @Import on App (configuration.test.ts) failed: It was given undefined, not a class. If two modules import each other, give the class's name instead.",
    );
  });
});

describe('@Profile and @Conditional', () => {
  it('take expressions, on classes and methods, and rule imports out too', async () => {
    @Profile('cloud & !test')
    @Import(Library)
    class Cloud {}
    class Stores {
      @Bean('store') @Profile(['default', 'test']) memory(): string {
        return 'memory';
      }
      @Bean('store') @Profile('cloud & !test') s3(): string {
        return 's3';
      }
    }
    const outcome = async (...profiles: string[]) => {
      const context = await start([Cloud, Stores], { profiles });
      return [context.getBean('store'), context.containsBean('greeting')];
    };
    expect(await outcome()).to.eql(['memory', false]);
    expect(await outcome('cloud')).to.eql(['s3', true]);
    expect(await outcome('cloud', 'test')).to.eql(['memory', false]);
  });

  it('let a condition read the annotation that composes it', async () => {
    const OnProperty = createAnnotation<{ key: string }>('OnProperty', {
      main: 'key',
      composes: [
        Conditional(async ({ environment }, metadata): Promise<boolean> =>
          environment.containsProperty(metadata.getAnnotationAttributes(OnProperty)!.key),
        ),
      ],
    });
    @OnProperty({ key: 'mail.host' })
    class Mailer {}
    expect(await beanNames(Mailer)).to.eql([]);
    expect(await beanNames(Mailer, { properties: { 'mail.host': 'x' } })).to.eql(['mailer']);
  });

  it('ask about other beans once those before are registered', async () => {
    @Conditional(OnMissingGreeting)
    @Scope({ value: 'prototype', proxyMode: 'targetClass' })
    class Greeter {}
    @Conditional(OnMissingGreeting)
    @Import('clash.a.Mailer')
    class Defaults {}
    expect(await beanNames([Library, Greeter, Defaults])).to.eql(['library', 'greeting']);
    expect(await beanNames([Greeter, Defaults])).to.include.members(['greeter', 'defaults', 'clash.a.Mailer']);
  });

  it('ask a condition with no phase in both, and conditions by their order', async () => {
    const asked: string[] = [];
    @Order(1)
    class First implements Condition {
      matches() {
        return asked.push('first') > 0;
      }
    }
    @Component()
    @Conditional([() => asked.push('second') > 0, First])
    class App {}
    await start(App);
    expect(asked).to.eql(['first', 'second', 'first', 'second']);
  });

  it('explain a condition that cannot work', async () => {
    @Conditional((() => {}) as never)
    class Silent {}
    expect(await errorOf(start(Silent))).to.equal(
      'BeanDefinitionStoreException: A condition on Silent (configuration.test.ts) failed: It gave neither true nor false.',
    );
    @Conditional(Library as never)
    class NoCondition {}
    expect(await errorOf(start(NoCondition))).to.equal(
      'BeanDefinitionStoreException: A condition on NoCondition (configuration.test.ts) failed: @Conditional takes a class with a matches() method, or a function.',
    );
    @Profile('a & b | c')
    class Ambiguous {}
    expect(await errorOf(start(Ambiguous))).to.equal(
      "BeanDefinitionStoreException: A condition on Ambiguous (configuration.test.ts) failed: Malformed profile expression 'a & b | c': '&' and '|' need parentheses to be mixed.",
    );
    @Conditional(OnMissingGreeting)
    @ComponentScan('clash.a')
    class Scanning {}
    expect(await errorOf(start(Scanning))).to.equal(
      "BeanDefinitionStoreException: @ComponentScan on Scanning (configuration.test.ts) failed: A scan cannot wait for the 'registerBean' condition of Scanning (configuration.test.ts). Use @Import, or put the condition on the components.",
    );
  });
});

describe('@PropertySource', () => {
  it('adds files, a later one above an earlier one, and all below the properties option', async () => {
    @PropertySource('./fixtures/mixed/shop.properties')
    @PropertySource('classpath:mixed/shop-${stage}.yaml')
    @PropertySource({ value: ['absent.properties', '${unset}.properties'], ignoreResourceNotFound: true })
    class App {}
    const environment = (await start(App, { properties: { stage: 'test', 'shop.size': '9' } })).getEnvironment();
    expect(['name', 'city', 'size'].map((key) => environment.getProperty(`shop.${key}`))).to.eql([
      'Corner shop',
      'Bergen',
      '9',
    ]);
  });

  it('says where it looked for a file that is missing', async () => {
    @PropertySource('absent.properties')
    class App {}
    expect(await errorOf(start(App))).to.match(
      /^BeanDefinitionStoreException: @PropertySource on App \(configuration.test.ts\) failed: There is no file 'absent.properties'. Looked in: <fixtures>/,
    );
  });
});
