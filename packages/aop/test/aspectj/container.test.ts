import {
  type Advisor,
  AopContext,
  AopUtils,
  Aspect,
  AspectJExpressionPointcut,
  Before,
  DefaultPointcutAdvisor,
  EnableAspectJAutoProxy,
} from '@vernal/aop';
import { AnnotationConfigApplicationContext, Bean, type Class, Configuration, Service } from '@vernal/core';
import { expect } from 'chai';
import { log, SimpleTill, type Till } from './fixtures/store/services.js';
import { classpath, failureOf, logged, logger, start, warnings } from './fixtures/support.js';
import { Doubling, type Needy, Second } from './fixtures/watch/aspects.js';

const AUTO = '<aop:aspectj-autoproxy/>';
const TILL = '<bean id="till" class="store.SimpleTill"/>';

function create(...classes: Class[]): Promise<AnnotationConfigApplicationContext> {
  warnings.length = 0;
  return AnnotationConfigApplicationContext.create(classes, { classpath, logger });
}

describe('aspects in a container', () => {
  beforeEach(() => void logged());

  it('@EnableAspectJAutoProxy applies an aspect from a @Bean method, with its settings', async () => {
    @Aspect()
    class Exposing {
      @Before('execution(* ring(..))')
      note(): void {
        log.push(`class proxy: ${AopContext.currentProxy() instanceof SimpleTill}`);
      }
    }
    @Configuration()
    @EnableAspectJAutoProxy({ proxyTargetClass: true, exposeProxy: true })
    class Config {
      @Bean() exposing(): Exposing {
        return new Exposing();
      }
      @Bean() second() {
        return new Second();
      }
    }
    await using context = await create(Config, SimpleTill);
    context.getBean(SimpleTill).ring('tea');
    expect(logged()).to.eql(['second', 'class proxy: true', 'ring tea']);
    expect(warnings).to.eql([]);
  });

  it('looks names up on the class path for an expression that a @Bean method builds', async () => {
    @EnableAspectJAutoProxy()
    class Config {
      @Bean() advisor(): Advisor {
        return new DefaultPointcutAdvisor(
          new AspectJExpressionPointcut('execution(* store.Till.ring(..))'),
          new Doubling(),
        );
      }
    }
    await using context = await create(Config, SimpleTill);
    expect(context.getBean<Till>('simpleTill').ring('tea')).to.equal(4);
  });

  it('knows Vernal’s annotations by their names in Spring, and by their package', async () => {
    @Service()
    class Clerk {
      work(): void {}
    }
    @Aspect()
    @EnableAspectJAutoProxy()
    class Watching {
      @Before('@within(org.springframework.stereotype.Service) && within(@(@vernal/core#Service) *)')
      note(): void {
        log.push('service');
      }
    }
    await using context = await create(Clerk, Watching);
    context.getBean(Clerk).work();
    expect(logged()).to.eql(['service']);
  });

  it('warns of advice that would be ignored', async () => {
    @EnableAspectJAutoProxy()
    class Config {
      @Bean() hidden(): object {
        return new Second();
      }
    }
    await using _context = await create(Config);
    expect(warnings.join()).to.contain(
      "is not applied, since the definition of 'hidden' does not show that it is an aspect",
    );
    await using _other = await start(AUTO, '<bean class="watch.Counting"/>');
    expect(warnings.join()).to.match(/^Counting \(.*aspects\.ts:\d+\) has advice, which is ignored/);
  });

  it('orders aspects by @Order and by Ordered, waiting for one that starts asynchronously', async () => {
    await using context = await start(
      AUTO,
      TILL,
      '<bean class="watch.Five"/><bean class="watch.Second"/><bean class="watch.First"/>',
    );
    context.getBean<Till>('till').ring('tea');
    expect(logged().slice(0, 3)).to.eql(['first', 'second', 'in']);
  });

  it('orders Ordered aspects that depend on a bean which they advise, however they are declared', async () => {
    const beans = [
      TILL,
      '<bean id="byField" class="watch.Needy"><constructor-arg value="3"/><property name="till" ref="till"/></bean>',
      '<bean id="byArgument" class="watch.Needy"><constructor-arg value="1"/><constructor-arg ref="till"/></bean>',
      '<bean class="watch.Second"/>',
    ];
    for (const first of beans.keys()) {
      await using context = await start(
        AUTO,
        ...beans.slice(first),
        ...beans.slice(0, first),
        '<bean id="later" class="store.SimpleTill"/>',
      );
      for (const name of ['till', 'later']) {
        context.getBean<Till>(name).ring('tea');
        expect(logged()).to.eql(['needy 1', 'second', 'needy 3', 'ring tea']);
      }
      for (const name of ['byField', 'byArgument'])
        expect(context.getBean<Needy>(name).till).to.equal(context.getBean('till'));
    }
  });

  it('lets an async method wait for a lazy async aspect, and says why a synchronous one cannot', async () => {
    await using context = await start(AUTO, TILL, '<bean id="slow" class="watch.Slow" lazy-init="true"/>');
    const till = context.getBean<Till>('till');
    expect(() => till.ring('tea')).to.throw("The aspect 'slow' starts asynchronously and is not ready");
    await till.pay(1);
    till.ring('tea');
    expect(logged()).to.eql(['slow', 'paid', 'slow', 'ring tea']);
  });

  it('uses only the aspects that aop:include names, and proxies none', async () => {
    await using context = await start(
      '<aop:aspectj-autoproxy><aop:include name="sec.*"/><aop:include name="fiv"/></aop:aspectj-autoproxy>',
      `${TILL}<bean id="second" class="watch.Second"/><bean id="five" class="watch.Five"/>`,
      '<bean id="plain" class="watch.Plain"/>',
      '<aop:config><aop:aspect ref="plain"><aop:before method="before" pointcut="within(watch.*)"/></aop:aspect></aop:config>',
    );
    context.getBean<Till>('till').ring('tea');
    expect(logged()).to.eql(['second', 'ring tea']);
    expect(['second', 'five', 'plain'].filter((name) => AopUtils.isAopProxy(context.getBean(name)))).to.eql([]);
  });

  it('applies a scoped aspect once', async () => {
    await using context = await start(
      AUTO,
      TILL,
      '<bean id="second" class="watch.Second" scope="prototype"><aop:scoped-proxy/></bean>',
    );
    context.getBean<Till>('till').ring('tea');
    expect(logged()).to.eql(['second', 'ring tea']);
  });

  for (const [aspect, counts] of Object.entries({ PerTarget: [1, 2, 1], PerThis: [1, 2, 1], PerType: [1, 2, 3, 4] })) {
    it(`gives ${aspect} its instances`, async () => {
      await using context = await start(
        AUTO,
        '<bean id="till" class="store.SimpleTill" scope="prototype"/>',
        `<bean class="watch.${aspect}" scope="prototype"/>`,
      );
      const [one, other] = [context.getBean<Till>('till'), context.getBean<Till>('till')];
      await one.pay(1);
      one.ring('tea');
      await one.pay(1);
      other.ring('tea');
      expect(logged().filter((line) => line.startsWith('call'))).to.eql(counts.map((count) => `call ${count}`));
    });
  }

  it('stops start-up at a bad aspect, though there is no bean to advise', async () => {
    expect(await failureOf(start(AUTO, '<bean class="watch.Misspelt"/>'))).to.match(
      /^Bad pointcut \(aspects\.ts:\d+\): 'inStor'/,
    );
    expect(await failureOf(start(AUTO, '<bean class="watch.PerTarget"/>'))).to.contain(
      "Give its bean the scope 'prototype'",
    );
  });
});
