import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { DefaultListableBeanFactory, XmlBeanDefinitionReader } from '@vernal/core';
import { expect } from 'chai';
import { Box } from './fixtures/shop/beans.js';
import { beans, failure, type Files, FIXTURES, folderWith, problemsOf, read, start } from './support.js';

const box = (id: string, label = id) => `<bean id="${id}" class="shop.Box" p:label="${label}"/>`;
const importing = (...locations: string[]) => beans(locations.map((each) => `<import resource="${each}"/>`).join(''));
const namesIn = async (files: Files, location?: string) => (await read(files, location)).getBeanDefinitionNames();

describe('XmlBeanDefinitionReader', () => {
  it('lets the factory create beans from the folders that it is given', async () => {
    const factory = new DefaultListableBeanFactory();
    const reader = new XmlBeanDefinitionReader(factory, { classpath: [folderWith(beans(box('a'))), FIXTURES] });
    expect(await reader.loadBeanDefinitions('app.xml')).to.equal(1);
    expect(factory.getBean('a')).to.be.instanceOf(Box);
  });
});

describe('<import>', () => {
  it('is relative to the importing file, with or without a leading slash', async () => {
    const names = await namesIn({
      'app.xml': importing('my conf/a.xml'),
      'my conf/a.xml': importing('b.xml', '/c.xml', '../d.xml', 'classpath:b.xml'),
      'my conf/b.xml': beans(box('near')),
      'my conf/c.xml': beans(box('slash')),
      'b.xml': beans(box('root')),
      'd.xml': beans(box('up')),
    });
    expect(names).to.deep.equal(['near', 'slash', 'up', 'root']);
  });

  it('takes patterns in the order of their names, and lets one match nothing', async () => {
    const names = await namesIn({
      'app.xml': importing('conf/**/*-beans.xml', 'classpath*:absent.xml', 'none/*.xml'),
      'conf/b-beans.xml': beans(box('b')),
      'conf/a/a-beans.xml': beans(box('a')),
      'conf/other.xml': beans(box('other')),
    });
    expect(names).to.deep.equal(['a', 'b']);
  });

  it('reads classpath*: from every folder, and classpath: from the first', async () => {
    const plugins = ['one', 'two'].map((id) => folderWith({ 'plugin.xml': beans(`<util:list id="${id}"/>`) }));
    const found = async (location: string) => {
      const context = await start('', { classpath: [folderWith(importing(location)), ...plugins] });
      return ['one', 'two'].filter((name) => context.containsBean(name));
    };
    expect(await found('classpath*:plugin.xml')).to.deep.equal(['one', 'two']);
    expect(await found('classpath:plugin.xml')).to.deep.equal(['one']);
  });

  it('takes file: URLs and placeholders', async () => {
    const url = pathToFileURL(path.join(folderWith({ 'far.xml': beans(box('far')) }), 'far.xml'));
    const files = { 'app.xml': importing(url.href, '${stage}.xml'), 'test.xml': beans(box('staged')) };
    const context = await start(files, { properties: { stage: 'test' } });
    expect([context.containsBean('far'), context.containsBean('staged')]).to.deep.equal([true, true]);
  });

  it('lets the later definition win, and keeps defaults within their file', async () => {
    const context = await start({
      'app.xml': beans(
        `${box('a', 'old')}<import resource="other.xml"/>${box('b', 'new')}`,
        'default-lazy-init="true"',
      ),
      'other.xml': beans(box('a', 'new') + box('b', 'old')),
    });
    expect(['a', 'b'].map((name) => context.getBean<any>(name).label)).to.deep.equal(['new', 'new']);
    expect(context.getBeanFactory().getBeanDefinition('a').lazyInit).not.to.equal(true);
  });

  it('names a missing file, a near one, and where it looked', async () => {
    const [problem] = await problemsOf({ 'app.xml': importing('servces.xml'), 'services.xml': beans('') });
    expect(problem).to.include(
      `app.xml:1: The XML file 'servces.xml' does not exist. Did you mean 'services.xml'? Looked in: `,
    );
    expect((await failure(read({}))).name).to.equal('BeanDefinitionStoreException');
  });

  it('refuses what is not a file', async () => {
    expect((await problemsOf(importing('nothing://here/a.xml')))[0]).to.include('Nothing is fetched');
  });

  it('shows a ring of imports', async () => {
    expect(await problemsOf({ 'app.xml': importing('a.xml'), 'a.xml': importing('./app.xml') })).to.deep.equal([
      'a.xml:1: Files import each other in a ring: app.xml → a.xml → app.xml. Remove one of the imports.',
    ]);
  });

  function chain(length: number, copies: number): Files {
    const files = Array.from({ length }, (_, n) => [`${n}.xml`, importing(...Array(copies).fill(`${n + 1}.xml`))]);
    return { ...Object.fromEntries(files), 'app.xml': importing('0.xml'), [`${length}.xml`]: beans(box('last')) };
  }

  it('is limited in depth', async () => {
    expect(await namesIn(chain(99, 1))).to.deep.equal(['last']);
    expect((await problemsOf(chain(100, 1)))[0]).to.include('nested deeper than the limit of 100 files');
  });

  it('is limited in how often, and how much, it reads again', async () => {
    const limit = 'repeated imports are past the limit of 2,000 times or 8 MiB';
    const large = { '4.xml': beans(`<!--${' '.repeat(2 ** 20)}-->`) };
    expect(await namesIn(chain(4, 2))).to.deep.equal(['last']);
    expect((await problemsOf(chain(40, 2)))[0]).to.include(limit);
    expect((await problemsOf({ ...chain(4, 2), ...large }))[0]).to.include(limit);
  });
});

describe('<beans profile>', () => {
  const cases: [string, string[], boolean][] = [
    ['dev', ['dev'], true],
    ['dev', ['prod'], false],
    ['dev, test;qa stage', ['stage'], true],
    ['dev !prod', ['other'], true],
    ['!prod', ['prod'], false],
    ['default', [], true],
    ['default', ['dev'], false],
    ['prod &amp; (eu | us)', ['prod', 'us'], true],
    ['prod &amp; ( eu | us )', ['us'], false],
    ['prod &amp; ! eu, dev', ['prod'], true],
  ];
  for (const [profile, profiles, expected] of cases) {
    it(`"${profile}" is ${expected ? 'read' : 'skipped'} under [${profiles}]`, async () => {
      const context = await start(beans(`<beans profile="${profile}">${box('a')}</beans>`), { profiles });
      expect(context.containsBean('a')).to.equal(expected);
    });
  }

  it('overrides the beans around it, and can skip a whole file', async () => {
    const files = {
      'app.xml': beans(
        `${box('a', 'outer')}<import resource="java.xml"/><beans profile="dev">${box('a', 'inner')}</beans>`,
      ),
      'java.xml': beans('<context:mbean-export/>', 'profile="jvm"'),
    };
    expect((await start(files, { profiles: ['dev'] })).getBean<any>('a').label).to.equal('inner');
  });

  it('reports a malformed expression at its line', async () => {
    expect((await problemsOf(beans('\n<beans profile="a &amp; b | c"/>')))[0]).to.include('app.xml:2: ');
  });
});
