import {
  Autowired,
  Bean,
  Configuration,
  createAnnotation,
  Lazy,
  type Qualified,
  Qualifier,
  Service,
  Value,
} from '@vernal/core';
import { expect } from 'chai';
import { errorOf, start } from '../support.js';

interface Rule {
  name: string;
}

describe('legacy decorators', () => {
  it('stand on the parameters of constructors, @Bean methods and injected methods', async () => {
    const Seasonal = createAnnotation('Seasonal', { composes: [Qualifier()] });
    class Tax implements Rule {
      name = 'tax';
    }
    @Seasonal()
    class Sale implements Rule {
      name = 'sale';
    }
    @Configuration()
    class Config {
      readonly seen: unknown[] = [];
      constructor(
        @Qualifier('tax') rule: Rule,
        @Value('${port:80}') port: number,
        @Lazy() late: Qualified<Rule, 'sale'>,
      ) {
        this.seen.push(rule.name, port, late.name);
      }
      @Autowired() use(@Seasonal() rule: Rule, @Autowired({ required: false }) date: Date) {
        this.seen.push(rule.name, date);
      }
      @Bean() label(@Seasonal() rule: Rule, @Value('!') suffix: string): string {
        return rule.name + suffix;
      }
    }
    const context = await start([Config, Tax, Sale]);
    expect(context.getBean(Config).seen).to.eql(['tax', 80, 'sale', 'sale', undefined]);
    expect(context.getBean('label')).to.equal('sale!');
  });

  it('are told of missing parentheses', async () => {
    // @ts-expect-error Only a compiler that checks types stops this.
    @Service
    class Shop {}
    expect(await errorOf(start(Shop))).to.equal(
      'IllegalArgumentException: Write @Service() on Shop (parameters.legacy.ts) with its parentheses.',
    );
  });
});
