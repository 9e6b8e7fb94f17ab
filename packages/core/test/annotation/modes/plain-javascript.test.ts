import { expect } from 'chai';
import { application } from '../../reflect/support.js';

const SHOP = `
  import { Autowired, Bean, Component, Configuration, Inject, Service } from '@vernal/core';
  export class Clock { now = 42; }
  Component()(Clock);
  export class Checkout {
    constructor(clock, port) { this.text = clock.now + port; }
  }
  Autowired({ name: 'label' })(Checkout.prototype, 'label');
  Service()(Checkout);
  export class Config {
    label(clock) { return 'at ' + clock.now; }
  }
  Bean({ type: String })(Config.prototype, 'label');
  Inject([Clock])(Config.prototype, 'label');
  Configuration()(Config);`;

function run(tokens: string, sources: string) {
  return application({
    'shop/shop.js': SHOP + tokens,
    'shop/node_modules/library/index.js': SHOP,
    'main.js': `
      import { AnnotationConfigApplicationContext } from '@vernal/core';
      import * as shop from './shop/shop.js';
      await AnnotationConfigApplicationContext.create(${sources}).then(
        (context) => console.log(context.getBean(shop.Checkout).text, context.getBean(shop.Checkout).label),
        (error) => console.log(error.message.replaceAll(/ \\([^()]*:\\d+\\)/g, '')),
      );`,
  }).run('main.js');
}

describe('plain JavaScript', () => {
  const tokens = `Inject([Clock, { value: '#{8}' }])(Checkout);`;

  it('calls annotations as functions, and gives tokens', () => {
    expect(run(tokens, 'Object.values(shop)')).to.equal('50 at 42');
  });

  it('is found by a scan, which skips node_modules', () => {
    expect(run(tokens, `'shop'`)).to.equal('50 at 42');
  });

  it('is found by a scan if it annotates itself in a static block', () => {
    const printed = application({
      'shop/shop.js': `import { Service } from '@vernal/core';
        export class Clock { static { Service()(Clock); } }`,
      'main.js': `import { AnnotationConfigApplicationContext } from '@vernal/core';
        console.log((await AnnotationConfigApplicationContext.create('shop')).containsBean('clock'));`,
    }).run('main.js');
    expect(printed).to.equal('true');
  });

  it('is told where a token is missing', () => {
    expect(run('', 'Object.values(shop)')).to.equal(
      "Cannot create bean 'checkout', at constructor parameter 'clock': Its type is needed to choose a bean, and is not known. shop/shop.js:6 is plain JavaScript, which has no type for parameter 'clock'. Give the bean's name or class explicitly.",
    );
  });
});
