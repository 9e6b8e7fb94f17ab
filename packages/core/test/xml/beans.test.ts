import { expect } from 'chai';
import { Box, Card, Cash, events, Price } from './fixtures/shop/beans.js';
import { beans, failure, read, start } from './support.js';

const beanOf = async (body: string, attributes?: string) => (await start(beans(body, attributes))).getBean<any>('a');
const contentOf = async (value: string, others = '') =>
  (await beanOf(`<bean id="a" class="shop.Box"><property name="content">${value}</property></bean>${others}`)).content;
const B = '<bean id="b" class="shop.Box" p:label="b"/>';

describe('the beans schema', () => {
  beforeEach(() => (events.length = 0));

  describe('names', () => {
    it('takes the id, or else the first name, and makes aliases of the rest', async () => {
      const factory = await read(beans('<bean id="a" name="a b,c;d"/><bean name="e f"/><alias name="f" alias="g"/>'));
      expect(factory.getBeanDefinitionNames()).to.deep.equal(['a', 'e']);
      expect(factory.getAliases('a')).to.have.members(['b', 'c', 'd']);
      expect(factory.getAliases('e')).to.have.members(['f', 'g']);
    });

    it('generates names', async () => {
      const factory = await read(beans('<bean class="A"/><bean class="A"/><bean parent="p"/><bean factory-bean="f"/>'));
      expect(factory.getBeanDefinitionNames()).to.deep.equal(['A#0', 'A#1', 'p$child#0', 'f$created#0']);
      expect(factory.getAliases('A#0')).to.deep.equal(['A']);
    });

    it('keeps descriptions and meta, which a child inherits', async () => {
      const factory = await read(
        beans(`<bean id="a"><description> Boxes. </description><meta key="x" value="1"/><meta key="y" value="2"/></bean>
               <bean id="b" parent="a"><meta key="y" value="3"/></bean>`),
      );
      expect(factory.getBeanDefinition('a').description).to.equal('Boxes.');
      expect(Object.fromEntries(factory.findMergedBeanDefinition('b')!.attributes!)).to.deep.equal({ x: '1', y: '3' });
    });
  });

  describe('constructor arguments', () => {
    const forms = {
      order: '><constructor-arg value="5"/><constructor-arg value="EUR"/>',
      index: '><constructor-arg index="1" value="EUR"/><constructor-arg index="0"><value>5</value></constructor-arg>',
      name: '><constructor-arg name="currencyCode" value="EUR"/><constructor-arg name="amount" value="5"/>',
      type: '><constructor-arg type="java.lang.String" value="EUR"/><constructor-arg type="int" value="5"/>',
      'c: name': 'c:currency-code="EUR" c:amount="5">',
      'c: index': 'c:_1="EUR" c:_0="5">',
    };
    for (const [form, xml] of Object.entries(forms)) {
      it(`go by ${form}`, async () => {
        expect(await beanOf(`<bean id="a" class="shop.Price" ${xml}</bean>`)).to.deep.equal(new Price(5, 'EUR'));
      });
    }

    it('take references with c: and p:', async () => {
      const price = await beanOf(`<bean id="a" class="shop.Price" c:_0="1" c:_1="x" c:box-ref="c"/>
        <bean id="c" class="shop.Box" p:inner-ref="b"/>${B}`);
      expect(price.box.inner.label).to.equal('b');
    });
  });

  describe('values', () => {
    const cases: [string, unknown][] = [
      ['<null/>', null],
      ['<value>007</value>', '007'],
      ['<value type="int">7</value>', 7],
      ['<idref bean="b"/>', 'b'],
      ['<idref local="b"/>', 'b'],
      ['<ref local="b"/>', Box.labelled('b')],
      ['<bean id="hidden" class="shop.Box" p:label="in"/>', Box.labelled('in')],
      ['<list><description/><value>1</value><null/><list/></list>', ['1', null, []]],
      ['<array value-type="int"><value>1</value><value type="boolean">true</value></array>', [1, true]],
      ['<set><value>x</value><value>x</value><ref bean="b"/></set>', new Set(['x', Box.labelled('b')])],
      ['<props><prop key="k"> v </prop></props>', { k: 'v' }],
      [
        `<map key-type="int" value-type="boolean">
           <entry key="1" value="true"/>
           <entry key="2" value="3" value-type="int"/>
           <entry><key><value>3</value></key><value>false</value></entry>
           <entry key="4" value-ref="b"/>
         </map>`,
        new Map<number, unknown>([
          [1, true],
          [2, 3],
          [3, false],
          [4, Box.labelled('b')],
        ]),
      ],
      ['<map><entry key-ref="b" value=""/></map>', new Map([[Box.labelled('b'), '']])],
    ];
    for (const [xml, expected] of cases) {
      it(xml.replace(/\s+/g, ' ').slice(0, 70), async () => expect(await contentOf(xml, B)).to.deep.equal(expected));
    }

    it('keeps __proto__ and constructor as plain keys', async () => {
      const props = await contentOf('<props><prop key="__proto__">x</prop><prop key="constructor">y</prop></props>');
      expect(Object.entries(props).flat()).to.deep.equal(['__proto__', 'x', 'constructor', 'y']);
      expect(Object.getPrototypeOf(props)).to.equal(Object.prototype);
    });

    it('takes p: attributes after the children, by name', async () => {
      const factory = await read(beans('<bean id="a" p:y="" p:x-ref="b"><property name="z" value=""/></bean>'));
      expect([...factory.getBeanDefinition('a').properties.keys()]).to.deep.equal(['z', 'x', 'y']);
    });

    it('follows nested and indexed paths', async () => {
      const box = await beanOf(`<bean id="a" class="shop.Box">
        <property name="inner"><bean class="shop.Box"/></property>
        <property name="inner.sizes"><list><value>1</value></list></property>
        <property name="inner.sizes[1]" value="2"/>
      </bean>`);
      expect(box.inner.sizes).to.deep.equal([1, 2]);
    });

    it('reaches past a bean of the same name with <ref parent>', async () => {
      const parent = await start(beans('<bean id="a" class="shop.Box" p:label="outer"/>'));
      const body = '<bean id="a" class="shop.Box"><property name="inner"><ref parent="a"/></property></bean>';
      expect((await start(beans(body), { parent })).getBean<Box>('a').inner).to.equal(parent.getBean('a'));
    });
  });

  describe('parents', () => {
    const family = (merge: string) => `
      <bean id="base" class="shop.Box" abstract="true" lazy-init="true" init-method="open" p:label="base">
        <property name="items"><list><value>1</value></list></property>
        <property name="tags"><set><value>x</value></set></property>
        <property name="table"><map><entry key="k" value="old"/><entry key="l" value="kept"/></map></property>
        <property name="settings"><props><prop key="p">1</prop></props></property>
      </bean>
      <bean id="a" parent="base">
        <property name="items"><list ${merge}><value>2</value></list></property>
        <property name="tags"><set ${merge}><value>y</value></set></property>
        <property name="table"><map ${merge}><entry key="k" value="new"/></map></property>
        <property name="settings"><props merge="false"><prop key="q">2</prop></props></property>
      </bean>`;
    const merged = {
      items: ['1', '2'],
      tags: new Set(['x', 'y']),
      table: new Map(Object.entries({ k: 'new', l: 'kept' })),
      settings: { q: '2' },
    };

    it('merges collections on request', async () =>
      expect(await beanOf(family('merge="true"'))).to.deep.include(merged));
    it('merges them by default-merge', async () =>
      expect(await beanOf(family(''), 'default-merge="true"')).to.deep.include(merged));
    it('replaces them otherwise', async () => expect((await beanOf(family(''))).items).to.deep.equal(['2']));

    it('passes on the class, properties and init method, but not laziness', async () => {
      await start(beans(family('')));
      expect(events).to.deep.equal(['open base']);
    });
  });

  describe('creation', () => {
    it('follows scope, lazy-init and depends-on', async () => {
      const context = await start(
        beans(`<bean id="a" class="shop.Box" p:label="a" init-method="open" depends-on="c; b"/>
               <bean id="b" parent="a" p:label="b" lazy-init="true"/>
               <bean id="c" parent="a" p:label="c" scope="prototype"/>
               <bean id="d" parent="a" p:label="d" lazy-init="true"/>`),
      );
      expect(events).to.deep.equal(['open c', 'open b', 'open a']);
      expect(context.getBean('c')).not.to.equal(context.getBean('c'));
    });

    it('calls static and instance factory methods', async () => {
      const box = await beanOf(`<bean id="b" class="shop.Box" factory-method="labelled" c:label="b" p:size="3"/>
        <bean id="a" factory-bean="b" factory-method="copy" c:_0="a"/>`);
      expect(box).to.include({ label: 'a', size: 3 });
    });

    it('implements lookup methods and replaces others', async () => {
      const packer =
        await beanOf(`<bean id="b" class="shop.Box" scope="prototype"/><bean id="loud" class="shop.Shouter"/>
        <bean id="a" class="shop.Packer">
          <lookup-method name="newBox" bean="b"/>
          <replaced-method name="greet" replacer="loud"><arg-type>String</arg-type></replaced-method>
        </bean>`);
      expect(packer.newBox()).to.be.instanceOf(Box).and.not.equal(packer.newBox());
      expect(packer.greet('ann')).to.equal('GREET ANN');
    });

    it('looks a bean up by the return type where <lookup-method> names none', async () => {
      const packer = await beanOf(`${B}<bean id="a" class="shop.Packer"><lookup-method name="newBox"/></bean>`);
      expect(packer.newBox().label).to.equal('b');
    });
  });

  describe('autowiring', () => {
    const payments = (card: string, cash = '') =>
      `<bean id="card" class="shop.Card" ${card}/><bean id="cash" class="shop.Cash" ${cash}/>`;
    const cases: [string, string, string, unknown][] = [
      ['byName', `${payments('name="payment"')}<bean id="a" class="shop.Till" autowire="byName"/>`, '', Card],
      [
        'byType and primary',
        `${payments('', 'primary="true"')}<bean id="a" class="shop.Till" autowire="byType"/>`,
        '',
        Cash,
      ],
      [
        'constructor and autowire-candidate',
        `${payments('autowire-candidate="false"')}<bean id="a" class="shop.Checkout" autowire="constructor"/>`,
        '',
        Cash,
      ],
      [
        'autodetect, by constructor',
        `${payments('primary="true"')}<bean id="a" class="shop.Checkout" autowire="autodetect"/>`,
        '',
        Card,
      ],
      [
        'autodetect, by type',
        `${payments('primary="true"')}<bean id="a" class="shop.Till" autowire="autodetect"/>`,
        '',
        Card,
      ],
      [
        'the defaults',
        `${payments('')}<bean id="a" class="shop.Till"/>`,
        'default-autowire="byType" default-autowire-candidates="x, *sh"',
        Cash,
      ],
    ];
    for (const [name, body, defaults, expected] of cases) {
      it(`goes by ${name}`, async () => expect((await beanOf(body, defaults)).payment).to.be.instanceOf(expected));
    }

    it('keeps the later of two qualifiers of one type', async () => {
      const marks = '<qualifier type="A" value="1"/><qualifier type="B"/><qualifier type="A" value="2"/>';
      expect((await read(beans(`<bean id="a" class="A">${marks}</bean>`))).getBeanDefinition('a').qualifiers).to.eql([
        { type: 'A', attributes: { value: '2' } },
        { type: 'B', attributes: {} },
      ]);
    });

    it('tells candidates apart by <qualifier>', async () => {
      const kiosk = await beanOf(`<context:annotation-config/><bean id="a" class="shop.Kiosk"/>
        <bean class="shop.Card"><qualifier value="quick"/><qualifier type="Region"><attribute key="zone" value="south"/></qualifier></bean>
        <bean class="shop.Cash"><qualifier type="shop.Region"><attribute key="zone" value="north"/></qualifier></bean>`);
      expect([kiosk.quick.pay(), kiosk.northern.pay()]).to.deep.equal(['card', 'cash']);
    });
  });

  describe('defaults', () => {
    it('calls default init and destroy methods where a bean has them and does not opt out', async () => {
      const body = `${B}<bean class="shop.Plain"/><bean class="shop.Box" p:label="out" init-method="" destroy-method=""/>`;
      await (await start(beans(body, 'default-init-method="open" default-destroy-method="shut"'))).close();
      expect(events).to.deep.equal(['open b', 'new Plain', 'shut b']);
    });

    it('insists on a method that the bean names itself', async () => {
      const error = await failure(
        start(beans('<bean class="shop.Plain" init-method="open"/>', 'default-init-method="open"')),
      );
      expect(error.message).to.include('open').and.include('app.xml:1');
    });

    it('passes into a nested <beans>, which may change them', async () => {
      const box = (label: string) => `<bean class="shop.Box" p:label="${label}"/>`;
      const body = `${box('outer')}<beans>${box('lazy')}</beans><beans default-lazy-init="false">${box('eager')}</beans>`;
      await start(beans(body, 'default-lazy-init="true" default-init-method="open"'));
      expect(events).to.deep.equal(['open eager']);
    });
  });
});
