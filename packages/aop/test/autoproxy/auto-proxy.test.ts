import {
  AbstractAutoProxyCreator,
  type Advised,
  AnnotationAwareAspectJAutoProxyCreator,
  AopConfigUtils,
  AopUtils,
  AspectJAwareAdvisorAutoProxyCreator,
  BeanNameAutoProxyCreator,
  type DefaultAdvisorAutoProxyCreator,
  HotSwappableTargetSource,
  InfrastructureAdvisorAutoProxyCreator,
} from '@vernal/aop';
import { describeProxy } from '@vernal/aop/tooling';
import { BeanDefinition, DefaultListableBeanFactory } from '@vernal/core';
import { expect } from 'chai';
import { Account, Teller, Vault } from '../proxy/fixtures/bank/accounts.js';
import { Recorder } from '../proxy/fixtures/bank/advice.js';
import { noting, start } from '../proxy/fixtures/support.js';

const PACKAGE = 'org.springframework.aop';
const creator = (attributes = '') =>
  `<bean id="creator" class="${PACKAGE}.framework.autoproxy.DefaultAdvisorAutoProxyCreator" ${attributes}/>`;
const byName = (names: string, advice: string, attributes = '') =>
  `<bean class="${PACKAGE}.framework.autoproxy.BeanNameAutoProxyCreator" p:beanNames="${names}" p:interceptorNames="${advice}" ${attributes}/>`;
const recorder = (id: string, attributes = '') =>
  `<bean id="${id}" class="bank.Recorder" p:label="${id}" ${attributes}/>`;
const advisor = (id: string, method: string, advice: string, attributes = '') =>
  `<bean id="${id}" class="${PACKAGE}.support.NameMatchMethodPointcutAdvisor" p:mappedName="${method}" p:advice-ref="${advice}" ${attributes}/>`;

describe('auto-proxy creators', () => {
  beforeEach(() => {
    Recorder.calls = [];
    Teller.created = 0;
  });

  it('give a bean one proxy, however many of them advise it', async () => {
    const context = await start(`<bean id="account" class="bank.Account"/> ${recorder('x') + recorder('y')}
      ${byName('account', 'x', 'p:frozen="true"') + byName('acc*', 'y', 'p:proxyTargetClass="true"')}`);
    const proxy = context.getBean<Account & Advised>('account');
    proxy.rename('Bob');
    expect(Recorder.calls).to.eql(['y rename', 'x rename']);
    expect(AopUtils.isAopProxy(proxy.getTargetSource().getTarget())).to.equal(false);
  });

  it('hand out that same proxy as the early reference', async () => {
    const context =
      await start(`<bean id="a" class="bank.Account" p:peer-ref="b"/> <bean id="b" class="bank.Account" p:peer-ref="a"/>
      ${recorder('x') + recorder('y') + byName('a,b', 'x', 'p:proxyTargetClass="true"') + byName('a,b', 'y')}`);
    const [a, b] = [context.getBean<Account>('a'), context.getBean<Account>('b')];
    expect(a.peer).to.equal(b);
    expect(b.peer).to.equal(a);
    a.balance();
    expect(Recorder.calls).to.eql(['y balance', 'x balance']);
  });

  it("add to a ProxyFactoryBean's proxy, and run no advisor twice", async () => {
    const context =
      await start(`<bean id="raw" class="bank.Account"/> ${recorder('x') + recorder('y') + advisor('all', 'balance', 'x') + creator()}
      <bean id="account" class="${PACKAGE}.framework.ProxyFactoryBean" p:target-ref="raw"/> ${byName('account', 'y')}`);
    context.getBean<Account>('account').balance();
    expect(Recorder.calls).to.eql(['y balance', 'x balance']);
  });

  it('match aliases', async () => {
    const context = await start(
      `<bean id="a" name="savings" class="bank.Account"/> ${recorder('x') + byName('sav*', 'x')}`,
    );
    expect(AopUtils.isAopProxy(context.getBean('a'))).to.equal(true);
  });

  it('never proxy advice, advisors, target sources or each other', async () => {
    const context = await start(
      `<bean id="vault" class="bank.Vault"/> ${recorder('x') + advisor('all', '*', 'x') + creator() + byName('*', 'x')}
      <bean id="source" class="${PACKAGE}.target.LazyInitTargetSource" p:targetBeanName="vault"/>`,
    );
    expect(
      ['vault', 'x', 'all', 'creator', 'source'].filter((name) => AopUtils.isAopProxy(context.getBean(name))),
    ).to.eql(['vault']);
  });

  it('proxy a bean that only an arrow-function property matches', async () => {
    const context = await start(
      `<bean id="teller" class="bank.Teller"/> ${recorder('x') + advisor('a', 'greet', 'x') + creator()}`,
    );
    expect(context.getBean<Teller>('teller').greet()).to.equal('teller 1');
    expect(Recorder.calls).to.eql(['x greet']);
  });

  it('find advisors without creating an ordinary bean', async () => {
    await start(`<bean class="bank.Teller" lazy-init="true"/> <bean class="bank.Teller" scope="prototype"/>
      <bean class="bank.Account"/> ${recorder('x') + advisor('a', '*', 'x') + creator()}`);
    expect(Teller.created).to.equal(0);
  });

  it('wait for advisors and common interceptors with async dependencies', async () => {
    const context = await start(`<bean id="account" class="bank.Account"/>
      ${[1, 2, 3].map((n) => `<bean id="t${n}" class="bank.Teller" init-method="warmUp"/>` + recorder(`r${n}`, `p:needs-ref="t${n}"`)).join('')}
      ${advisor('a1', 'balance', 'r1') + advisor('a2', 'balance', 'r2') + creator() + byName('account', 'r3')}`);
    context.getBean<Account>('account').balance();
    expect(Recorder.calls).to.eql(['r3 balance', 'r1 balance', 'r2 balance']);
  });

  it("apply the other advisors to an advisor's dependency", async () => {
    const context =
      await start(`<bean id="vault" class="bank.Vault"/> <bean id="teller" class="bank.Teller" init-method="warmUp"/>
      ${recorder('x', 'p:needs-ref="vault"') + recorder('y', 'p:needs-ref="teller"') + advisor('a', 'open', 'x') + advisor('b', 'open', 'y') + creator()}`);
    context.getBean<Vault>('vault').open();
    expect(Recorder.calls).to.eql(['y open']);
  });

  it('give advice to both of two beans that are created at once, while the advice is still starting', async () => {
    const context =
      await start(`${['a', 'b'].map((id) => `<bean id="${id}" class="bank.Vault" lazy-init="true"/>`).join('')}
      <bean id="teller" class="bank.Teller" init-method="warmUp" lazy-init="true"/>
      ${recorder('x', 'p:needs-ref="teller" lazy-init="true"') + byName('a,b', 'x')}`);
    for (const vault of await Promise.all(['a', 'b'].map((name) => context.getBeanAsync<Vault>(name)))) vault.open();
    expect(Recorder.calls).to.eql(['x open', 'x open']);
  });

  it('treat a bean name with quotes and a newline as a name', async () => {
    const id = "&quot;'`&#10;});throw//";
    const context = await start(
      `<bean id="${id}" class="bank.Vault" scope="prototype"/> ${recorder('x') + byName('*throw*', 'x')}`,
    );
    for (let n = 0; n < 3; n++) context.getBean<Vault>('"\'`\n});throw//').open();
    expect(Recorder.calls).to.eql(['x open', 'x open', 'x open']);
  });

  it('take advisors and pointcuts that are set by properties, where annotations are on', async () => {
    const context = await start(`<context:annotation-config/> <bean id="vault" class="bank.Vault"/>
      ${recorder('x') + recorder('y') + advisor('a', 'open', 'x') + creator()}
      <bean class="${PACKAGE}.support.RegexpMethodPointcutAdvisor" p:pattern=".*open" p:advice-ref="y"/>
      <bean class="${PACKAGE}.support.DefaultPointcutAdvisor" p:advice-ref="x" p:pointcut-ref="pointcut"/>
      <bean id="pointcut" class="${PACKAGE}.support.NameMatchMethodPointcut" p:mappedName="open"/>`);
    context.getBean<Vault>('vault').open();
    expect(Recorder.calls).to.eql(['x open', 'y open', 'x open']);
  });

  it('can keep to the advisors with a prefix, and run common interceptors last', async () => {
    const context = await start(`<bean id="vault" class="bank.Vault"/> ${recorder('x') + recorder('y') + recorder('z')}
      ${advisor('creator.x', 'open', 'x') + advisor('other', 'open', 'y')}
      ${creator('p:usePrefix="true" p:interceptorNames="z" p:applyCommonInterceptorsFirst="false"')}`);
    context.getBean<Vault>('vault').open();
    expect(Recorder.calls).to.eql(['x open', 'z open']);
  });

  it('keep the proxies of a prototype apart when one is changed', async () => {
    const context = await start(
      `<bean id="teller" class="bank.Teller" scope="prototype"/> ${recorder('x') + advisor('a', 'identify', 'x') + creator()}`,
    );
    const [one, two] = [context.getBean<Teller & Advised>('teller'), context.getBean<Teller>('teller')];
    one.removeAdvisor(0);
    expect([one.identify(), two.identify(), two.greet()]).to.eql([1, 2, 'teller 2']);
    expect(Recorder.calls).to.eql(['x identify']);
  });

  it('drop out of the creation of a bean that they cannot advise', async () => {
    const context = await start(creator());
    expect(context.getBean<DefaultAdvisorAutoProxyCreator>('creator').isApplicableTo(Account, 'account')).to.equal(
      false,
    );
  });

  it('describe a proxy without creating the bean', async () => {
    const context = await start(`<bean id="teller" class="bank.Teller" lazy-init="true"/> ${recorder('x')}
      ${advisor('late', 'gre*', 'x', 'p:order="2"') + advisor('early', '*e*', 'x', 'p:order="1"') + creator()}`);
    const factory = context.getBeanFactory();
    const { kind, methods } = describeProxy(factory, Teller, 'teller')!;
    const greet = methods.get('greet')!;
    expect(greet.map((each) => each.advisor)).to.have.ordered.members([
      context.getBean('early'),
      context.getBean('late'),
    ]);
    expect([kind, describeProxy(factory, Account, 'account')!.kind, Teller.created]).to.eql(['class', 'interface', 0]);
    expect(describeProxy(factory, Recorder, 'x')).to.equal(undefined);
  });

  it('take a target from a custom target source, in place of creating the bean', () => {
    const factory = new DefaultListableBeanFactory();
    factory.registerBeanDefinition('teller', new BeanDefinition({ beanClass: Teller }));
    factory.registerSingleton('advice', new Recorder());
    const source = new HotSwappableTargetSource(new Teller());
    const processor = new BeanNameAutoProxyCreator();
    processor.setBeanNames(['teller']);
    processor.setInterceptorNames(['advice']);
    processor.customTargetSourceCreators = [{ getTargetSource: () => source }];
    processor.setBeanFactory(factory);
    factory.addBeanPostProcessor(processor);
    const proxy = factory.getBean<Teller>('teller');
    source.swap(new Teller());
    expect([proxy.identify(), Teller.created, Recorder.calls]).to.eql([2, 2, ['advice identify']]);
  });

  it('can be extended', () => {
    const log: string[] = [];
    class VaultsOnly extends AbstractAutoProxyCreator {
      protected getAdvicesAndAdvisorsForBean(beanClass: unknown) {
        return beanClass === Vault ? [noting(log)] : null;
      }
    }
    const factory = new DefaultListableBeanFactory();
    const processor = new VaultsOnly();
    processor.setBeanFactory(factory);
    factory.addBeanPostProcessor(processor);
    for (const beanClass of [Vault, Teller])
      factory.registerBeanDefinition(beanClass.name, new BeanDefinition({ beanClass }));
    factory.getBean(Vault).open();
    factory.getBean(Teller).identify();
    expect(log).to.eql(['open']);
  });

  describe('the shared one', () => {
    /** The advice that runs, where a framework has registered one advisor and the application another. */
    async function adviceWith(beans: string) {
      const context = await start(`<bean id="vault" class="bank.Vault"/> ${recorder('framework') + recorder('own')}
        ${advisor('f', 'open', 'framework') + advisor('o', 'open', 'own')} <bean class="bank.Framework"/> ${beans}`);
      context.getBean<Vault>('vault').open();
      const names = context.getBeanNamesForType(AbstractAutoProxyCreator);
      expect(names).to.eql([AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME]);
      return context.getBean<AbstractAutoProxyCreator>(names[0]!);
    }

    it("starts with only a framework's advisors", async () => {
      expect(await adviceWith('')).to.be.instanceOf(InfrastructureAdvisorAutoProxyCreator);
      expect(Recorder.calls).to.eql(['framework open']);
    });

    for (const [beans, expected] of [
      ['<aop:config proxy-target-class="true"/>', AspectJAwareAdvisorAutoProxyCreator],
      ['<aop:config proxy-target-class="true"/> <aop:aspectj-autoproxy/>', AnnotationAwareAspectJAutoProxyCreator],
      ['<aop:aspectj-autoproxy proxy-target-class="true"/> <aop:config/>', AnnotationAwareAspectJAutoProxyCreator],
    ] as const) {
      it(`is upgraded and never downgraded, and keeps every setting: ${beans}`, async () => {
        const shared = await adviceWith(beans);
        expect(shared.constructor).to.equal(expected);
        expect(shared).to.include({ proxyTargetClass: true, exposeProxy: true });
        expect(Recorder.calls).to.eql(['framework open', 'own open']);
      });
    }
  });

  it('advise the targets of a scoped proxy, and not that proxy too', async () => {
    const context = await start(`<bean id="teller" class="bank.Teller" scope="prototype"><aop:scoped-proxy/></bean>
      ${recorder('x') + advisor('a', 'identify', 'x') + creator()}`);
    const teller = context.getBean(Teller);
    expect([teller.identify(), teller.identify()]).to.eql([1, 2]);
    expect(Recorder.calls).to.eql(['x identify', 'x identify']);
  });
});
