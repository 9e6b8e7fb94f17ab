import { readFileSync } from 'node:fs';
import { IllegalArgumentException, NoSuchMessageException, StaticMessageSource } from '@vernal/core';
import { expect } from 'chai';
import { CONTEXT, file, start } from './support.js';

const bundles = (attributes: string, name = 'ResourceBundleMessageSource') =>
  `<bean id="messageSource" class="${CONTEXT}.${name}" ${attributes}/>`;

describe('messages', () => {
  before(() => {
    file(
      'i18n/shop.properties',
      "hello=Hello, {0}\nbye=Bye\nquote=it's\nname=name\nrequired={0} is required\nbroken={0",
    );
    file('i18n/shop_de.properties', Buffer.from('hello=Hallo, {0}\nbye=Tschüs\nname=Name', 'latin1'));
    file('i18n/shop_de_CH.properties', 'hello=Grüezi, {0}');
    file('i18n/extra.properties', 'bye=Later\nextra=More');
  });

  it('goes from the region to the language to the base, bundle by bundle', async () => {
    const context = await start(bundles('p:basenames="i18n.shop, i18n/extra" p:fallbackToSystemLocale="false"'));
    expect(
      ['de_CH', 'de-AT', new Intl.Locale('fr')].map((locale) => context.getMessage('hello', ['Ada'], locale)),
    ).to.deep.equal(['Grüezi, Ada', 'Hallo, Ada', 'Hello, Ada']);
    expect(['bye', 'quote', 'extra'].map((code) => context.getMessage(code, null, 'de-CH'))).to.deep.equal([
      'Tschüs',
      "it's",
      'More',
    ]);
  });

  it('falls back on the default locale, a default message, or the code', async () => {
    const context = await start(
      bundles('p:basename="classpath:i18n/shop" p:defaultLocale="de" p:useCodeAsDefaultMessage="true"'),
    );
    expect(context.getMessage('bye', [], 'fr')).to.equal('Tschüs');
    expect(context.getMessage('absent', [1], 'No {0}', 'fr')).to.equal('No 1');
    expect(context.getMessage('absent')).to.equal('absent');
  });

  it('resolves the first code that has a message, in arguments too', async () => {
    const context = await start(bundles('p:basename="i18n/shop"'));
    expect(
      context.getMessage({ codes: ['required.name', 'required'], arguments: [{ codes: ['name'] }] }, 'de'),
    ).to.equal('Name is required');
  });

  it('asks the parent before it takes a default', async () => {
    const parent = await start(bundles('p:basename="i18n/shop" p:useCodeAsDefaultMessage="true"'));
    const child = await start(bundles('p:basename="i18n/extra"'), { parent });
    expect(['bye', 'name', 'absent'].map((code) => child.getMessage(code, [], 'default', 'de'))).to.deep.equal([
      'Later',
      'Name',
      'default',
    ]);
    expect((await start('', { parent })).getMessage('name', [], 'de')).to.equal('Name');
  });

  it('reads a file again only once its time is up', async () => {
    file('live.properties', 'state=old');
    const kept = await start(bundles('p:basename="live"'));
    const reloaded = await start(
      bundles('p:basename="live" p:cacheSeconds="0"', 'ReloadableResourceBundleMessageSource'),
    );
    const states = () => [kept, reloaded].map((context) => context.getMessage('state'));
    expect(states()).to.deep.equal(['old', 'old']);
    file('live.properties', 'state=new');
    expect(states()).to.deep.equal(['old', 'new']);
  });

  it('says what is wrong', async () => {
    const [context, misnamed, empty] = [
      await start(bundles('p:basename="i18n/shop"')),
      await start(bundles('p:basename="shop"')),
      await start(''),
    ];
    expect(() => context.getMessage('helo', [], 'de')).to.throw(
      NoSuchMessageException,
      "No message has the code 'helo' for the locale de. Did you mean 'hello'?",
    );
    expect(() => context.getMessage('broken', [1], 'de')).to.throw(
      "In the message 'broken' for de: A '{' is not closed.",
    );
    expect(() => context.getMessage('hello', [], 'Not found')).to.throw("'Not found' is not a locale");
    expect(() => misnamed.getMessage('hello')).to.throw('There is no shop.properties in');
    expect(() => empty.getMessage('hello')).to.throw("Define a bean named 'messageSource'.");
  });

  describe('patterns', () => {
    const args = ['Ada', 1234.565, 2, new Date(2030, 0, 31, 15, 4, 5), null, -0.125, 2.5];
    const format = (pattern: string, locale: string) => {
      const source = new StaticMessageSource();
      source.addMessage('code', locale, pattern);
      return source.getMessage('code', args, locale);
    };

    it('takes the currency from the locale, and never guesses it', () => {
      expect(format('{2,number,currency}', 'en-u-cu-gbp')).to.equal('£2.00');
      expect(() => format('{2,number,currency}', 'en')).to.throw('No currency is known for en.');
    });

    const lines = readFileSync(new URL('recorded-from-java.jsonl', import.meta.url), 'utf8');
    for (const [locale, pattern, expected] of lines
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))) {
      it(`as java.text.MessageFormat in ${locale}: ${pattern}`, () => {
        if (expected === null) expect(() => format(pattern, locale)).to.throw(IllegalArgumentException);
        else expect(format(pattern, locale)).to.equal(expected);
      });
    }
  });
});
