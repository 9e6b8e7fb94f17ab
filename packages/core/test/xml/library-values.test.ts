import { GenericApplicationContext, XmlBeanDefinitionReader } from '@vernal/core';
import { expect } from 'chai';
import { beans, failure, folderWith, start } from './support.js';

const FILES = {
  'plain.cjs': 'exports.Plain = class Plain { constructor() { this.debug = true; this.zip = ""; } };',
  'node_modules/untyped/package.json': '{ "name": "untyped", "main": "index.js" }',
  'node_modules/untyped/index.js':
    'exports.Client = class Client { constructor(options) { this.options = options; } };',
  'sums.ts': `export class Sums {
    constructor(readonly base: number = 0) {}
    add(first: number, ...others: number[]) { return others.reduce((sum, each) => sum + each, this.base + first); }
    static not(flag: boolean) { return !flag; }
  }`,
};

async function beanFrom(body: string) {
  const warnings: string[] = [];
  const logger = { warn: (message: string) => void warnings.push(message) };
  const context = await start({ ...FILES, 'app.xml': beans(body) }, { logger });
  return { bean: context.getBean<any>('b'), warnings };
}

describe('a library without typings', () => {
  const OPTIONS = `<map><entry key="max" value="3" value-type="number"/>
    <entry key="tls"><map><entry key="port" value="1" value-type="string"/></map></entry></map>`;

  for (const element of ['constructor-arg', 'property name="options"']) {
    it(`gets a <map> in <${element}> as a plain object`, async () => {
      const xml = `<bean id="b" class="untyped#Client"><${element}>${OPTIONS}</${element.split(' ')[0]}></bean>`;
      const { bean, warnings } = await beanFrom(xml);
      expect([bean.options, warnings]).to.eql([{ max: 3, tls: { port: '1' } }, []]);
    });
  }

  it('gets a <util:map> as a Map', async () => {
    const { bean } = await beanFrom('<util:map id="m"/><bean id="b" class="untyped#Client" c:_0-ref="m"/>');
    expect(bean.options).to.be.instanceOf(Map);
  });

  it('is not given "false" as text in silence', async () => {
    const { warnings } = await beanFrom(`<bean id="b" class="node:http#Agent"><constructor-arg><map>
      <entry key="keepAlive" value="false"/><entry key="scheduling" value="fifo"/></map></constructor-arg></bean>`);
    expect(warnings.join()).to.include("gets text for 'keepAlive', since no type is declared there");
  });

  it('must be named with an export', async () => {
    const error = await failure(beanFrom('<bean id="b" class="untyped"/>'));
    expect(error.message).to.include("it is a package. Name one of its exports: 'untyped#Name'");
  });
});

describe('values in a bean file', () => {
  it("come from Java's valueOf, and never from the one that every class inherits", async () => {
    const { bean } = await beanFrom('<bean id="b" class="java.lang.Integer" factory-method="valueOf" c:_0="4"/>');
    expect(bean).to.equal(4);
    const error = await failure(beanFrom('<bean id="b" class="Sums" factory-method="valueOf"/>'));
    expect(error.message).to.include("has no static method 'valueOf'");
  });

  it('are converted for the methods and constructors that an expression calls', async () => {
    const { bean } = await beanFrom(`<bean id="sums" class="Sums"/><util:list id="b">
      <value>#{sums.add('1', '2', 3)}</value><value>#{T(Sums).not('false')}</value><value>#{new Sums('5').add(1)}</value>
    </util:list>`);
    expect(bean).to.eql([6, true, 6]);
    const error = await failure(beanFrom(`<bean id="b" class="Sums" c:_0="#{new Sums().add('x')}"/>`));
    expect(error.message).to.include("The argument 'first' does not fit: Cannot convert 'x' to number");
  });

  it("get a warning where text replaces plain JavaScript's number or boolean", async () => {
    const { warnings } = await beanFrom('<bean id="b" class="Plain" p:zip="123" p:debug="false"/>');
    expect(warnings.join()).to.include("gets text for property 'debug'");
  });

  it('are read into a GenericApplicationContext too', async () => {
    const context = new GenericApplicationContext({ classpath: folderWith(beans('<bean id="b" class="Map"/>')) });
    await new XmlBeanDefinitionReader(context).loadBeanDefinitions('app.xml');
    await context.refresh();
    expect(context.getBean('b')).to.be.instanceOf(Map);
  });

  it('tell when a placeholder has nothing to resolve it', async () => {
    const error = await failure(beanFrom('<bean id="b" class="Sums" c:_0="${base}"/>'));
    expect(error.message).to.include('add <context:property-placeholder/>');
  });
});
