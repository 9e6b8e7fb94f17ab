import { expect } from 'chai';
import { beans, failure, problemsOf, read, SCHEMAS, start } from './support.js';

const inBean = (body: string) => `<bean id="a" class="A">${body}</bean>`;
const inProperty = (body: string) => inBean(`<property name="x">${body}</property>`);

describe('a mistake in the beans', () => {
  const INVALID = 'XmlBeanDefinitionStoreException';
  const PARSING = 'BeanDefinitionParsingException';
  const cases: [string, string, string][] = [
    ['<bean id="a" initMethod="x"/>', INVALID, `<bean> has no attribute 'initMethod'. Did you mean 'init-method'?`],
    [inBean('<propery name="x"/>'), INVALID, `<propery> is not allowed in <bean>. Did you mean 'property'?`],
    [inBean('stray'), INVALID, '<bean> cannot hold text.'],
    [inBean('<property value="x"/>'), INVALID, `<property> needs the attribute 'name'.`],
    ['<bean id="a" autowire="bytype"/>', INVALID, `Did you mean 'byType'?`],
    ['<bean id="a" lazy-init="yes"/>', INVALID, 'must be one of: true, false, default.'],
    [inProperty('<value/><value/>'), INVALID, 'holds more than one value'],
    ['<beans/><bean id="a"/>', INVALID, '<bean> must come before the nested <beans> on line 1.'],
    ['<beans profile="off"><bean id="a" clas="A"/></beans>', INVALID, `Did you mean 'class'?`],
    ['<util:lst id="a"/>', INVALID, `<util:lst> is not an element of ${SCHEMAS}/util. Did you mean 'list'?`],
    ['<context:property-placeholder locations="a"/>', INVALID, `Did you mean 'location'?`],
    [`<jee:jndi-lookup xmlns:jee="${SCHEMAS}/jee"/>`, INVALID, '<jee:jndi-lookup> is Java-only'],
    [`<lang:groovy xmlns:lang="${SCHEMAS}/lang"/>`, INVALID, 'write a NamespaceHandler'],
    [`<jpa:repositories xmlns:jpa="${SCHEMAS}/data/jpa"/>`, INVALID, 'is Java-only'],
    [`<u:list xmlns:u="${SCHEMAS}/utils"/>`, INVALID, `which has no handler. Did you mean '${SCHEMAS}/util'?`],
    ['<p:name/>', INVALID, 'Write it as an attribute'],
    ['<context:mbean-export/>', PARSING, '<context:mbean-export> is Java-only'],
    [`<bean id="a" xmlns:q="${SCHEMAS}/p/" q:x="1"/>`, PARSING, `Did you mean '${SCHEMAS}/p'?`],
    ['<bean id="a" singleton="false"/>', PARSING, 'Write scope="prototype".'],
    ['<bean/>', PARSING, `needs 'class', 'parent' or 'factory-bean'`],
    ['<bean id="a"/><bean name="b,a"/>', PARSING, `The bean name 'a' is already used on line 1`],
    ['<alias name="a" alias="b"/><alias name="b" alias="a"/>', PARSING, `'a'`],
    [inBean('<property name="x"/>'), PARSING, `The property 'x' has no value.`],
    [inBean('<property name="x" value="1" ref="b"/>'), PARSING, `has both 'value' and 'ref'.`],
    [inBean('<property name="x" ref=" "/>'), PARSING, `'ref' of <property> is empty.`],
    ['<bean id="a" p:x="1"><property name="x" value="2"/></bean>', PARSING, `The property 'x' is set twice`],
    ['<bean id="a" c:_0="1"><constructor-arg index="0" value="2"/></bean>', PARSING, 'have the index 0'],
    [inBean('<constructor-arg index="-1" value="1"/>'), PARSING, 'counts from 0'],
    [inBean('<constructor-arg index="one" value="1"/>'), PARSING, 'must be a whole number'],
    [inProperty('<ref/>'), PARSING, '<ref> names no bean.'],
    [inProperty('<map><entry value="1"/></map>'), PARSING, '<entry> has no key.'],
    [inProperty('<map><entry key="k" value="1"><null/></entry></map>'), PARSING, 'more than one value'],
    [inProperty('<map><entry key="k" value-ref="b" value-type="int"/></map>'), PARSING, 'applies only to'],
    [inBean('<util:list/>'), PARSING, '<util:list> cannot stand directly inside a <bean>.'],
    ['<util:list/>', PARSING, `<util:list> needs an 'id'`],
    ['<bean id="a" factory-method="f"><lookup-method name="m"/></bean>', PARSING, 'cannot apply'],
  ];
  for (const [body, name, message] of cases) {
    it(body, async () => {
      const error = await failure(read(beans(body)));
      expect(error.message).to.include('app.xml:1: ').and.include(message);
      expect(error.name).to.equal(name);
    });
  }

  it('is reported with all the others, those of imports too', async () => {
    const problems = await problemsOf({
      'app.xml': beans(`
        <bean id="a" clas="A"
              scop="prototype">
          <property name="x" vale="1"/>
        </bean>
        <import resource="other.xml"/>
        <bean id="b"><property name="x"/></bean>`),
      'other.xml': beans('\n<alias name="a"/>'),
    });
    expect(problems).to.deep.equal([
      `app.xml:2: <bean> has no attribute 'clas'. Did you mean 'class'?`,
      `app.xml:3: <bean> has no attribute 'scop'. Did you mean 'scope'?`,
      `app.xml:4: <property> has no attribute 'vale'. Did you mean 'value'?`,
      `other.xml:2: <alias> needs the attribute 'alias'.`,
      `app.xml:7: The property 'x' has no value. Give it 'value', 'ref' or a child such as <null/>.`,
    ]);
  });

  it('is reported a hundred times at most', async () => {
    expect(await problemsOf(beans('\n<bean/>'.repeat(5000)))).to.have.length(100);
  });

  it('never shows a value that may be a secret', async () => {
    for (const body of [
      '<bean p:password="hunter2 p:user="x"/>',
      '<bean p:password="a&hunter2"/>',
      '<bean p:password=hunter2/>',
    ]) {
      expect((await failure(read(beans(body)))).message).not.to.include('hunter2');
    }
  });

  it('is only a warning where Spring ignores it', async () => {
    const warnings: string[] = [];
    const body = '<bean id="a" class="shop.Box" dependency-check="all" xmlns:doc="urn:doc" doc:owner="sales"/>';
    await start(beans(`${body}<beans p:size="1"/>`), { logger: { warn: (message: string) => warnings.push(message) } });
    expect(warnings).to.have.length(3);
    expect(warnings[0]).to.include(`app.xml:1: 'dependency-check' has no effect`);
    expect(warnings[1]).to.include(`app.xml:1: The attribute 'doc:owner' is ignored`);
    expect(warnings[2]).to.include(`app.xml:1: The attribute 'p:size' has no effect on <beans>.`);
  });
});
