import {
  Autowired,
  Bean,
  Component,
  Configuration,
  createAnnotation,
  Fallback,
  Inject,
  Order,
  type Ordered,
  Primary,
  type Qualified,
  Qualifier,
} from '@vernal/core';
import { expect } from 'chai';
import { start } from './support.js';

interface Rule {
  name: string;
}
class Tax implements Rule {
  name = 'tax';
}
class Discount implements Rule {
  name = 'discount';
}
const namesOf = (rules: Iterable<Rule>) => [...rules].map(({ name }) => name);

describe('choosing among beans', () => {
  class Till {
    constructor(readonly discount: Rule) {}
  }

  it('settles a tie by the name of the parameter or the field', async () => {
    class Desk {
      @Autowired() tax!: Rule;
    }
    const context = await start([Till, Desk, Tax, Discount]);
    expect(namesOf([context.getBean(Till).discount, context.getBean(Desk).tax])).to.eql(['discount', 'tax']);
  });

  it('prefers @Primary to the name, and a qualifier to both', async () => {
    @Primary()
    class Best implements Rule {
      name = 'best';
    }
    class Desk {
      @Autowired() @Qualifier('tax') field!: Rule;
      constructor(readonly parameter: Qualified<Rule, 'discount'>) {}
    }
    const context = await start([Till, Desk, Tax, Discount, Best]);
    const { field, parameter } = context.getBean(Desk);
    expect(namesOf([context.getBean(Till).discount, field, parameter])).to.eql(['best', 'tax', 'discount']);
  });

  it('takes a @Fallback only where there is no other', async () => {
    @Fallback()
    class None implements Rule {
      name = 'none';
    }
    expect((await start([Till, None, Tax])).getBean(Till).discount.name).to.equal('tax');
    expect((await start([Till, None])).getBean(Till).discount.name).to.equal('none');
  });

  it('fills an optional number or string only where it is qualified', async () => {
    @Configuration()
    class Config {
      @Bean() port(): number {
        return 8080;
      }
    }
    @Component()
    class Client {
      constructor(
        readonly required: number,
        readonly retries = 3,
        readonly qualified: Qualified<number, 'port'> = 80,
      ) {}
    }
    const client = (await start([Client, Config])).getBean(Client);
    expect({ ...client }).to.eql({ required: 8080, retries: 3, qualified: 8080 });
  });

  it('matches an abstract class, and a type argument through superclasses', async () => {
    class Invoice {
      total = 0;
    }
    class Customer {
      name = '';
    }
    interface Store<T> {
      find(): T | undefined;
    }
    abstract class MemoryStore<T> implements Store<T> {
      find(): T | undefined {
        return undefined;
      }
    }
    class Invoices extends MemoryStore<Invoice> {}
    class Customers extends MemoryStore<Customer> {}
    abstract class Crud<E> {
      @Autowired() field!: Store<E>;
      @Autowired() all!: MemoryStore<E>[];
      constructor(readonly parameter: Store<E>) {}
    }
    abstract class Audited<X> extends Crud<X> {}
    class Billing extends Audited<Invoice> {}
    class Crm extends Audited<Customer> {}
    const context = await start([Billing, Crm, Invoices, Customers]);
    for (const [crud, store] of [
      [context.getBean(Billing), context.getBean(Invoices)],
      [context.getBean(Crm), context.getBean(Customers)],
    ] as const) {
      expect([crud.field, crud.parameter, ...crud.all]).to.have.ordered.members([store, store, store]);
    }
  });

  it("matches the type arguments of a @Bean method's return type", async () => {
    class Box<T> {
      constructor(readonly content: T) {}
    }
    @Configuration()
    class Config {
      @Bean() first(): Box<string> {
        return new Box('text');
      }
      @Bean() async second(): Promise<Box<number>> {
        return new Box(7);
      }
    }
    class Shelf {
      constructor(
        readonly a: Box<number>,
        readonly b: Box<string>,
      ) {}
    }
    const { a, b } = (await start([Shelf, Config])).getBean(Shelf);
    expect([a.content, b.content]).to.eql([7, 'text']);
  });
});

describe('collections', () => {
  it('sorts arrays and sets by order, and keys maps by bean name', async () => {
    @Order(2)
    class Second implements Rule {
      name = 'second';
    }
    class First implements Rule, Ordered {
      name = 'first';
      getOrder() {
        return 1;
      }
    }
    @Configuration()
    class Config {
      @Bean() @Order(3) third(): Rule {
        return { name: 'third' };
      }
      @Bean() @Order(0) reordered(): Rule {
        return Object.assign(new Second(), { name: 'zeroth' });
      }
      @Bean({ autowireCandidate: false }) hidden(): Rule {
        return { name: 'hidden' };
      }
    }
    class Till {
      @Autowired() set!: ReadonlySet<Rule>;
      @Autowired() map!: Map<string, Rule>;
      @Autowired() record!: Record<string, Rule>;
      constructor(readonly array: readonly Rule[]) {}
    }
    const till = (await start([Till, Tax, Second, First, Discount, Config])).getBean(Till);
    const sorted = ['zeroth', 'first', 'second', 'third', 'tax', 'discount'];
    expect([namesOf(till.array), namesOf(till.set)]).to.eql([sorted, sorted]);
    const defined = ['tax', 'second', 'first', 'discount', 'third', 'reordered'];
    expect([[...till.map.keys()], Object.keys(till.record)]).to.eql([defined, defined]);
  });

  it('gives a constructor an empty collection, and a rest parameter all beans', async () => {
    class Till {
      rest: Rule[];
      constructor(
        readonly map: Map<string, Rule>,
        ...rest: Rule[]
      ) {
        this.rest = rest;
      }
    }
    expect({ ...(await start(Till)).getBean(Till) }).to.eql({ map: new Map(), rest: [] });
    expect(namesOf((await start([Till, Tax, Discount])).getBean(Till).rest)).to.eql(['tax', 'discount']);
  });

  it('takes a bean that is itself a collection where there are no elements', async () => {
    @Configuration()
    class Config {
      @Bean() rules(): Rule[] {
        return [new Tax()];
      }
    }
    class Till {
      constructor(readonly rules: Rule[]) {}
    }
    const context = await start([Till, Config]);
    expect(context.getBean(Till).rules).to.equal(context.getBean('rules'));
  });
});

describe('qualifiers', () => {
  it('narrow a collection to the classes and methods that bear them', async () => {
    @Qualifier('seasonal')
    class Winter implements Rule {
      name = 'winter';
    }
    @Configuration()
    class Config {
      @Bean() @Qualifier('seasonal') summer(): Rule {
        return { name: 'summer' };
      }
      @Bean() count(rules: Qualified<Rule[], 'seasonal'>): number {
        return rules.length;
      }
    }
    class Till {
      @Autowired() @Qualifier('seasonal') rules!: Rule[];
    }
    const context = await start([Till, Tax, Winter, Config]);
    expect([namesOf(context.getBean(Till).rules), context.getBean('count')]).to.eql([['winter', 'summer'], 2]);
  });

  it('may be annotations of your own, with attributes or without', async () => {
    const Region = createAnnotation<{ country: string; city?: string }>('Region', { composes: [Qualifier()] });
    const Offline = createAnnotation('Offline', { composes: [Qualifier()] });
    @Component()
    @Region({ country: 'fr' })
    class French extends Tax {}
    @Component()
    @Region({ country: 'de' })
    @Offline()
    class German extends Tax {}
    @Inject([{ qualifier: Region({ country: 'de' }) }])
    class Till {
      @Autowired() @Region({ country: 'fr' }) french!: Rule;
      @Autowired() @Offline() offline!: Rule;
      @Autowired() @Offline() @Region({ country: 'fr' }) both?: Rule;
      constructor(readonly rule: Rule) {}
    }
    const till = (await start([Till, Tax, French, German])).getBean(Till);
    expect([till.french, till.offline, till.rule, till.both].map((rule) => rule?.constructor)).to.eql([
      French,
      German,
      German,
      undefined,
    ]);
  });

  it('on a @Bean method mark the bean, not its parameters', async () => {
    @Configuration()
    class Config {
      @Bean() @Qualifier('label') label(rule: Rule): string {
        return rule.name;
      }
    }
    expect((await start([Config, Tax])).getBean('label')).to.equal('tax');
  });
});
