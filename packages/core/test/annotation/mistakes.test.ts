import {
  Autowired,
  Bean,
  Component,
  Configuration,
  Inject,
  PostConstruct,
  Primary,
  type Qualified,
  Qualifier,
  Scope,
  Service,
  Value,
} from '@vernal/core';
import { expect } from 'chai';
import { errorOf, start } from './support.js';

interface Mailer {
  send(): void;
}
class Smtp implements Mailer {
  send() {}
}
class Ses implements Mailer {
  send() {}
}
class Orders {
  constructor(readonly mailer: Mailer) {}
}

describe('the usual mistakes', () => {
  it('a missing bean', async () => {
    class Checkout {
      @Autowired() orders!: Orders;
    }
    expect(await errorOf(start([Checkout, Orders]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'checkout' (mistakes.test.ts), at field 'orders' (mistakes.test.ts): a bean that it needs failed.\n" +
        '  Path: checkout → orders\n' +
        "Cannot create bean 'orders' (mistakes.test.ts), at constructor parameter 'mailer' (mistakes.test.ts): No bean is of type Mailer. Define one, or check that its package is scanned and its profile is active.",
    );
  });

  it('a class that fits an interface, but does not declare it', async () => {
    class Undeclared {
      send() {}
    }
    expect(await errorOf(start([Orders, Undeclared]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'orders' (mistakes.test.ts), at constructor parameter 'mailer' (mistakes.test.ts): No bean is of type Mailer. These have its methods, but do not declare it with 'implements' or as a return type: 'undeclared' (mistakes.test.ts).",
    );
  });

  it('two candidates, and two primaries', async () => {
    expect(await errorOf(start([Orders, Smtp, Ses]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'orders' (mistakes.test.ts), at constructor parameter 'mailer' (mistakes.test.ts): 2 beans are of type Mailer: 'smtp' (mistakes.test.ts), 'ses' (mistakes.test.ts). Mark one as primary, or ask for one by qualifier or by name.",
    );
    @Primary()
    class First extends Smtp {}
    @Primary()
    class Second extends Smtp {}
    expect(await errorOf(start([Orders, First, Second]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'orders' (mistakes.test.ts), at constructor parameter 'mailer' (mistakes.test.ts): 2 beans of type Mailer are primary: 'first' (mistakes.test.ts), 'second' (mistakes.test.ts). Keep one so.",
    );
  });

  it('a misspelt qualifier', async () => {
    class Shop {
      constructor(readonly mailer: Qualified<Mailer, 'smtps'>) {}
    }
    expect(await errorOf(start([Shop, Smtp, Ses]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'shop' (mistakes.test.ts), at constructor parameter 'mailer' (mistakes.test.ts): No bean is of type Mailer with @Qualifier('smtps'). Of that type, but not qualified, not candidates, or the bean itself: 'smtp' (mistakes.test.ts), 'ses' (mistakes.test.ts). Did you mean 'smtp'?",
    );
  });

  it('an empty collection in a required field', async () => {
    class Shop {
      @Autowired() mailers!: Mailer[];
    }
    expect(await errorOf(start(Shop))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'shop' (mistakes.test.ts), at field 'mailers' (mistakes.test.ts): No bean is of type Mailer. Define one, or check that its package is scanned and its profile is active.",
    );
  });

  it('a cycle of constructors', async () => {
    class Hen {
      constructor(readonly egg: Egg) {}
    }
    class Egg {
      constructor(readonly hen: Hen) {}
    }
    expect(await errorOf(start([Hen, Egg]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'hen' (mistakes.test.ts), at constructor parameter 'egg' (mistakes.test.ts): a bean that it needs failed.\n" +
        '  Path: hen → egg\n' +
        "Cannot create bean 'egg' (mistakes.test.ts), at constructor parameter 'hen' (mistakes.test.ts): These beans need each other in a ring: hen → egg → hen\n" +
        "  'hen' (mistakes.test.ts) needs 'egg' for constructor parameter 'egg'\n" +
        "  'egg' (mistakes.test.ts) needs 'hen' for constructor parameter 'hen'\n" +
        '  None can be constructed first. Inject one of them through a property or a field instead.',
    );
  });

  it('a member with no type', async () => {
    class Shop {
      @Autowired() mailer: any;
    }
    expect(await errorOf(start([Shop, Smtp]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'shop' (mistakes.test.ts), at field 'mailer' (mistakes.test.ts): Its type is needed to choose a bean, and is not known. Declare a class or an interface, or name the bean with a qualifier.",
    );
  });

  it('a bean name where a type belongs', async () => {
    class Shop {
      @Autowired('smtp' as never) mailer!: Mailer;
    }
    expect(await errorOf(start([Shop, Smtp]))).to.equal(
      "BeanCreationException: Cannot create bean 'shop' (mistakes.test.ts), at its constructor: Shop.mailer (mistakes.test.ts) cannot be injected. 'smtp' is not a type. To inject a bean by its name, write @Autowired({ name: 'smtp' }).",
    );
  });

  it('a qualifier without @Autowired', async () => {
    class Shop {
      @Qualifier('smtp') mailer!: Mailer;
    }
    expect(await errorOf(start([Shop, Smtp]))).to.equal(
      "BeanCreationException: Cannot create bean 'shop' (mistakes.test.ts), at its constructor: Shop.mailer (mistakes.test.ts) has a qualifier or @Lazy, but nothing is injected into it. Add @Autowired().",
    );
  });

  it('a static field', async () => {
    class Shop {
      @Autowired() static mailer: Mailer;
      open = true;
    }
    expect(await errorOf(start([Shop, Smtp]))).to.equal(
      'BeanCreationException: Cannot create bean \'shop\' (mistakes.test.ts), at its constructor: Shop.mailer (mistakes.test.ts) is static, and only instances are injected. Remove "static".',
    );
  });

  it('a property that is not set, or does not convert', async () => {
    class Server {
      @Value('${server.port}') port!: number;
    }
    expect(await errorOf(start(Server, { properties: { 'server.prot': '80' } }))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'server' (mistakes.test.ts), at field 'port' (mistakes.test.ts): Could not resolve placeholder 'server.port'. Did you mean 'server.prot'?",
    );
    expect(await errorOf(start(Server, { properties: { 'server.port': 'eighty' } }))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'server' (mistakes.test.ts), at field 'port' (mistakes.test.ts): Cannot convert 'eighty' to number. Write it as 42, -2.5, 1e3 or 0x1F. Whole numbers past 2^53 need a bigint.",
    );
  });

  it('a value that is nothing', async () => {
    class Server {
      @Value('#{null}') host!: string;
    }
    class Tolerant {
      @Value('#{null}') host?: string = 'localhost';
      @Value('#{null}') proxy: string | null = 'none';
    }
    expect(await errorOf(start(Server))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'server' (mistakes.test.ts), at field 'host' (mistakes.test.ts): Its value is null, which is no string. Make it optional, or give a value.",
    );
    expect({ ...(await start(Tolerant)).getBean(Tolerant) }).to.eql({ host: 'localhost', proxy: null });
  });

  it('a @Bean method that returns nothing', async () => {
    @Configuration()
    class Config {
      @Bean() mailer(): Mailer {
        return undefined as never;
      }
    }
    expect(await errorOf(start([Orders, Config]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'orders' (mistakes.test.ts), at constructor parameter 'mailer' (mistakes.test.ts): The factory of 'mailer' gave nothing. Make the dependency optional, or return a bean.",
    );
  });

  it('a @Bean method whose type is not declared', async () => {
    const connect = (): Mailer => new Smtp();
    @Configuration()
    class Config {
      @Bean() mailer() {
        return connect();
      }
    }
    expect(await errorOf(start([Orders, Config]))).to.equal(
      "UnsatisfiedDependencyException: Cannot create bean 'orders' (mistakes.test.ts), at constructor parameter 'mailer' (mistakes.test.ts): No bean is of type Mailer. Define one, or check that its package is scanned and its profile is active.\n" +
        "  'mailer' could not be considered. Its type is not declared: give its factory a return type.",
    );
  });

  it('a @Bean method whose type shows too late to be among the candidates', async () => {
    const connect = (): Mailer => new Smtp();
    @Configuration()
    class Config {
      @Bean() smtp() {
        return connect();
      }
    }
    class Shop {
      constructor(readonly mailers: Mailer[]) {}
    }
    expect(await errorOf(start([Shop, Config]))).to.equal(
      "UnsatisfiedDependencyException: The bean 'smtp' (mistakes.test.ts) fits constructor parameter 'mailers' of 'shop', which was filled before its type was known. Give its @Bean method a return type, or the type attribute.",
    );
    expect(await errorOf(start([Orders, Ses, Config]))).to.equal(
      "UnsatisfiedDependencyException: The bean 'smtp' (mistakes.test.ts) fits constructor parameter 'mailer' of 'orders', which was filled before its type was known. Give its @Bean method a return type, or the type attribute.",
    );
    expect((await start(Config)).getBean('smtp')).to.be.instanceOf(Smtp);
  });

  it('two @Bean methods of one name, and one named as its class', async () => {
    @Configuration()
    class Twice {
      @Bean('mailer') smtp(): Mailer {
        return new Smtp();
      }
      @Bean('mailer') ses(): Mailer {
        return new Ses();
      }
    }
    expect(await errorOf(start(Twice))).to.equal(
      "BeanDefinitionValidationException: Twice.ses() (mistakes.test.ts) defines bean 'mailer', as Twice.smtp() (mistakes.test.ts) does. Rename one, or give them conditions.",
    );
    @Configuration()
    class Mail {
      @Bean() mail(): Mailer {
        return new Smtp();
      }
    }
    expect(await errorOf(start(Mail))).to.equal(
      "BeanDefinitionValidationException: Mail.mail() (mistakes.test.ts) would replace its own class's bean, 'mail'. Rename one of them.",
    );
  });

  it('@Inject with one token, as other containers have it', async () => {
    expect(await errorOf(() => Inject(Smtp as never)(class Shop {}))).to.equal(
      'IllegalArgumentException: @Inject takes an array, with one entry for each parameter: @Inject([Clock]).',
    );
  });

  it('a lifecycle method with a parameter', async () => {
    class Shop {
      @PostConstruct() open(_mailer: Mailer) {}
    }
    expect(await errorOf(start(Shop))).to.equal(
      "BeanCreationException: Cannot create bean 'shop' (mistakes.test.ts), at its constructor: Shop.open() (mistakes.test.ts) has parameters, but a lifecycle method is called with none. Inject what it needs.",
    );
  });

  it('an unknown scope, and two names', async () => {
    @Scope('prototyp')
    class Cart {}
    const context = await start(Cart, { logger: { warn() {} } });
    expect(await errorOf(() => context.getBean(Cart))).to.equal(
      "IllegalStateException: The bean 'cart' (mistakes.test.ts) has the unknown scope 'prototyp'. Did you mean 'prototype'?",
    );
    @Service('a')
    @Component('b')
    class Shop {}
    expect(await errorOf(start(Shop))).to.equal(
      "BeanDefinitionStoreException: Shop (mistakes.test.ts) has two bean names, 'b' and 'a'. Keep one.",
    );
  });

  it('a context made from an instance, or from an import that is not there yet', async () => {
    expect(await errorOf(start(new Smtp() as never))).to.equal(
      'IllegalArgumentException: A context is made from classes and package names, but was given an object.',
    );
    expect(await errorOf(start(undefined as never))).to.equal(
      'IllegalArgumentException: A context is made from classes and package names, but was given undefined.',
    );
  });
});
