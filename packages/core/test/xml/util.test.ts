import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';
import { Box, events, Stack } from './fixtures/shop/beans.js';
import { beans, failure, FIXTURES, folderWith, start } from './support.js';

const STOCK = 'org.springframework.beans.factory.config';
const beanOf = async (body: string) => (await start(beans(body))).getBean<any>('a');
const B =
  '<bean id="b" class="shop.Box" p:size="3"><property name="sizes"><list><value>7</value></list></property></bean>';
const values = (...texts: string[]) => texts.map((text) => `<value>${text}</value>`).join('');
const list = (property: string, ...texts: string[]) =>
  `<property name="${property}"><list>${values(...texts)}</list></property>`;

describe('util: and the stock beans', () => {
  beforeEach(() => (events.length = 0));

  const cases: [string, unknown][] = [
    [`<util:list id="a" value-type="int">${values('2', '1')}</util:list>`, [2, 1]],
    [`<util:list id="a" list-class="java.util.LinkedList"><util:set/></util:list>`, [new Set()]],
    [`<util:set id="a">${values('x', 'x')}</util:set>`, new Set(['x'])],
    ['<util:map id="a" key-type="int"><entry key="1" value="x"/></util:map>', new Map([[1, 'x']])],
    ['<util:properties id="a"><prop key="k">v</prop></util:properties>', { k: 'v' }],
    ['<util:constant id="a" static-field="shop.Limits.\n MAX_ITEMS"/>', 50],
    ['<util:constant id="a" static-field="shop.Colour.Green"/>', 'g'],
    ['<util:constant id="a" static-field="./shop/beans.js#VAT"/>', 0.2],
    ['<util:constant id="a" static-field="node:path#sep"/>', path.sep],
    ['<util:constant id="a" static-field="java.lang.Integer.MAX_VALUE"/>', 2147483647],
    ['<util:constant static-field="shop.Limits.MAX_ITEMS"/><alias name="shop.Limits.MAX_ITEMS" alias="a"/>', 50],
    [`<util:property-path id="a" path="b.sizes[0]"/>${B}`, 7],
    [`<util:property-path path="b.size"/><alias name="b.size" alias="a"/>${B}`, 3],
    [
      '<util:property-path id="a" path="b.label"/><bean id="b" class="shop.Box" factory-method="later" c:_0="late"/>',
      'late',
    ],
    [`<bean id="a" class="${STOCK}.ListFactoryBean">${list('sourceList', 'x')}</bean>`, ['x']],
    [`<bean id="a" class="${STOCK}.SetFactoryBean">${list('sourceSet', 'x')}</bean>`, new Set(['x'])],
    [`<bean id="shop.Limits.MAX_ITEMS" name="a" class="${STOCK}.FieldRetrievingFactoryBean"/>`, 50],
    [
      `<bean id="a" class="${STOCK}.FieldRetrievingFactoryBean" p:targetClass="shop.Limits" p:targetField="MAX_ITEMS"/>`,
      50,
    ],
    [`<bean id="a" class="${STOCK}.FieldRetrievingFactoryBean" p:targetObject-ref="b" p:targetField="size"/>${B}`, 3],
    [`<bean id="b.size" name="a" class="${STOCK}.PropertyPathFactoryBean"/>${B}`, 3],
    [`<bean id="a" class="${STOCK}.PropertyPathFactoryBean" p:targetObject-ref="b" p:propertyPath="size"/>${B}`, 3],
    [
      `<bean id="a" class="${STOCK}.MethodInvokingFactoryBean" p:staticMethod="shop.Limits.sum">${list('arguments', '1', '2', '3')}</bean>`,
      6,
    ],
    [
      `<bean id="a" class="${STOCK}.MethodInvokingFactoryBean" p:staticMethod="./shop/beans.js#double">${list('arguments', '4')}</bean>`,
      8,
    ],
    [
      `<bean id="a" class="${STOCK}.MethodInvokingFactoryBean" p:targetObject-ref="b" p:targetMethod="times" p:arguments="2"/>${B}`,
      6,
    ],
    [
      `<bean id="a" class="${STOCK}.MethodInvokingFactoryBean" p:targetClass="shop.Box" p:targetMethod="later" p:arguments="x"/>`,
      Box.labelled('x'),
    ],
  ];
  for (const [xml, expected] of cases) {
    it(xml.replace(STOCK, '').replace(/\s+/g, ' ').slice(0, 110), async () =>
      expect(await beanOf(xml)).to.deep.equal(expected),
    );
  }

  it('makes a collection of the class that is named', async () => {
    expect(await beanOf('<util:list id="a" list-class="shop.Stack"/>')).to.be.instanceOf(Stack);
    expect([
      ...(await beanOf(`<util:set id="a" set-class="java.util.TreeSet">${values('b', 'a')}</util:set>`)),
    ]).to.deep.equal(['a', 'b']);
    const entries = '<entry key="10" value=""/><entry key="9" value=""/>';
    const map = await beanOf(`<util:map id="a" key-type="int" map-class="java.util.TreeMap">${entries}</util:map>`);
    expect([...map.keys()]).to.deep.equal([9, 10]);
  });

  // In a process of its own, since tsx makes CommonJS of all that a test imports.
  it('reads from a module that awaits at its top level', () => {
    const module = `await 0; export const MAX = 5; export const next = (n) => n + '!'; export class Row extends Array {}`;
    const folder = folderWith({
      'app.xml': beans(`<util:constant id="a" static-field="./a.mjs#MAX"/>
        <bean id="b" class="${STOCK}.MethodInvokingFactoryBean" p:staticMethod="./b.mjs#next" p:arguments="x"/>
        <util:list id="c" list-class="./c.mjs#Row">${values('y')}</util:list>`),
      'a.mjs': module,
      'b.mjs': module,
      'c.mjs': module,
    });
    const script = `import { ClassPathXmlApplicationContext } from '@vernal/core';
      const context = await ClassPathXmlApplicationContext.create('app.xml', { classpath: [process.argv[1]] });
      console.log(...['a', 'b', 'c'].map((name) => context.getBean(name)));`;
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script, folder], { cwd: FIXTURES });
    expect(String(output).trim()).to.equal(`5 x! Row(1) [ 'y' ]`);
  });

  it('shares a collection, unless it is a prototype', async () => {
    const context = await start(beans('<util:list id="one"/><util:list id="many" scope="prototype"/>'));
    expect(context.getBean('one')).to.equal(context.getBean('one'));
    expect(context.getBean('many')).not.to.equal(context.getBean('many'));
  });

  it('lets a collection hold a bean that holds the collection, in either order', async () => {
    const parts = ['<util:list id="a"><ref bean="b"/></util:list>', '<bean id="b" class="shop.Box" p:items-ref="a"/>'];
    for (const body of [parts.join(''), parts.toReversed().join('')]) {
      const items = await beanOf(body);
      expect(items[0].items).to.equal(items);
    }
  });

  it('nests in a property without registering a bean', async () => {
    const body =
      '<bean id="a" class="shop.Box"><property name="size"><util:constant static-field="shop.Limits.MAX_ITEMS"/></property></bean>';
    const context = await start(beans(body));
    expect(context.getBean<Box>('a').size).to.equal(50);
    expect(context.containsBean('shop.Limits.MAX_ITEMS')).to.equal(false);
  });

  it('loads properties, over the local ones unless local-override says otherwise', async () => {
    const load = async (attributes: string) => {
      const body = `<util:properties id="a" location="a.properties, absent.properties" ignore-resource-not-found="true" ${attributes}>
        <prop key="k">local</prop></util:properties>`;
      return (await start({ 'app.xml': beans(body), 'a.properties': 'k=file' })).getBean('a');
    };
    expect(await load('')).to.deep.equal({ k: 'file' });
    expect(await load('local-override="true"')).to.deep.equal({ k: 'local' });
  });

  it('calls a method once, or for each lookup', async () => {
    const call = (id: string, kind: string, attributes = '') =>
      `<bean id="${id}" class="${STOCK}.${kind}" p:staticMethod="shop.Limits.sum" p:arguments="1" ${attributes}/>`;
    const context = await start(
      beans(
        call('setup', 'MethodInvokingBean') +
          call('once', 'MethodInvokingFactoryBean') +
          call('each', 'MethodInvokingFactoryBean', 'p:singleton="false"'),
      ),
    );
    expect(events).to.have.length(2);
    for (const name of ['once', 'once', 'each', 'each']) context.getBean(name);
    expect(events).to.have.length(4);
  });

  it('gives fresh prototypes through an ObjectFactory', async () => {
    const factory = await beanOf(`<bean id="b" class="shop.Box" scope="prototype"/>
      <bean id="a" class="${STOCK}.ObjectFactoryCreatingFactoryBean"><property name="targetBeanName"><idref bean="b"/></property></bean>`);
    expect(factory.getObject())
      .to.be.instanceOf(Box)
      .and.not.equal(await factory.getObjectAsync());
  });

  it('registers scopes given as beans or by class name', async () => {
    const context = await start(
      beans(`<bean class="${STOCK}.CustomScopeConfigurer"><property name="scopes"><map>
               <entry key="one"><bean class="shop.KeepingScope"/></entry><entry key="two" value="shop.KeepingScope"/>
             </map></property></bean>
             <bean id="a" class="shop.Plain" scope="one"/><bean id="b" class="shop.Plain" scope="two"/>`),
    );
    expect(events).to.deep.equal([]);
    for (const name of ['a', 'a', 'b', 'b']) context.getBean(name);
    expect(events).to.have.length(2);
  });

  const mistakes: [string, string][] = [
    [
      '<util:constant static-field="shop.Limits.MAX_ITEM"/>',
      `shop.Limits has no member 'MAX_ITEM'. Did you mean 'MAX_ITEMS'?`,
    ],
    ['<util:constant static-field="shop.Limits.constructor"/>', `'constructor' cannot be reached`],
    [`<util:property-path path="b.__proto__"/>${B}`, `'__proto__'`],
    [`<util:property-path path="b.inner.label"/>${B}`, `'inner' is undefined`],
    ['<util:list id="a" list-class="shop.Box"/>', 'It must extend Array.'],
    [`<bean class="${STOCK}.MapFactoryBean"/>`, `The property 'sourceMap' must be set.`],
    [
      `<bean class="${STOCK}.MethodInvokingBean" p:staticMethod="shop.Limits.sum"/>`,
      `'sum' does not take 0 argument(s)`,
    ],
  ];
  for (const [xml, message] of mistakes) {
    it(`says ${message}`, async () => {
      expect((await failure(start(beans(xml)))).message)
        .to.include(message)
        .and.include('app.xml:1');
    });
  }
});

describe('context:', () => {
  it('replaces placeholders, as its attributes say', async () => {
    const body = `<util:properties id="own"><prop key="size">1</prop></util:properties>
      <context:property-placeholder location="a.properties" file-encoding="ISO-8859-1" properties-ref="own" order="1"
        ignore-unresolvable="true" value-separator="?" trim-values="true" null-value="NULL"/>
      <bean id="a" class="shop.Box" p:label="\${label}\${absent}\${other?!}" p:size="\${size}" p:content="\${nothing}"/>`;
    const context = await start({
      'app.xml': beans(body),
      'a.properties': Buffer.from('label=é\nnothing=NULL ', 'latin1'),
    });
    expect(context.getBean('a')).to.include({ label: 'é${absent}!', size: 1, content: null });
  });

  it('overrides properties', async () => {
    const body = `<context:property-override location="a.properties" ignore-unresolvable="true"/>${B}`;
    const context = await start({ 'app.xml': beans(body), 'a.properties': 'b.size=9\nabsent.size=1' });
    expect(context.getBean<Box>('b').size).to.equal(9);
  });
});
