import {
  Environment,
  MapPropertySource,
  PlaceholderResolutionException,
  SystemEnvironmentPropertySource,
} from '@vernal/core';
import { expect } from 'chai';
import { withVariables } from '../values/support.js';

describe('Environment', () => {
  it('asks options, then variables, then the sources that were added last', () =>
    withVariables({ SHOP_A: 'variable', SHOP_B: 'variable' }, () => {
      const environment = new Environment({ properties: { shop: { a: 'option' } } });
      environment.propertySources.addLast(new MapPropertySource('file', { shop: { a: 'file', b: 'file', c: 'file' } }));
      expect(environment.resolvePlaceholders('${shop.a} ${shop.b} ${shop.c}')).to.equal('option variable file');
    }));

  it('keeps its sources in the order asked for', () => {
    const sources = new Environment().propertySources;
    const source = (name: string) => new MapPropertySource(name, {});
    sources.addFirst(source('a'));
    sources.addAfter('options', source('b'));
    sources.addBefore('b', source('a'));
    sources.replace('systemProperties', source('c'));
    sources.remove('systemEnvironment');
    expect([...sources].map(({ name }) => name)).to.deep.equal(['options', 'a', 'b', 'c']);
    expect(() => sources.addAfter('option', source('d'))).to.throw("Did you mean 'options'?");
  });

  it('answers relaxed names from variables', () => {
    const source = new SystemEnvironmentPropertySource('test', { DB_URL: 'a', DB_MAX_SIZE: 'b', HOSTS_0: 'c' });
    const keys = ['db.url', 'db-url', 'db.max-size', 'db.maxSize', 'hosts[0]', 'constructor'];
    expect(keys.map((key) => source.getProperty(key))).to.deep.equal(['a', 'a', 'b', 'b', 'c', undefined]);
  });

  it('flattens nested options', () => {
    const environment = new Environment({
      properties: { a: { list: [1, 2], set: new Set(['x']), rows: [{ on: true }], none: null } },
    });
    expect(
      environment.resolveRequiredPlaceholders('${a.list} ${a.list[1]} ${a.set} ${a.rows[0].on} <${a.none}>'),
    ).to.equal('1,2 2 x true <>');
  });

  it('gives typed values', () => {
    const environment = new Environment({
      properties: { port: '${n}0', n: '8', on: 'off', blank: '', token: 'hunter2' },
    });
    const port: number = environment.getRequiredProperty('port', Number);
    expect([
      port,
      environment.getProperty('on', Boolean, true),
      environment.getProperty('blank', Number, 5),
      environment.getProperty('absent', URL),
    ]).to.deep.equal([80, false, 5, undefined]);
    expect(() => environment.getProperty('on', Number)).to.throw("The property 'on' is 'off', which is not a number.");
    expect(() => environment.getProperty('token', Number)).to.throw("The property 'token' is ******,");
    expect(() => environment.getRequiredProperty('prot')).to.throw("The required property 'prot' is not set.");
  });

  it('inherits properties and profiles', () => {
    const parent = new Environment({ profiles: 'eu', properties: { a: 'parent', b: '${a}' } });
    const child = new Environment({ parent, profiles: ['dev'], properties: { a: 'child' } });
    expect([child.getProperty('b'), parent.getProperty('b'), child.activeProfiles]).to.deep.equal([
      'child',
      'parent',
      ['dev', 'eu'],
    ]);
  });

  describe('profiles', () => {
    it('come from SPRING_PROFILES_ACTIVE unless they are given', () =>
      withVariables({ SPRING_PROFILES_ACTIVE: 'prod, eu' }, () => {
        expect(new Environment().activeProfiles).to.deep.equal(['prod', 'eu']);
        expect(new Environment({ profiles: [] }).matchesProfiles('default')).to.equal(true);
      }));

    it('are matched by expressions', () => {
      const environment = new Environment({ profiles: ['prod', 'eu'] });
      const expressions = ['prod & (eu | us)', '!prod', '!(dev | us)', 'prod & !eu', 'default'];
      expect(expressions.map((each) => environment.acceptsProfiles(each))).to.deep.equal([
        true,
        false,
        true,
        false,
        false,
      ]);
      for (const malformed of ['a & b | c', '(a', 'a)', 'a &', '', '!'.repeat(5000)]) {
        expect(() => environment.acceptsProfiles(malformed)).to.throw('Malformed profile expression');
      }
    });
  });

  describe('placeholders', () => {
    const resolve = (text: string, properties: Record<string, string> = {}) =>
      new Environment({
        properties: { a: 'A', key: 'a', empty: '', 'urn:db': 'U', ...properties },
      }).resolveRequiredPlaceholders(text);

    for (const [text, expected] of [
      ['${a}-${a}', 'A-A'],
      ['${${key}}', 'A'],
      ['${x:http://host:80}', 'http://host:80'],
      ['${x:${y:${a}}}', 'A'],
      ['${a:${x}}', 'A'],
      ['<${x:}${empty:default}>', '<>'],
      ['${x:{"k":{}}}', '{"k":{}}'],
      ['${urn:db} ${urn\\:db}', 'U U'],
      ['\\${a} $a ${a', '${a} $a ${a'],
    ] as const) {
      it(text, () => expect(resolve(text)).to.equal(expected));
    }

    it('shows a ring, and the way to a missing property', () => {
      expect(() => resolve('${b}', { b: '${c}', c: '${b}' })).to.throw(PlaceholderResolutionException, 'b → c → b');
      expect(() => resolve('${b}', { b: '${c}', c: '${empti}' })).to.throw(
        "Could not resolve placeholder 'empti' in the value of 'b' → 'c'. Did you mean 'empty'?",
      );
    });

    it('does not print a piece of a password', () => {
      expect(() => resolve('${password}', { password: 'x${hunter2}' }))
        .to.throw("in the value of 'password'")
        .with.property('message')
        .not.include('hunter2');
    });

    it('stops at its limits', () => {
      const doubling = (last: string) =>
        Object.fromEntries(
          Array.from({ length: 41 }, (_, i) => [`p${i}`, i === 40 ? last : `\${p${i + 1}}\${p${i + 1}}`]),
        );
      expect(() => resolve('${p0}', doubling(''))).to.throw('limit of 100000 placeholders');
      expect(() => resolve('${p0}', doubling('x'.repeat(10_000)))).to.throw('limit of 16777216 characters');
      expect(() => resolve('${'.repeat(101))).to.throw('limit of 100.');
    });
  });
});
