import { ClassPath, ConversionService } from '@vernal/core';
import { expect } from 'chai';
import { Level, Money, Region, Sku, Version } from './fixtures/shop/settings.js';
import { CONTEXT, failureOf, valueOf } from './support.js';

const map = (entries: Record<string, string>) =>
  `<map>${Object.entries(entries)
    .map(([key, value]) => `<entry key="${key}">${value.startsWith('<') ? value : `<value>${value}</value>`}</entry>`)
    .join('')}</map>`;

describe('conversion to the declared type', () => {
  const converted: [string, string, unknown][] = [
    ['any', '007', '007'],
    ['text', ' 007 ', ' 007 '],
    ['text', '#{1 + 1}', '2'],
    ['port', ' 0080 ', 80],
    ['port', '-0x1F', -31],
    ['port', '1.5e3', 1500],
    ['timeout', '', undefined],
    ['limit', '', null],
    ['big', '9007199254740993', 9007199254740993n],
    ['big', '#{2 * 3}', 6n],
    ['flag', 'OFF', false],
    ['flag', 'yes', true],
    ['level', 'High', Level.High],
    ['level', 'shop.Level.Low', Level.Low],
    ['region', 'Europe', Region.Europe],
    ['region', 'us', Region.America],
    ['mode', 'safe', 'safe'],
    ['size', '2', 2],
    ['workers', 'auto', 'auto'],
    ['workers', '4', 4],
    ['id', 'a1', 'a1'],
    ['date', '2030-01-31T09:30:00+01:00', new Date('2030-01-31T08:30:00Z')],
    ['date', '#{1000}', new Date(1000)],
    ['pattern', '(?i)^a\\.\\p{Digit}+$', /^a\.[0-9]+$/i],
    ['bytes', 'é', Buffer.from('é')],
    ['type', 'shop.Sku', Sku],
    ['ports', '80, 443', [80, 443]],
    ['ports', '', []],
    ['ports', '<set><value>1</value></set>', [1]],
    ['names', "#{'a;b'.split(';')}", ['a', 'b']],
    ['levels', 'High,High', new Set([Level.High])],
    ['range', '1,5', [1, 5]],
    ['weights', map({ Europe: '2' }), new Map([[Region.Europe, 2]])],
    ['quotas', '<props><prop key="a">1</prop></props>', { a: 1 }],
    ['quotas', 'a=1\n b=2', { a: 1, b: 2 }],
    ['pool', map({ size: '5', retry: map({ delays: '1,2' }) }), { size: 5, retry: { delays: [1, 2] } }],
    ['pool', "#{{size: '5', idle: true}}", { size: 5, idle: true }],
    ['price', 'ZERO', Money.ZERO],
    ['sku', 'A-1', new Sku('A-1')],
    ['version', '1.2', Version.parse('1.2')],
  ];
  for (const [name, value, expected] of converted) {
    it(`${name}: ${value}`, async () => expect(await valueOf(name, value)).to.deep.equal(expected));
  }

  it('url', async () => {
    expect(await valueOf('url', 'https://example.org/a'))
      .to.be.instanceOf(URL)
      .with.property('pathname', '/a');
  });

  const refused: [string, string, string][] = [
    ['port', '80x', "Cannot convert '80x' to number. Write it as 42"],
    ['port', '', "Cannot convert '' to number"],
    ['port', '1,000', "Cannot convert '1,000' to number"],
    ['port', '9007199254740993', 'need a bigint'],
    ['port', '<null/>', "Declare it as 'number | null'"],
    ['big', '1.5', 'Write a whole number.'],
    ['flag', 'ture', 'Write true or false'],
    ['level', 'Middle', 'Use one of: Low, High.'],
    ['level', 'high', "Did you mean 'High'?"],
    ['mode', 'save', "Did you mean 'safe'?"],
    ['workers', 'many', 'Write it as 42'],
    ['date', '2030-02-30', 'Write it as 2030-01-31'],
    ['date', '01/02/2030', 'Write it as 2030-01-31'],
    ['url', 'example.org', 'with its scheme'],
    ['url', 'localhost:8080', 'with its scheme'],
    ['pattern', '(', 'Write a pattern'],
    ['type', 'shop.Skuu', "Did you mean 'shop.Sku'?"],
    ['type', 'shop.Money', 'Name a class of that type.'],
    ['ports', '1,x', "Cannot convert 'x' to number"],
    ['range', '1', 'It has 1 of 3 elements.'],
    ['pool', map({ size: '1', idel: 'true' }), "It has no member 'idel'."],
    ['pool', map({ idle: 'true' }), "Add 'size'."],
    ['quotas', map({ ['__proto__']: '1' }), "The key '__proto__' is not allowed."],
    ['price', '', 'ConversionNotSupportedException'],
    ['weights', 'Europe=1', 'Give a <map> or <props>.'],
    ['port', '<list/>', 'TypeMismatchException'],
    ['price', '$5', 'add a converter for Money'],
    ['price', 'zero', "Did you mean 'ZERO'?"],
  ];
  for (const [name, value, problem] of refused) {
    it(`refuses ${name}: ${value}`, async () => {
      expect(await failureOf(valueOf(name, value)))
        .to.include(problem)
        .and.include('app.xml:1')
        .and.include(`'${name}'`);
    });
  }

  describe('with converters', () => {
    const service = `<bean id="conversionService" class="${CONTEXT}.ConversionServiceFactoryBean"><property name="converters"><set><bean class="shop.MoneyConverter"/></set></property></bean>`;

    it('uses them for values and elements', async () => {
      expect(await valueOf('prices', '$1, $2', service)).to.deep.equal([new Money(100), new Money(200)]);
    });

    it('reports why one refused', async () => {
      expect(await failureOf(valueOf('price', '5', service))).to.include(
        "Cannot convert '5' to Money. 5 has no currency.",
      );
    });

    it('prefers a function to the built-in conversion', () => {
      const conversion = new ConversionService(ClassPath.from());
      expect(conversion.convert('7', Number)).to.equal(7);
      conversion.addConverter(Number, (text) => Number(text.replaceAll('_', '')));
      expect(conversion.convert('1_000', Number)).to.equal(1000);
    });
  });

  describe('never prints a secret', () => {
    const properties = { 'db.password': '${vault}', vault: 'hunter2', alias: '${db.password}' };
    for (const [name, value] of [
      ['password', 'hunter2'],
      ['port', 'postgres://shop:hunter2@db/shop'],
      ['port', '${db.password}'],
      ['port', "#{'${alias}'.trim()}"],
      ['ports', '1,${alias}'],
      ['pool', map({ size: '${db.password}' })],
      ['type', '${db.password}'],
      ['any', '#{${db.password}}'],
      ['any', "#{'${db.password}'.nothing()}"],
      ['any', "#{'a' matches '${db.password}('}"],
    ] as const) {
      it(`${name}: ${value}`, async () => {
        const failure = await failureOf(valueOf(name, value, '<context:property-placeholder/>', { properties }));
        expect(failure).to.include(`'${name}'`).and.not.include('hunter2');
      });
    }
  });
});
