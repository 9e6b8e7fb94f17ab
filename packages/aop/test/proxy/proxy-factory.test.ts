import {
  type Advised,
  AopConfigException,
  AopInvocationException,
  AopUtils,
  DefaultAdvisorAdapterRegistry,
  DefaultIntroductionAdvisor,
  DefaultPointcutAdvisor,
  DelegatePerTargetObjectIntroductionInterceptor,
  DelegatingIntroductionInterceptor,
  EmptyTargetSource,
  ExposeInvocationInterceptor,
  GlobalAdvisorAdapterRegistry,
  HotSwappableTargetSource,
  type MethodInvocation,
  NameMatchMethodPointcut,
  ProxyFactory,
  UnknownAdviceTypeException,
} from '@vernal/aop';
import { ClassPath, declareInterfaces, isInstance, typeToken } from '@vernal/core';
import { expect } from 'chai';
import { Account, type Ledger, Lock, type Lockable, Overdrawn, Vault } from './fixtures/bank/accounts.js';
import { Command, DetailedWatch, LockMixin, OverdraftWatch } from './fixtures/bank/advice.js';
import { Doubler, Job } from './fixtures/plain/job.js';
import { classpath, classProxy, noting } from './fixtures/support.js';

const type = (name: string): any => ClassPath.from(classpath).findType(`bank.${name}`);

describe('ProxyFactory', () => {
  let log: string[];
  beforeEach(() => (log = []));

  describe('the kind of proxy', () => {
    it("is an interface proxy, with the interfaces' members only, for a class that has interfaces", () => {
      const account = new Account();
      const proxy = new ProxyFactory(account).getProxy();
      proxy.owner = 'Bob';
      expect([proxy.deposit(2), account.owner]).to.eql([2, 'Bob']);
      expect([proxy.rename, proxy.audit, proxy.doubled]).to.eql([undefined, undefined, undefined]);
      expect(Object.keys(proxy)).to.eql(['owner']);
      expect(proxy).not.to.be.instanceOf(Account);
      expect(AopUtils.isJdkDynamicProxy(proxy)).to.equal(true);
      expect(['Ledger', 'Named', 'Account'].map((name) => isInstance(proxy, type(name)))).to.eql([true, true, false]);
    });

    it("has the target's toString either way", () => {
      const account = Object.assign(new Account(), { toString: () => 'an account' });
      expect([`${new ProxyFactory(account).getProxy()}`, `${classProxy(account)}`]).to.eql([
        'an account',
        'an account',
      ]);
    });

    it('is a class proxy for a class whose only interfaces are callbacks', () => {
      const proxy = new ProxyFactory(new Vault()).getProxy();
      expect([AopUtils.isCglibProxy(proxy), proxy.open()]).to.eql([true, 'open']);
    });

    it('is a class proxy for plain JavaScript, whose interfaces have no known members', () => {
      declareInterfaces(Job, typeToken('Runnable'));
      const factory = new ProxyFactory(new Job());
      factory.addAdvice(new Doubler());
      expect(factory.getProxy().run()).to.equal(2);
    });

    it('stays what it was when the factory makes another kind', () => {
      const factory = new ProxyFactory(new Account());
      const first = factory.getProxy();
      factory.setProxyTargetClass(true);
      const second = factory.getProxy();
      factory.addAdvice(noting(log));
      for (const proxy of [first, second]) proxy.balance();
      expect([first instanceof Account, second instanceof Account, log.length]).to.eql([false, true, 2]);
    });

    it('needs no target where advice answers', () => {
      const factory = new ProxyFactory();
      factory.addInterface(type('Ledger'));
      factory.addAdvisor(new DefaultPointcutAdvisor(new NameMatchMethodPointcut('balance'), { invoke: () => 42 }));
      const proxy = factory.getProxy<Ledger>();
      expect(proxy.balance()).to.equal(42);
      expect(() => proxy.deposit(1)).to.throw(AopInvocationException, 'the proxy has no target');
    });

    it('can be a class proxy with no target', () => {
      const factory = new ProxyFactory<Vault>();
      factory.setTargetSource(EmptyTargetSource.forClass(Vault));
      factory.addAdvice({ invoke: (call: MethodInvocation) => `no ${call.getMethod().name}` });
      expect(factory.getProxy()).to.be.instanceOf(Vault);
      expect(factory.getProxy().open()).to.equal('no open');
    });

    it('cannot be chosen with nothing to go by', () => {
      expect(() => new ProxyFactory().getProxy()).to.throw(AopConfigException, 'needs a target');
      expect(() => new ProxyFactory(Account)).to.throw('pass an instance');
    });
  });

  describe('Advised', () => {
    it('changes every live proxy, and methods that were read earlier', () => {
      const factory = new ProxyFactory(new Account());
      const [first, second] = [factory.getProxy(), factory.getProxy<Ledger & Advised>()];
      const bound = first.balance.bind(first);
      const inner = noting(log, 'inner');
      bound();
      second.addAdvice(inner);
      second.addAdvice(0, noting(log, 'outer'));
      bound();
      expect(second.removeAdvice(inner)).to.equal(true);
      first.balance();
      second.replaceAdvisor(second.getAdvisors()[0]!, new DefaultPointcutAdvisor(inner));
      second.balance();
      second.removeAdvisor(0);
      bound();
      expect(log).to.eql(['outer', 'inner', 'outer', 'inner']);
    });

    it('changes the target of a live proxy', () => {
      const proxy = classProxy(new Account());
      const rich = new Account();
      rich.deposit(9);
      AopUtils.getAdvised(proxy).setTargetSource(new HotSwappableTargetSource(rich));
      expect([proxy.balance(), proxy.doubled, proxy.audit('x')]).to.eql([9, 18, 'Ann: x']);
    });

    it('refuses changes when frozen, and positions that do not exist', () => {
      const factory = new ProxyFactory(new Account());
      expect(() => factory.removeAdvisor(0)).to.throw('no position 0');
      factory.setFrozen(true);
      expect(() => factory.getProxy<Advised>().addAdvice(noting(log))).to.throw(AopConfigException, 'frozen');
    });

    it('is hidden by opaque', () => {
      const factory = new ProxyFactory(new Account());
      factory.setOpaque(true);
      const proxy = factory.getProxy<Partial<Advised>>();
      expect([AopUtils.isAopProxy(proxy), proxy.getAdvisors]).to.eql([true, undefined]);
      expect(() => AopUtils.getAdvised(proxy)).to.throw('opaque');
    });

    it("yields to the target's own method of the same name", () => {
      expect(classProxy({ indexOf: () => 'mine' }).indexOf()).to.equal('mine');
    });
  });

  describe('advice', () => {
    it('can change the arguments in place', () => {
      const proxy = classProxy(new Account(), { before: (_: unknown, args: unknown[]) => void (args[0] = 7) });
      expect(proxy.deposit(1)).to.equal(7);
    });

    it('can proceed with other arguments, which the outer advice does not see', () => {
      const seen: unknown[] = [];
      const watch = { afterReturning: (_: unknown, __: unknown, args: unknown[]) => void seen.push(args) };
      const proxy = classProxy(
        new Account(),
        watch,
        { invoke: (call: MethodInvocation) => call.proceed([2, 3]) },
        { ...watch },
      );
      expect(proxy.sum(1)).to.equal(5);
      expect(seen).to.eql([[2, 3], [1]]);
    });

    it('must give proceed() an array', () => {
      expect(() => classProxy(new Account(), { invoke: (call: any) => call.proceed(5) }).deposit(1)).to.throw(
        'as one array',
      );
    });

    it('sees only the errors that afterThrowing declares', () => {
      const [narrow, wide, account, overdrawn] = [
        new OverdraftWatch(),
        new DetailedWatch(),
        new Account(),
        new Overdrawn(),
      ];
      const proxy = classProxy(account, narrow, wide);
      expect(() => proxy.fail('text')).to.throw('text');
      expect(wide.seen).to.eql(['fail', ['text'], account, 'text']);
      expect(() => proxy.fail(overdrawn)).to.throw(overdrawn);
      expect(narrow.seen).to.have.members([overdrawn]);
    });

    it('is refused if it is of no known kind', () => {
      expect(() => classProxy(new Account(), new Vault())).to.throw(
        UnknownAdviceTypeException,
        'An instance of Vault is neither',
      );
      expect(() => classProxy(new Account(), new Command())).to.throw("may lack 'implements MethodInterceptor'");
    });

    it('can be of a new kind, through an adapter', () => {
      const factory = new ProxyFactory(new Account());
      factory.advisorAdapterRegistry = new DefaultAdvisorAdapterRegistry();
      factory.advisorAdapterRegistry.registerAdvisorAdapter({
        supportsAdvice: (advice) => 'mapResult' in advice,
        getInterceptor: (advisor) => ({ invoke: (call) => (advisor.getAdvice() as any).mapResult(call.proceed()) }),
      });
      factory.addAdvice({ mapResult: (n: number) => -n });
      expect(factory.getProxy().deposit(3)).to.equal(-3);
    });

    it('can be of a kind that the global registry has been taught', () => {
      class Doubling {}
      expect(() => classProxy(new Account(), new Doubling()).deposit(3)).to.throw(UnknownAdviceTypeException);
      GlobalAdvisorAdapterRegistry.getInstance().registerAdvisorAdapter({
        supportsAdvice: (advice) => advice instanceof Doubling,
        getInterceptor: () => ({ invoke: (call) => (call.proceed() as number) * 2 }),
      });
      expect(classProxy(new Account(), new Doubling()).deposit(3)).to.equal(6);
    });

    it('can expose the invocation, across an await', async () => {
      const target = {
        async name(_id: number) {
          await new Promise(setImmediate);
          return ExposeInvocationInterceptor.currentInvocation().getArguments()[0];
        },
      };
      const proxy = classProxy(target, ExposeInvocationInterceptor.INSTANCE);
      expect(await Promise.all([proxy.name(1), proxy.name(2)])).to.eql([1, 2]);
      expect(() => ExposeInvocationInterceptor.currentInvocation()).to.throw('no current invocation');
    });

    it('is told the target and the proxy', () => {
      const account = new Account();
      const proxy: any = classProxy(account, { invoke: (call: MethodInvocation) => [call.getThis(), call.getProxy()] });
      expect(proxy.balance()).to.have.ordered.members([account, proxy]);
    });
  });

  describe('introductions', () => {
    it("add the delegate's interfaces, with their fields, and nothing else of it", () => {
      const proxy = classProxy(
        new Account(),
        noting(log),
        new DelegatingIntroductionInterceptor(new Lock()),
      ) as Account & Lock;
      expect(proxy.lock()).to.equal(proxy);
      expect([proxy.locked, proxy.pick, proxy.balance()]).to.eql([true, undefined, 0]);
      expect(['Lockable', 'Account', 'Ledger'].map((name) => isInstance(proxy, type(name)))).to.eql([true, true, true]);
      expect(isInstance(new Account(), type('Lockable'))).to.equal(false);
      expect(log).to.eql(['lock', 'balance']);
    });

    it('can be a mixin that guards the other methods', () => {
      const factory = new ProxyFactory(new Account());
      factory.addAdvisor(new DefaultIntroductionAdvisor(new LockMixin()));
      const proxy = factory.getProxy<Ledger & Lockable>();
      expect(proxy.deposit(1)).to.equal(1);
      expect(() => proxy.lock().deposit(1)).to.throw('locked');
    });

    it('can keep a delegate for each target', () => {
      const introduction = new DelegatePerTargetObjectIntroductionInterceptor(Lock, type('Lockable'));
      const [one, two] = [1, 2].map(() => classProxy(new Account(), introduction) as Account & Lock);
      one!.lock();
      expect([one!.locked, two!.locked]).to.eql([true, false]);
    });

    it('come and go on a live proxy', () => {
      const proxy: any = classProxy(new Account());
      proxy.addAdvice(new DelegatingIntroductionInterceptor(new Lock()));
      expect(proxy.lock().locked).to.equal(true);
      proxy.removeAdvisor(0);
      expect(proxy.lock).to.equal(undefined);
    });

    it('need an interface', () => {
      expect(() => classProxy(new Account(), new DelegatingIntroductionInterceptor(new Command()))).to.throw(
        AopConfigException,
        'no interface to introduce',
      );
    });
  });
});
