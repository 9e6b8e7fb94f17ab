import { EventEmitter, once } from 'node:events';
import { inspect } from 'node:util';
import { AopContext, AopUtils, ProxyFactory } from '@vernal/aop';
import { expect } from 'chai';
import { Account, type Ledger } from './fixtures/bank/accounts.js';
import { classProxy, noting } from './fixtures/support.js';

describe('a proxy in JavaScript', () => {
  let log: string[];
  let account: Account;
  let proxy: Account;

  beforeEach(() => {
    log = [];
    account = new Account();
    proxy = classProxy(account, noting(log));
  });

  it('runs the target on the raw object, so #private works and self-calls are not advised', () => {
    expect(proxy.depositTwice(5)).to.equal(10);
    expect(log).to.eql(['depositTwice']);
  });

  it('is an instance of the class, with its constructor', () => {
    expect(proxy).to.be.instanceOf(Account);
    expect(proxy.constructor).to.equal(Account);
  });

  it('passes any number of arguments and no more, however many parameters there are', () => {
    const counters = {
      none() {
        return [...arguments];
      },
      one(_a: unknown) {
        return [...arguments];
      },
      two(_a: unknown, _b: unknown) {
        return [...arguments];
      },
      three(_a: unknown, _b: unknown, _c: unknown) {
        return [...arguments];
      },
    };
    const counter: any = classProxy(counters, noting(log));
    for (const name of Object.keys(counters)) {
      for (const args of [[], [1], [1, undefined], [1, 2, 3], [1, 2, 3, 4]])
        expect(counter[name](...args)).to.eql(args);
    }
  });

  it('keeps the name, length and identity of a method', () => {
    const { deposit } = proxy;
    proxy.deposit(1);
    expect(proxy.deposit).to.equal(deposit).and.include({ name: 'deposit', length: 1 });
  });

  it('reads and writes fields and accessors on the target, unadvised', () => {
    proxy.owner = 'Bob';
    proxy.doubled = 8;
    expect([account.owner, account.balance()]).to.eql(['Bob', 4]);
    account.owner = 'Cy';
    expect([proxy.owner, proxy.doubled]).to.eql(['Cy', 8]);
    expect(log).to.eql([]);
  });

  it('passes fields through that come later, from either side', () => {
    Object.assign(account, { early: 1 });
    Object.assign(proxy, { late: 2 });
    expect('early' in proxy).to.equal(true);
    expect([(proxy as any).early, (account as any).late]).to.eql([1, 2]);
    expect(Object.keys(proxy)).to.have.members(Object.keys(account));
  });

  it('refuses a write that the target refuses', () => {
    const frozen = classProxy(Object.freeze({ size: 1 }));
    expect(() => Object.assign(frozen, { size: 2 })).to.throw(TypeError);
  });

  it('advises an arrow-function property, also detached and after it is replaced', () => {
    const { audit } = proxy;
    expect(audit('in')).to.equal('Ann: in');
    proxy.audit = (note) => note.toUpperCase();
    expect([account.audit('a'), proxy.audit('b')]).to.eql(['A', 'B']);
    expect(log).to.eql(['audit', 'audit']);
  });

  it('leaves a class, or a function with properties, in a field as it is', () => {
    const app = Object.assign(() => {}, { use() {} });
    const holder = classProxy({ type: Account, app }, noting(log));
    expect(holder.type).to.equal(Account);
    expect(holder.app).to.equal(app);
  });

  it('advises a method that is passed as a callback', () => {
    expect([1, 2].map(proxy.deposit)).to.eql([1, 3]);
    expect(log).to.eql(['deposit', 'deposit']);
  });

  it('advises a method that its constructor has bound, once', () => {
    account.deposit = account.deposit.bind(account);
    const { deposit } = classProxy(account, noting(log));
    expect([deposit(2), log]).to.eql([2, ['deposit']]);
  });

  it('calls a method that was replaced on the target later', () => {
    proxy.balance();
    account.balance = () => 99;
    expect([proxy.balance(), log]).to.eql([99, ['balance', 'balance']]);
  });

  it('works on an object with no prototype', () => {
    const bare = classProxy(Object.assign(Object.create(null), { size: 1, run: () => 2 }), noting(log));
    expect([bare.size, bare.run(), log]).to.eql([1, 2, ['run']]);
  });

  it('takes a returned object with a then that is no function for a plain value', () => {
    const plan = { then: 'later' }; // oxlint-disable-line unicorn/no-thenable
    expect(classProxy({ plan: () => plan }, { invoke: () => plan }).plan()).to.equal(plan);
  });

  it('turns a returned this into the proxy, from an async method too', async () => {
    expect(proxy.rename('Bob')).to.equal(proxy);
    expect(await proxy.renameLater('Cy')).to.equal(proxy);
    const unadvised = classProxy(account);
    expect(unadvised.rename('Di')).to.equal(unadvised);
  });

  it('advises the call of a generator, and lets iterators through', async () => {
    account.deposit(3);
    expect([...proxy.history()]).to.eql([3, 0]);
    expect((await proxy.feed().next()).value).to.equal(3);
    expect([...proxy]).to.eql(['Ann', '3']);
    expect(log).to.eql(['history', 'feed']);
  });

  it('works on a subclass of Map', () => {
    class Rates extends Map<string, number> {}
    const rates = classProxy(new Rates(), noting(log));
    expect(rates.set('eur', 1).set('usd', 2)).to.equal(rates);
    expect([rates.size, rates.get('usd'), [...rates].length]).to.eql([2, 2, 2]);
    expect(log).to.eql(['set', 'set', 'get']);
    expect(Object.prototype.toString.call(rates)).to.equal('[object Map]');
  });

  it('works on a subclass of EventEmitter', async () => {
    class Bell extends EventEmitter {
      ring() {
        this.emit('ring', 'dong');
      }
    }
    const bell = classProxy(new Bell(), noting(log));
    const heard = once(bell, 'ring');
    bell.ring();
    expect(await heard).to.eql(['dong']);
    expect(log).to.include('ring').and.not.include('emit');
  });

  it('is a thenable only if its target is', async () => {
    expect(await Promise.resolve(proxy)).to.equal(proxy);
    // oxlint-disable-next-line unicorn/no-thenable
    expect(await classProxy({ then: (resolve: (value: number) => void) => resolve(7) })).to.equal(7);
  });

  it('shows the target to console.log and JSON.stringify', () => {
    Object.assign(account, { late: true });
    for (const each of [proxy, new ProxyFactory(account).getProxy<Ledger>()]) {
      expect(inspect({ each })).to.equal(inspect({ each: account }));
      expect(JSON.stringify([each])).to.equal(JSON.stringify([account]));
    }
    expect(JSON.stringify(classProxy(new Date(0)))).to.equal('"1970-01-01T00:00:00.000Z"');
  });

  it("gives the caller the target's very error", () => {
    const error = new RangeError('no');
    expect(() => proxy.fail(error)).to.throw(error);
  });

  it("changes neither the user's class nor the target", () => {
    const snapshot = () => [
      Object.getOwnPropertyDescriptors(Account.prototype),
      Reflect.ownKeys(Account),
      Reflect.ownKeys(account),
    ];
    const before = snapshot();
    new ProxyFactory(account).getProxy().deposit(1);
    proxy.deposit(1);
    expect(snapshot()).to.eql(before);
  });

  it('treats odd method names as names', async () => {
    const name = '"\'`\n}); throw new Error(); //';
    expect(classProxy({ [name]: () => 1 }, noting(log))[name]!()).to.equal(1);
    const Odd = class {
      async [name]() {
        return 2;
      }
    };
    expect(await (classProxy(new Odd(), noting(log), { afterReturning() {} }) as any)[name]()).to.equal(2);
    expect(log).to.eql([name, name]);
  });

  it('knows the current proxy after an await, under concurrency', async () => {
    const proxies = [30, 1, 15].map(() => {
      const factory = new ProxyFactory(new Account());
      factory.setProxyTargetClass(true);
      factory.setExposeProxy(true);
      return factory.getProxy();
    });
    const seen = await Promise.all(proxies.map((each, index) => each.proxyAfter([30, 1, 15][index]!)));
    expect(seen.flat()).to.have.ordered.members(proxies);
    expect(() => AopContext.currentProxy()).to.throw(/exposeProxy/);
  });

  it('can stand behind another proxy', () => {
    const outer = classProxy(proxy, noting(log, 'outer'));
    expect(outer.rename('Bob')).to.equal(outer);
    expect(outer.audit('x')).to.equal('Bob: x');
    expect(log).to.eql(['outer', 'rename', 'outer', 'audit']);
    expect(AopUtils.getTargetClass(outer)).to.equal(Account);
    expect(AopUtils.getUltimateTarget(outer)).to.equal(account);
  });
});
