import { expect } from 'chai';
import { Settings } from './fixtures/shop/settings.js';
import { CONTEXT, failureOf, file, start, valueOf, withVariables } from './support.js';

const CONFIG = 'org.springframework.beans.factory.config';
const placeholders = (attributes = '') => `<context:property-placeholder ${attributes}/>`;

describe('property configurers', () => {
  before(() => {
    file('conf/a.properties', 'shop.name=a\nshop.only=from a');
    file('conf/b.yaml', 'shop:\n  name: b\n  ports: [80, 443]');
    file('conf/c.env', 'SHOP_NAME=c');
  });

  it('takes a later file over an earlier one, in any format', async () => {
    const configurer = placeholders('location="conf/a.properties, classpath:conf/b.yaml"');
    expect(await valueOf('text', '${shop.name} ${shop.only}', configurer)).to.equal('b from a');
    expect(await valueOf('ports', '${shop.ports}', configurer)).to.deep.equal([80, 443]);
    expect(await valueOf('text', '${shop.name}', placeholders('location="conf/*"'))).to.equal('c');
  });

  const legacy = (name: string, attributes = '') =>
    `<bean class="${name}" p:location="conf/a.properties" ${attributes}/>`;
  for (const [configurer, expected] of [
    [placeholders('location="conf/a.properties"'), 'variable'],
    [placeholders('location="conf/a.properties" local-override="true"'), 'a'],
    [placeholders('location="conf/a.properties" system-properties-mode="NEVER"'), 'a'],
    [legacy(`${CONTEXT}.PropertySourcesPlaceholderConfigurer`), 'variable'],
    [legacy(`${CONFIG}.PropertyPlaceholderConfigurer`), 'a'],
    [
      legacy(`${CONFIG}.PropertyPlaceholderConfigurer`, 'p:systemPropertiesModeName="SYSTEM_PROPERTIES_MODE_OVERRIDE"'),
      'variable',
    ],
    [legacy(`${CONFIG}.PropertyPlaceholderConfigurer`, 'p:systemPropertiesMode="2"'), 'variable'],
    [
      legacy(`${CONFIG}.PropertyPlaceholderConfigurer`, 'p:systemPropertiesMode="2" p:searchSystemEnvironment="false"'),
      'a',
    ],
  ] as const) {
    it(`prefers ${expected} with ${configurer}`, () =>
      withVariables({ SHOP_NAME: 'variable' }, async () =>
        expect(await valueOf('text', '${shop.name}', configurer)).to.equal(expected),
      ));
  }

  it('replaces in classes, scopes, references, aliases, keys and inner beans', async () => {
    const context = await start(
      `${placeholders()}<alias name="a" alias="\${alias}"/><bean id="a" class="\${class}" scope="\${scope}"/>
      <bean id="b" class="shop.Settings"><property name="any"><map>
        <entry key="\${alias}" value-ref="\${alias}"/><entry key="inner"><bean class="shop.Settings" p:port="\${port}"/></entry>
      </map></property></bean>`,
      { properties: { class: 'shop.Settings', scope: 'prototype', alias: 'other', port: 80 } },
    );
    const entries = context.getBean<Settings>('b').any as Map<string, Settings>;
    expect(context.isPrototype('other')).to.equal(true);
    expect(entries.get('other')).to.be.instanceOf(Settings);
    expect(entries.get('inner')!.port).to.equal(80);
  });

  it('leaves what it lacks to a later configurer, but never what is escaped', async () => {
    const both =
      placeholders('location="conf/a.properties" order="2"') +
      placeholders('location="conf/b.yaml" order="1" ignore-unresolvable="true"');
    expect(await valueOf('text', '${shop.name} ${shop.only} \\${shop.only}', both)).to.equal('b from a ${shop.only}');
  });

  it('takes another syntax, a null value and trimming', async () => {
    const custom = legacy(
      `${CONTEXT}.PropertySourcesPlaceholderConfigurer`,
      'p:placeholderPrefix="@[" p:placeholderSuffix="]" p:valueSeparator="?"',
    );
    expect(await valueOf('text', '@[shop.name] @[absent?x:y] ${z}', custom)).to.equal('a x:y ${z}');
    expect(await valueOf('text', ' ${absent: nil } ', placeholders('null-value="nil" trim-values="true"'))).to.equal(
      null,
    );
  });

  it('reports every missing property at once, each with its line', async () => {
    const failure = await failureOf(
      start(
        `${placeholders('location="conf/a.properties"')}\n<bean id="a" class="shop.Settings" p:text="\${shop.nme}">\n<property name="port" value="\${absent}"/></bean>`,
      ),
    );
    expect(failure)
      .to.match(/app\.xml:2.*'shop\.nme'\. Did you mean 'shop\.name'\?/)
      .and.match(/app\.xml:3.*'absent'/);
  });

  it('refuses a missing file unless told otherwise', async () => {
    expect(await failureOf(start(placeholders('location="absent.properties"')))).to.include(
      "'absent.properties' is not in",
    );
    expect(
      await valueOf(
        'text',
        '${a:b}',
        placeholders('location="absent.properties,${absent}" ignore-resource-not-found="true"'),
      ),
    ).to.equal('b');
  });

  it('overrides properties of beans', async () => {
    file('override.yaml', 'settings:\n  port: 81\n  ports: [1, 2]\n  range: [3, 4]');
    const context = await start(
      '<context:property-override location="override.yaml"/><bean id="settings" class="shop.Settings" p:port="80"/>',
    );
    expect(context.getBean('settings')).to.deep.include({ port: 81, ports: [1, 2], range: [3, 4] });
  });

  it('refuses an override of an unknown bean unless told otherwise', async () => {
    file('typo.properties', 'setings.port=81');
    const override = (attributes: string) =>
      valueOf('port', '80', `<context:property-override location="typo.properties" ${attributes}/>`);
    expect(await failureOf(override('')))
      .to.include("'setings.port' in typo.properties")
      .and.include("Did you mean 'settings'?");
    expect(await override('ignore-unresolvable="true"')).to.equal(80);
  });

  it('merges files and local properties into an object', async () => {
    const context = await start(`<bean id="p" class="${CONFIG}.PropertiesFactoryBean" p:location="conf/c.env">
      <property name="propertiesArray"><list><value>a=1\nSHOP_NAME=local</value><props><prop key="a">2</prop></props></list></property></bean>`);
    expect(context.getBean('p')).to.deep.equal({ a: '2', SHOP_NAME: 'c' });
  });
});
