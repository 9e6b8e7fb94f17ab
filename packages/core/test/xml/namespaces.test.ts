import path from 'node:path';
import { expect } from 'chai';
import { beans, failure, FIXTURES, folderWith, start } from './support.js';

const NAMESPACE = 'xmlns:cache="https://example.org/schema/cache"';
const startWithPlugin = (file: string) =>
  start('', { classpath: [folderWith(file), FIXTURES, path.join(FIXTURES, 'cache-plugin')] });
const beanOf = async (body: string) => (await startWithPlugin(beans(body, NAMESPACE))).getBean<any>('a');

describe('a namespace that a package announces', () => {
  it('defines beans, which may hold values of other namespaces', async () => {
    const store = await beanOf('<cache:store id="a" size="3"><list><cache:store size="4"/></list></cache:store>');
    expect([store.size, store.content[0].size]).to.deep.equal([3, 4]);
  });

  it('may be the root of a file', async () => {
    const context = await startWithPlugin(`<cache:store ${NAMESPACE} id="a" size="3"/>`);
    expect(context.getBean<any>('a').size).to.equal(3);
  });

  it('decorates a bean by an attribute', async () => {
    expect(
      (await beanOf('<cache:store id="s" size="3"/><bean id="a" class="shop.Box" cache:in="s"/>')).content.size,
    ).to.equal(3);
  });

  it('replaces a bean by a child element, inner beans too', async () => {
    const inner = (label: string) => `<bean class="shop.Box" p:label="${label}"><cache:stored/></bean>`;
    const store = await beanOf(`<bean id="b" name="a" class="shop.Box"><cache:stored/>
      <property name="items"><list>${inner('x')}${inner('y')}</list></property></bean>`);
    expect(store.content.items.map((each: any) => each.content.label)).to.deep.equal(['x', 'y']);
  });

  it('adds an element to the namespace of another package', async () => {
    expect((await beanOf('<util:store id="a" size="3"/>')).size).to.equal(3);
  });

  it('reports mistakes, and a parser that throws, at their lines', async () => {
    const error = await failure(
      beanOf('<cache:stoer/>\n<bean id="b" cache:inn="x"/>\n<cache:stored/>\n<cache:broken/>'),
    );
    expect(error.problems.map(({ location, message }: any) => `${location.line}: ${message}`)).to.deep.equal([
      `1: <cache:stoer> is not an element of https://example.org/schema/cache. Did you mean 'store'?`,
      `2: <bean> has no attribute 'cache:inn'. Did you mean 'in'?`,
      '3: <cache:stored> belongs directly inside a <bean>.',
      '4: The parser broke.',
    ]);
    expect(error.cause).to.be.instanceOf(RangeError);
  });

  it('is an error without its package', async () => {
    expect((await failure(start(beans('<cache:store/>', NAMESPACE)))).message).to.include(
      'which has no handler. Install the package',
    );
  });
});
