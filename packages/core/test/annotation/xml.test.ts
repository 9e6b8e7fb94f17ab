import {
  Bean,
  ComponentScan,
  ImportResource,
  PropertySource,
  PropertySourcesPlaceholderConfigurer,
} from '@vernal/core';
import { expect } from 'chai';
import { Report } from './fixtures/mixed/beans.js';
import { errorOf, start, startXml } from './support.js';

const POOLS = '<import resource="classpath:mixed/pools.xml"/>';
const namesFrom = async (elements: string) =>
  (await startXml(elements)).getBeanDefinitionNames().filter((name) => !name.startsWith('org.'));

describe('XML with decorators', () => {
  const summary = 'Sales: Corner shop on pg://replica, 7';

  it('mixes from XML, whose properties and definitions win', async () => {
    const context = await startXml(`
      <context:property-placeholder location="classpath:mixed/shop.properties"/>
      <context:component-scan base-package="mixed"/>${POOLS}`);
    expect(context.getBean(Report).summary).to.equal(summary);
  });

  it('mixes from a class, with placeholders in the imported file resolved', async () => {
    @ComponentScan('mixed')
    @PropertySource('mixed/shop.properties')
    @ImportResource('./fixtures/mixed/pools.xml')
    class App {
      @Bean() static placeholders(): PropertySourcesPlaceholderConfigurer {
        return new PropertySourcesPlaceholderConfigurer();
      }
    }
    expect((await start(App)).getBean(Report).summary).to.equal(summary);
  });

  it('reads annotations on the classes of XML beans only with <context:annotation-config>', async () => {
    const beans = `<context:property-placeholder/>${POOLS}<bean class="mixed.Orders"/><bean class="mixed.Totals"/>`;
    const context = await startXml(`<context:annotation-config/><context:annotation-config/>${beans}`);
    expect(context.getBean(Report).summary).to.equal('Sales: unnamed on pg://replica, 7');
    expect(
      (await startXml('<bean class="mixed.Report"/>', { logger: { warn() {} } })).getBean(Report).summary,
    ).to.equal('');
  });

  it('autowires only the required parameters of a class that has no annotation', async () => {
    const context = await startXml(`
      <context:annotation-config/>
      <bean id="pool" class="mixed.Pool"/>
      <bean id="bare" class="mixed.Client"/>
      <bean id="given" class="mixed.Client"><constructor-arg value="3"/></bean>
      <bean id="overloaded" class="mixed.Overloaded"/>`);
    const pool = context.getBean('pool');
    expect(['bare', 'given', 'overloaded'].map((name) => ({ ...context.getBean<object>(name) }))).to.eql([
      { pool, retries: 1, options: undefined },
      { pool, retries: 3, options: undefined },
      { pool: undefined },
    ]);
  });

  it('keeps an XML bean whose class has an inactive profile, but not its @Bean methods', async () => {
    expect(await namesFrom('<context:annotation-config/><bean id="cloud" class="mixed.CloudConfig"/>')).to.eql([
      'cloud',
    ]);
  });

  it('reports a clash of XML and a @Bean method where overriding is off', async () => {
    const elements = `<context:component-scan base-package="mixed"/>${POOLS}`;
    expect(await errorOf(startXml(elements, { allowBeanDefinitionOverriding: false }))).to.equal(
      "BeanDefinitionOverrideException: Cannot register bean 'replica' (beans.ts): the name is taken at pools.xml. Rename one of them, or set allowBeanDefinitionOverriding.",
    );
  });
});

describe('<context:component-scan>', () => {
  it('takes filters and a name generator', async () => {
    expect(
      await namesFrom(`
        <context:component-scan base-package="shop" use-default-filters="false" name-generator="mixed.FullNames">
          <context:include-filter type="annotation" expression="org.springframework.stereotype.Repository"/>
          <context:include-filter type="annotation" expression="shop.rules.Pricing"/>
          <context:include-filter type="custom" expression="mixed.OnlyModel"/>
          <context:exclude-filter type="assignable" expression="shop.rules.Tax"/>
          <context:exclude-filter type="regex" expression=".*Customer.*"/>
        </context:component-scan>`),
    ).to.eql(['shop.data.SQLOrders', 'shop.domain.Order', 'shop.rules.Voucher']);
  });

  it("follows the file's defaults, and gives way to a bean of the same name", async () => {
    const scan = '<context:component-scan base-package="clash.a"/>';
    const lazy = await startXml(scan, {}, 'default-lazy-init="true"');
    expect([lazy.containsBean('mailer'), lazy.getBeanFactory().containsSingleton('mailer')]).to.eql([true, false]);
    const bean = '<bean id="mailer" class="mixed.Pool"/>';
    for (const elements of [scan + bean, bean + scan])
      expect((await startXml(elements)).getBean('mailer')).to.have.property('url');
  });

  it('names the line of a mistake', async () => {
    const filter = '<context:exclude-filter type="assignable" expression="shop.rules.Taxx"/>';
    expect(
      await errorOf(startXml(`<context:component-scan base-package="shop">${filter}</context:component-scan>`)),
    ).to.equal(
      "BeanDefinitionParsingException: application.xml: There is no type 'shop.rules.Taxx'. Did you mean 'shop.rules.Tax'?",
    );
    expect(await errorOf(startXml('<context:component-scan basePackage="shop"/>'))).to.equal(
      "XmlBeanDefinitionStoreException: application.xml: <context:component-scan> has no attribute 'basePackage'. Did you mean 'base-package'?",
    );
  });
});
