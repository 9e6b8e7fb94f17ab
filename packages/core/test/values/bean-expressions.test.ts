import { expect } from 'chai';
import { Counter, Sku } from './fixtures/shop/settings.js';
import { failureOf, start, valueOf, withVariables } from './support.js';

const PLACEHOLDERS = '<context:property-placeholder/>';

describe('#{...} in bean definitions', () => {
  const others = `${PLACEHOLDERS}<bean id="other" class="shop.Settings" p:port="80"/><util:properties id="props"><prop key="a.b">c</prop></util:properties>`;
  const properties = { n: '21', word: "it's", pairs: "{a: 1, 'b': {2}}", csv: '1, -2', bean: 'other', empty: '' };
  const cases: [string, unknown][] = [
    ['#{other.port + @other.port}', 160],
    ['port #{other.port}, #{null}#{1 + 1}', 'port 80, 2'],
    ["#{props['a.b'] + props.getProperty('x', '!')}", 'c!'],
    ["#{getObject('absent') ?: 'none'}", 'none'],
    ['#{T(shop.Limits).double(T(shop.Limits).MAX)}', 18],
    ["#{new shop.Sku('a')}", new Sku('a')],
    ['#{other instanceof T(shop.Settings)}', true],
    ["#{environment['n'] + environment.n + environment.getProperty('n')}", '212121'],
    ["#{environment['absent'] ?: environment.getActiveProfiles()}", []],
    ["#{systemProperties['user.dir']}", process.cwd()],
    ["#{T(System).getProperty('n') + systemProperties.n}", '2121'],
    ["#{'${word}'.toUpperCase()}", "IT'S"],
    ['#{${n} * 2}', 42],
    ['#{${n} / 2}', 10],
    [
      '#{${pairs}}',
      new Map<string, unknown>([
        ['a', 1],
        ['b', [2]],
      ]),
    ],
    ['#{{${csv}}}', [1, -2]],
    ['#{@${bean}.port}', 80],
    ["#{'${empty}' ?: 'none'}", 'none'],
    ['${absent:#{null}}', null],
    ['#{${absent:1 + 1} * 3}', 4],
  ];
  for (const [text, expected] of cases) {
    it(text, async () => expect(await valueOf('any', text, others, { properties })).to.deep.equal(expected));
  }

  it('reads environment variables', () =>
    withVariables({ SHOP_REGION: 'eu' }, async () => {
      expect(await valueOf('any', "#{systemEnvironment['SHOP_REGION'] + T(System).getenv('SHOP_REGION')}")).to.equal(
        'eueu',
      );
    }));

  it('waits for a bean that is made asynchronously', async () => {
    expect(
      await valueOf(
        'any',
        '#{counter.next()}',
        '<bean id="counter" class="shop.Counter" factory-method="open" lazy-init="true"/>',
      ),
    ).to.equal(1);
  });

  it('waits for one in a branch too', async () => {
    expect(
      await valueOf(
        'any',
        '#{true ? counter.next() : 0}',
        '<bean id="counter" class="shop.Counter" factory-method="open" lazy-init="true"/>',
      ),
    ).to.equal(1);
  });

  it('creates no bean for a branch that is not taken', async () => {
    const before = Counter.created;
    await valueOf(
      'any',
      '#{false ? counter : (true or @counter)}',
      '<bean id="counter" class="shop.Counter" lazy-init="true"/>',
    );
    expect(Counter.created).to.equal(before);
  });

  it('follows a long chain of beans without using the stack', async () => {
    const links = Array.from(
      { length: 1500 },
      (_, i) => `<bean id="b${i}" class="shop.Settings" p:port="#{b${i + 1}.port + 1}"/>`,
    );
    const context = await start(`${links.join('')}<bean id="b1500" class="shop.Settings"/>`);
    expect(context.getBean('b0')).to.have.property('port', 1500);
  });

  it('is evaluated anew for each prototype', async () => {
    const context = await start(
      '<bean id="counter" class="shop.Counter"/><bean id="p" class="shop.Settings" scope="prototype" p:port="#{counter.next()}"/>',
    );
    expect([1, 2, 3].map(() => context.getBean<{ port: number }>('p').port)).to.deep.equal([1, 2, 3]);
  });

  it('names the line and suggests a bean', async () => {
    const failure = await failureOf(valueOf('any', '#{othr.port}', `${others}\n`));
    expect(failure)
      .to.include('BeanExpressionException')
      .and.include('app.xml:2')
      .and.include("No bean is named 'othr'. Did you mean 'other'?");
  });

  describe('what a placeholder brings in is data', () => {
    const valueWith = (text: string, input: string, configurers = PLACEHOLDERS) =>
      valueOf('any', text, configurers, { properties: { input } });
    const cases: [string, string, string][] = [
      ['${input}', '#{1 + 1}', '#{1 + 1}'],
      ['${input} #{1}', '#{2}', '#{2} 1'],
      ['${input}{1}', '#', '#{1}'],
      ['#${input}', '{1}', '#{1}'],
      ['${input}', '${absent:#{1}}', '#{1}'],
      ["#{'${input}'}", "' + (1 + 1) + '", "' + (1 + 1) + '"],
      ["#{'${input}'}", "'}#{'", "'}#{'"],
    ];
    for (const [text, input, expected] of cases) {
      it(`${text} with ${input}`, async () => {
        expect(await valueWith(text, input)).to.equal(expected);
        expect(await valueWith(text, input, PLACEHOLDERS + PLACEHOLDERS)).to.equal(expected);
      });
    }

    for (const input of ['1 + 1', 'environment', 'T(Math).PI', '{T(Math).PI}', '1} #{2', 'new Date()']) {
      it(`refuses ${input} outside of quotes`, async () => {
        for (const text of ['#{${input}}', '#{{${input}}}'])
          expect(await failureOf(valueWith(text, input))).to.include('is not a literal');
      });
    }

    for (const text of ['#{environment.${input}()}', '#{T(${input})}', "#{new '${input}'()}", '#{1 ${input} 2}']) {
      it(`cannot complete ${text}`, async () =>
        expect(await failureOf(valueWith(text, 'Date'))).to.include('SpelParseException'));
    }

    it('in the name of a bean', async () => {
      expect(await failureOf(valueWith('<ref bean="${input}"/>', "#{'environment'}"))).to.include(
        'NoSuchBeanDefinitionException',
      );
    });
  });
});
