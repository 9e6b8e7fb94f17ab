import { type Advised, AopUtils } from '@vernal/aop';
import { typeToken } from '@vernal/core';
import { expect } from 'chai';
import { Account, type Ledger, Teller } from './fixtures/bank/accounts.js';
import { Recorder } from './fixtures/bank/advice.js';
import { messages, rejection, start } from './fixtures/support.js';

const factoryBean = (attributes: string) =>
  `<bean id="proxy" class="org.springframework.aop.framework.ProxyFactoryBean" ${attributes}/>`;
const PARTS = `
  <bean id="account" class="bank.Account" autowire-candidate="false"/>
  <bean id="one" class="bank.Recorder" p:label="one"/>
  <bean id="fresh" class="bank.Recorder" scope="prototype"/>`;

describe('ProxyFactoryBean', () => {
  beforeEach(() => (Recorder.calls = []));

  it('proxies just the interfaces that it is given, and is found by them', async () => {
    const context = await start(PARTS + factoryBean('p:targetName="account" p:proxyInterfaces="bank.Named"'));
    expect(context.getBeanNamesForType(typeToken('bank.Named'))).to.include('proxy');
    expect(context.getBeanNamesForType(typeToken('bank.Ledger'))).not.to.include('proxy');
    const proxy = context.getBean<Ledger>('proxy');
    expect([proxy.owner, proxy.deposit]).to.eql(['Ann', undefined]);
  });

  it('applies its settings, and freezes only once its interceptors are in', async () => {
    const context = await start(
      PARTS + factoryBean('p:interceptorNames="one,account" p:proxyTargetClass="true" p:frozen="true"'),
    );
    const proxy = context.getBean<Account & Advised>('proxy');
    expect(proxy.rename('Bob')).to.be.instanceOf(Account);
    expect(Recorder.calls).to.eql(['one rename']);
    expect(() => proxy.removeAdvisor(0)).to.throw('frozen');
  });

  it('gives each proxy its own prototype advice when it is not a singleton', async () => {
    const context = await start(
      PARTS + factoryBean('p:interceptorNames="one,fresh" p:target-ref="account" p:singleton="false"'),
    );
    const [a, b] = [1, 2].map(() =>
      context
        .getBean<Advised>('proxy')
        .getAdvisors()
        .map((each) => each.getAdvice()),
    );
    expect(a![0]).to.equal(b![0]);
    expect(a![1]).not.to.equal(b![1]);
  });

  it('expands global* to the interceptors and advisors so named, by their order', async () => {
    const context = await start(`${PARTS + factoryBean('p:interceptorNames="global*,one,account"')}
      <bean id="globalLast" class="bank.Recorder" p:label="last"/>
      <bean id="globalFirst" class="org.springframework.aop.support.DefaultPointcutAdvisor" p:advice-ref="fresh" p:order="1"/>`);
    context.getBean<Ledger>('proxy').balance();
    expect(Recorder.calls).to.eql(['advice balance', 'last balance', 'one balance']);
  });

  it('waits for a target that starts asynchronously', async () => {
    const context = await start(`
      <bean id="user" class="bank.Account" p:peer-ref="proxy"/>
      ${factoryBean('p:targetName="teller"')}
      <bean id="teller" class="bank.Teller" init-method="warmUp"/>`);
    const { peer } = context.getBean<Account>('user');
    expect(AopUtils.getTargetClass(peer as object)).to.equal(Teller);
  });

  it('creates a prototype that starts asynchronously only once', async () => {
    const before = Teller.created;
    await start(`
      <bean id="user" class="bank.Account" p:peer-ref="proxy"/>
      ${factoryBean('p:targetName="teller"')}
      <bean id="teller" class="bank.Teller" init-method="warmUp" scope="prototype"/>`);
    expect(Teller.created - before).to.equal(1);
  });

  for (const [attributes, message] of [
    [
      'p:interceptorNames="account,one"',
      "interceptorNames has 'account'. An instance of Account is neither advice nor an advisor.",
    ],
    ['p:interceptorNames="o*"', "ends with 'o*', and there is no target"],
    ['p:target-ref="account" p:proxyInterfaces="bank.Legder"', "'bank.Legder'"],
  ]) {
    it(`refuses ${attributes}`, async () => {
      const error = await rejection(
        start(PARTS + factoryBean(attributes!)).then((context) => context.getBean('proxy')),
      );
      expect(messages(error)).to.contain(message);
    });
  }
});
