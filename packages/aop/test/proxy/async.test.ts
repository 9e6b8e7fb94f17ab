import { setImmediate as tick } from 'node:timers/promises';
import { AopInvocationException, type MethodInvocation } from '@vernal/aop';
import { expect } from 'chai';
import { Account, Overdrawn } from './fixtures/bank/accounts.js';
import { classProxy, noting, rejection } from './fixtures/support.js';

describe('advice and promises', () => {
  let log: unknown[];
  let account: Account;
  const slowly = (note: string) => async () => void log.push(await tick(note));

  beforeEach(() => {
    log = [];
    account = new Account();
    account.deposit(10);
  });

  for (const method of ['transfer', 'quote'] as const) {
    describe(method === 'transfer' ? 'on an async method' : 'on a method that only returns a promise', () => {
      it('runs after-returning advice on the value, once there is one', async () => {
        const pending = classProxy(account, { afterReturning: (value: unknown) => log.push(value) })[method](3);
        expect(log).to.eql([]);
        expect(await pending).to.equal(7);
        expect(log).to.eql([7]);
      });

      it('runs throws advice on the rejection, which stays the same', async () => {
        const proxy = classProxy(
          account,
          { afterThrowing: (error: unknown) => log.push(error) },
          { afterReturning: () => log.push('returned') },
        );
        const error = await rejection(proxy[method](99));
        expect(error).to.be.instanceOf(Overdrawn);
        expect(log).to.have.members([error]);
      });

      it('awaits each kind of advice', async () => {
        const proxy = classProxy(
          account,
          { before: slowly('before'), afterReturning: slowly('returned'), afterThrowing: slowly('threw') },
          noting(log as string[], 'target'),
        );
        expect(await proxy[method](1)).to.equal(9);
        await rejection(proxy[method](99));
        expect(log).to.eql(['before', 'target', 'returned', 'before', 'target', 'threw']);
      });

      it('does not call the target if before advice rejects', async () => {
        const veto = new Error('veto');
        expect(await rejection(classProxy(account, { before: () => Promise.reject(veto) })[method](1))).to.equal(veto);
        expect(account.balance()).to.equal(10);
      });

      it('lets an interceptor proceed after an await, and again, through the inner advice', async () => {
        const twice = {
          async invoke(invocation: MethodInvocation) {
            await tick();
            await invocation.proceed();
            return invocation.proceed([2]);
          },
        };
        expect(await classProxy(account, twice, noting(log as string[], 'inner'))[method](1)).to.equal(7);
        expect(log).to.eql(['inner', 'inner']);
      });
    });
  }

  it('gives a promise from an async method, whatever its advice does', async () => {
    const veto = new Error('veto');
    const vetoing = {
      before: () => {
        throw veto;
      },
    };
    expect(await rejection(classProxy(account, vetoing).transfer(1))).to.equal(veto);
    const chaining = { invoke: (call: MethodInvocation) => (call.proceed() as Promise<number>).then((n) => n + 1) };
    expect(await classProxy(account, chaining, { invoke: () => 41 }).transfer(1)).to.equal(42);
  });

  it('keeps a synchronous method synchronous', () => {
    const note = () => void log.push('advice');
    expect(classProxy(account, { before: note, afterReturning: note, afterThrowing: note }).balance()).to.equal(10);
    expect(log).to.have.length(2);
  });

  for (const kind of ['before', 'afterReturning', 'invoke']) {
    it(`refuses a promise from ${kind}() on a synchronous method, and leaves no rejection unhandled`, async () => {
      const proxy = classProxy(account, { [kind]: () => Promise.reject(new Error('late')) });
      expect(() => proxy.balance()).to.throw(
        AopInvocationException,
        `${kind} returned a promise, but Account.balance is synchronous`,
      );
      await tick();
    });
  }

  it('does not let a refused interceptor call the target later', async () => {
    const proxy = classProxy(account, { invoke: (call: MethodInvocation) => tick().then(() => call.proceed()) });
    expect(() => proxy.deposit(5)).to.throw(AopInvocationException);
    await tick();
    await tick();
    expect(account.balance()).to.equal(10);
  });

  it('goes by what the method returns where it declares nothing', async () => {
    const target = { later: () => Promise.resolve(1), now: () => 1 };
    const atOnce = classProxy(target, { invoke: async (call: MethodInvocation) => call.proceed() });
    const delayed = classProxy(target, { invoke: (call: MethodInvocation) => tick().then(() => call.proceed()) });
    expect([await atOnce.later(), await delayed.later()]).to.eql([1, 1]);
    expect(() => atOnce.now()).to.throw(AopInvocationException);
    expect(await rejection(delayed.now() as any)).to.be.instanceOf(AopInvocationException);
  });

  it('refuses an async interceptor on a synchronous method that throws, or that gets other arguments', () => {
    const target = { fail: () => account.fail(new Error('no')), now: () => 1 };
    const proxy = classProxy(target, { invoke: async (call: MethodInvocation) => call.proceed([]) });
    expect(() => proxy.fail()).to.throw(AopInvocationException);
    expect(() => proxy.now()).to.throw(AopInvocationException);
  });

  it('hands back the very promise where no advice waits for it', () => {
    const promise = Object.assign(Promise.resolve(1), { cancel() {} });
    expect(classProxy({ load: () => promise }, noting([]), { before() {} }).load()).to.equal(promise);
  });
});
