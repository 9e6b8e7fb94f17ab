import {
  AopUtils,
  ClassFilter,
  ComposablePointcut,
  EnableAspectJAutoProxy,
  HotSwappableTargetSource,
  JdkRegexpMethodPointcut,
  type MethodInvocation,
  NameMatchMethodPointcut,
  ProxyFactory,
} from '@vernal/aop';
import { createAnnotation } from '@vernal/core';
import { expect } from 'chai';
import { classProxy, noting } from './fixtures/support.js';

const Priced = createAnnotation<{ factor: number }>('Priced');

class Client {
  readonly #size = Promise.resolve(1);

  connect(): Promise<this> {
    return Promise.resolve(this);
  }

  reconnect() {
    return this.#size.then(() => this);
  }

  size(): Promise<number> {
    return this.#size;
  }

  @Priced({ factor: 3 })
  price(): number {
    return 2;
  }
}

describe('habits from Spring', () => {
  it('gives the proxy for a promise of this, from a method that is not async', async () => {
    const swapping = new ProxyFactory<Client>();
    swapping.setTargetSource(new HotSwappableTargetSource(new Client()));
    for (const proxy of [classProxy(new Client()), classProxy(new Client(), noting([])), swapping.getProxy()]) {
      expect(await proxy.connect()).to.equal(proxy);
      expect(await proxy.reconnect()).to.equal(proxy);
      expect(proxy.size()).to.equal(proxy.size());
    }
  });

  it('gives the proxy for the this of an async method, while its after advice sees the target', async () => {
    class Pool {
      async open(): Promise<this> {
        return this;
      }
    }
    const target = new Pool();
    const seen: unknown[] = [];
    const after = { afterReturning: (result: unknown) => void seen.push(result) };
    const waiting = { afterReturning: async (result: unknown) => void seen.push(result) };
    for (const advice of [[after], [waiting], [after, waiting], [noting([]), after]]) {
      const proxy = classProxy(target, ...advice);
      expect(await proxy.open()).to.equal(proxy);
    }
    expect(seen.map((each) => each === target)).to.eql([true, true, true, true, true]);
  });

  it("takes a function as an interceptor, which can read the method's annotations", () => {
    const factory = new ProxyFactory(new Client());
    const scaling = (call: MethodInvocation): unknown =>
      (call.proceed() as number) * call.getMethod().getAnnotation(Priced)!.factor;
    factory.addAdvice(scaling);
    const proxy = factory.getProxy();
    expect(proxy.price()).to.equal(6);
    expect([factory.removeAdvice(scaling), proxy.price()]).to.eql([true, 2]);
    expect(() => factory.addAdvice(Client)).to.throw('Client is a class, and not advice. Give an instance of it.');
  });

  it('takes names and patterns as several arguments', () => {
    const [names, patterns] = [new NameMatchMethodPointcut(), new JdkRegexpMethodPointcut()];
    names.setMappedNames('none', 'price');
    patterns.setPatterns('none', '.*price');
    expect([names, patterns].map((each) => AopUtils.canApply(each, Client))).to.eql([true, true]);
  });

  it('composes a pointcut from a class filter and a method matcher', () => {
    const applies = (filter: ClassFilter, name: string): boolean =>
      AopUtils.canApply(new ComposablePointcut(filter, new NameMatchMethodPointcut(name)), Client);
    const all = [
      applies(ClassFilter.TRUE, 'price'),
      applies(ClassFilter.TRUE, 'none'),
      applies({ matches: () => false }, 'price'),
    ];
    expect(all).to.eql([true, false, false]);
  });

  it('refuses a misspelt option', () => {
    expect(() => EnableAspectJAutoProxy({ exposeproxy: true } as never)).to.throw("Did you mean 'exposeProxy'?");
  });
});
