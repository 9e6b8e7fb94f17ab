import { expect } from 'chai';
import { beanEvents, depot } from './depot.js';

const explain = (...args: string[]) => depot().run('vernal', 'explain', ...args);

describe('vernal explain', () => {
  it('says where a bean is defined, what it is given, and why each candidate won', () => {
    expect(explain('dist/annotated/app-config.js', 'till').replace(/:\d+/, ':1').split('\n')).to.eql([
      'till',
      '  Defined at  src/annotated/app-config.ts:1',
      '  Type        Till',
      '  Class       annotated.Till',
      '  Scope       singleton',
      '  Proxy       none',
      '',
      'Injected',
      "  constructor parameter 'tax': Tax ← vat",
      '    of 2 candidates, it is primary; passed over: duty',
      "  constructor parameter 'taxes': Tax[] ← vat, duty",
      '    all beans of type Tax',
      "  constructor parameter 'baskets': ObjectProvider<Basket> ← basket",
      '    looked up when the provider is asked',
      "  field 'imports': Tax ← duty",
      '    of 2 candidates, it has the qualifier; passed over: vat',
      "  field 'token': string ← ******",
    ]);
  });

  it('lists advice in the order in which it really runs', () => {
    const text = explain('depot.xml', 'orders.place');
    const ran = beanEvents(depot().run('node', 'dist/place.js')).filter((event) => event.includes('.'));
    expect(ran).to.have.length(3);
    expect(text.match(/(?<=\d\. +\w+ +)\w+\.\w+/g)).to.eql(ran);
    expect(text)
      .to.include('interface proxy of Orders')
      .and.to.include('orders, stock (resolved with an early reference)');
  });

  it('sees the class that a @Bean method makes behind its declared interface', () => {
    const { madeBy, proxy } = JSON.parse(explain('dist/annotated/app-config.js', 'duty', '--json'));
    expect([madeBy, proxy.kind, proxy.methods[0].advice[0].label]).to.eql([
      'appConfig.duty()',
      'interface',
      'rates.note',
    ]);
  });

  it('follows a call from one @Bean method to another', () => {
    expect(explain('dist/annotated/app-config.js', 'importRate')).to.include('call of duty() ← duty');
  });

  it('masks secrets by parameter, by key, by placeholder and by shape', () => {
    const { name, injections } = JSON.parse(explain('depot.xml', 'db', '--json'));
    expect([name, ...injections.map(({ value }: { value: string }) => value)]).to.eql([
      'database',
      '******',
      '******',
      "'#{4 * 2}'",
      "{ 'mode': 'fast', 'apiKey': ******, 'salt': ****** }",
    ]);
  });

  for (const [subject, mend] of [
    ['ordres', "No bean is named 'ordres'. Did you mean 'orders'?"],
    ['orders.plase', "The bean 'orders' has no method 'plase'. Did you mean 'place'?"],
  ] as const) {
    it(`takes '${subject}' for a wrong call`, () => {
      const { status, stderr } = depot().attempt('vernal', 'explain', 'depot.xml', subject);
      expect([status, stderr]).to.eql([2, `error: ${mend}\n`]);
    });
  }
});
