import path from 'node:path';
import { AnnotationAwareAspectJAutoProxyCreator, AopConfigUtils } from '@vernal/aop';
import { inspectAdvisors } from '@vernal/aop/tooling';
import { DefaultListableBeanFactory, XmlBeanDefinitionReader } from '@vernal/core';
import { expect } from 'chai';
import { classpath, withXml } from './fixtures/support.js';

describe('inspectAdvisors', () => {
  it('lists every advisor and every problem, and creates no aspect or ordinary bean', async () => {
    const factory = new DefaultListableBeanFactory({ classpath });
    await withXml(
      [
        '<aop:aspectj-autoproxy/><bean id="plain" class="watch.Plain"/><bean id="tally" class="store.Tally"/>',
        '<bean id="doubling" class="watch.Doubling"/><bean id="first" class="watch.First"/><bean id="misspelt" class="watch.Misspelt"/>',
        '<aop:config><aop:pointcut id="unused" expression="within("/><aop:pointcut id="used" expression="args("/>',
        '<aop:advisor advice-ref="doubling" pointcut="within(store.*)"/>',
        '<aop:aspect ref="plain"><aop:declare-parents types-matching="store.*" implement-interface="store.Countable" delegate-ref="tally"/>',
        '<aop:before method="before" pointcut="bean(till)"/>',
        '<aop:after method="before" pointcut-ref="used"/></aop:aspect></aop:config>',
      ],
      (file) => new XmlBeanDefinitionReader(factory, { classpath }).loadBeanDefinitions(file),
    );
    await factory.loadBeanClasses();
    factory.addBeanPostProcessor(
      factory.getBean(AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME, AnnotationAwareAspectJAutoProxyCreator),
    );

    const { advisors, problems } = await inspectAdvisors(factory);
    expect(advisors.map(({ kind, aspect, method, expression }) => [kind, aspect, method, expression])).to.eql([
      ['advisor', 'doubling', undefined, 'within(store.*)'],
      ['introduction', undefined, undefined, 'store.*'],
      ['before', 'plain', 'before', 'bean(till)'],
      ['before', 'first', 'note', 'execution(* ring(..))'],
    ]);
    expect(advisors.map(({ source }) => `${path.basename(source!.file)}:${source!.line}`).join()).to.match(
      /^beans.xml:4,beans.xml:5,beans.xml:6,aspects.ts:\d+$/,
    );
    expect(problems.map((error) => String(error).split('\n').at(-2)!.trim())).to.eql(['args(', 'inStor()', 'within(']);
    expect(['plain', 'tally', 'first', 'misspelt'].filter((name) => factory.containsSingleton(name))).to.eql([]);
  });
});
