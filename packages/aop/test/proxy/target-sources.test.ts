import { setImmediate as tick } from 'node:timers/promises';
import { inspect } from 'node:util';
import {
  type CommonsPool2TargetSource,
  HotSwappableTargetSource,
  ProxyFactory,
  type ThreadLocalTargetSource,
} from '@vernal/aop';
import { expect } from 'chai';
import { Teller } from './fixtures/bank/accounts.js';
import { Recorder } from './fixtures/bank/advice.js';
import { messages, rejection, start } from './fixtures/support.js';

async function tellers<Source>(source: string, properties = '', teller = 'scope="prototype"') {
  const context = await start(`
    <bean id="teller" class="bank.Teller" destroy-method="retire" ${teller}/>
    <bean id="recorder" class="bank.Recorder"/>
    <bean id="source" class="org.springframework.aop.target.${source}" p:targetBeanName="teller" ${properties}/>
    <bean id="proxy" class="org.springframework.aop.framework.ProxyFactoryBean" p:targetSource-ref="source" p:interceptorNames="recorder"/>`);
  return { context, proxy: context.getBean<Teller>('proxy'), source: context.getBean<Source>('source') };
}

function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}

describe('target sources', () => {
  beforeEach(() => {
    Teller.created = 0;
    Teller.destroyed = [];
    Recorder.calls = [];
  });

  it('hot-swappable: redirects methods, fields and arrow functions', () => {
    const source = new HotSwappableTargetSource(new Teller());
    const factory = new ProxyFactory<Teller>();
    factory.setTargetSource(source);
    const proxy = factory.getProxy();
    expect([proxy.identify(), proxy.id, proxy.greet()]).to.eql([1, 1, 'teller 1']);
    expect(source.swap(new Teller()).id).to.equal(1);
    expect([proxy.identify(), proxy.id, proxy.greet()]).to.eql([2, 2, 'teller 2']);
    expect(inspect(proxy)).to.contain('id: 2');
  });

  it('lazy: creates the target on the first call, not when the proxy is awaited', async () => {
    const { proxy } = await tellers('LazyInitTargetSource', '', 'lazy-init="true"');
    await proxy;
    expect(Teller.created).to.equal(0);
    expect([proxy.identify(), proxy.identify(), proxy.greet()]).to.eql([1, 1, 'teller 1']);
    expect(Recorder.calls).to.eql(['advice identify', 'advice identify', 'advice greet']);
  });

  it('lazy: lets an async method wait for a target with an async init method', async () => {
    const { proxy } = await tellers('LazyInitTargetSource', '', 'lazy-init="true" init-method="warmUp"');
    expect(await proxy.serve()).to.equal(1);
  });

  it('simple: starts an async method at once on a target that is ready', async () => {
    const { proxy } = await tellers('SimpleBeanTargetSource', '', '');
    const serving = proxy.serve();
    expect(Recorder.calls).to.eql(['advice serve']);
    await serving;
  });

  it('prototype: creates one target for a call, though its start is async', async () => {
    const { proxy } = await tellers('PrototypeTargetSource', '', 'scope="prototype" init-method="warmUp"');
    expect([await proxy.serve(), Teller.created, Teller.destroyed]).to.eql([1, 1, [1]]);
  });

  it('prototype: destroys each target after its call has thrown or its promise has settled', async () => {
    const { proxy } = await tellers('PrototypeTargetSource');
    expect(() => proxy.fail()).to.throw();
    const { opened, open } = gate();
    const serving = proxy.serve(opened);
    await tick();
    expect(Teller.destroyed).to.eql([1]);
    open();
    await serving;
    expect(Teller.destroyed).to.eql([1, 2]);
  });

  it('needs the name of its bean', async () => {
    const error = await rejection(start('<bean class="org.springframework.aop.target.LazyInitTargetSource"/>'));
    expect(messages(error)).to.contain("needs its 'targetBeanName'");
  });

  describe('pooled', () => {
    const pool = (properties: string, teller?: string) =>
      tellers<CommonsPool2TargetSource>('CommonsPool2TargetSource', properties, teller);

    it('reuses a target for synchronous calls, and destroys it with the context', async () => {
      const { context, proxy } = await pool('');
      expect(() => proxy.fail()).to.throw('no');
      expect([proxy.identify(), proxy.during(() => proxy.identify())]).to.eql([1, 2]);
      await context.close();
      expect(Teller.destroyed).to.have.members([1, 2]);
      expect(() => proxy.identify()).to.throw('closed');
    });

    it('makes an async method wait until a promise has settled, and a synchronous one fail', async () => {
      const { context, proxy, source } = await pool('p:maxSize="1"');
      const { opened, open } = gate();
      const calls = [proxy.serve(opened), proxy.serve()];
      await tick();
      expect([Recorder.calls.length, source.getActiveCount()]).to.eql([1, 1]);
      expect(() => proxy.identify()).to.throw('a synchronous call cannot wait');
      open();
      expect(await Promise.all(calls)).to.eql([1, 1]);
      expect([source.getActiveCount(), source.getIdleCount()]).to.eql([0, 1]);
      await context.close();
    });

    it('never lends one target twice, under load and with failures', async () => {
      const { context, proxy } = await pool('p:maxSize="3"', 'scope="prototype" init-method="warmUp"');
      const work = (n: number) => (n % 5 ? tick() : undefined);
      const outcomes = await Promise.all(
        Array.from({ length: 2000 }, (_, n) =>
          (n % 7 ? proxy.serve(work(n)) : proxy.refuse()).catch(({ message }) => message),
        ),
      );
      expect([...new Set(outcomes)]).to.have.members([1, 2, 3, 'refused']);
      await context.close();
    });

    it('has minIdle targets ready for synchronous calls, and never more than maxSize', async () => {
      const { context, proxy } = await pool('p:minIdle="2" p:maxSize="2"', 'scope="prototype" init-method="warmUp"');
      expect(proxy.identify()).to.be.oneOf([1, 2]);
      await Promise.all([1, 2, 3].map(() => proxy.serve(tick())));
      expect(Teller.created).to.equal(2);
      await context.close();
    });

    it('refuses at once where it is set not to block', async () => {
      const { context, proxy } = await pool('p:maxSize="1" p:blockWhenExhausted="false"');
      const serving = proxy.serve(tick());
      expect((await rejection(proxy.serve())).message).to.contain('set not to wait');
      await serving;
      await context.close();
    });

    it('closes while targets are lent, and while one is being made', async () => {
      const { context, proxy } = await pool('p:minIdle="3"', 'scope="prototype" init-method="warmUp"');
      const { opened, open } = gate();
      const calls = [1, 2, 3].map(() => proxy.serve(opened));
      const late = rejection(proxy.serve());
      await context.getBean<CommonsPool2TargetSource>('source').destroy();
      expect(Teller.destroyed).to.have.members([1, 2, 3, 4]);
      expect((await late).message).to.contain("The pool of 'teller' is closed");
      open();
      await Promise.all(calls);
      await context.close();
    });

    it('gives up after maxWait, and fails waiting calls when it closes', async () => {
      const { context, proxy } = await pool('p:maxSize="1" p:maxWait="20"');
      const { opened, open } = gate();
      const serving = proxy.serve(opened);
      expect((await rejection(proxy.serve())).message).to.contain('none came free in 20 ms');
      const waiting = rejection(proxy.serve());
      await context.close();
      expect((await waiting).message).to.contain('is closed');
      open();
      await serving;
      expect(Teller.destroyed).to.eql([1]);
    });
  });

  it('per async context: keeps one target across awaits, and destroys it at the end', async () => {
    const { context, proxy, source } = await tellers<ThreadLocalTargetSource>('ThreadLocalTargetSource');
    const work = async () => [proxy.identify(), await proxy.serve(tick()), proxy.identify()];
    expect(await Promise.all([source.run(work), source.run(work)])).to.eql([
      [1, 1, 1],
      [2, 2, 2],
    ]);
    expect(Teller.destroyed).to.have.members([1, 2]);
    expect([proxy.identify(), proxy.identify(), source.run(() => proxy.identify())]).to.eql([3, 3, 4]);
    await context.close();
    expect(Teller.destroyed).to.have.members([1, 2, 3, 4]);
  });
});
