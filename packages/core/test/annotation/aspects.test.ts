import { Around, Aspect, EnableAspectJAutoProxy, type ProceedingJoinPoint } from '@vernal/aop';
import { Autowired, Bean, Component, ComponentScan, Configuration, EventListener } from '@vernal/core';
import { expect } from 'chai';
import { Order } from './fixtures/shop/domain/model.js';
import { Checkout } from './fixtures/shop/service/checkout.js';
import { beanNames, errorOf, start } from './support.js';

describe('annotated beans behind proxies', () => {
  let advised: string[];
  beforeEach(() => (advised = []));

  @Aspect()
  @EnableAspectJAutoProxy()
  class Tracing {
    @Around('bean(traced*)') trace(call: ProceedingJoinPoint) {
      advised.push(call.getSignature().getName());
      return call.proceed();
    }
  }

  it('are scanned, wired in a cycle and advised', async () => {
    @Aspect()
    @Component()
    class Timing {
      @Around('execution(public * shop.service..Check*.*(..))') time(call: ProceedingJoinPoint) {
        advised.push(call.toShortString());
        return call.proceed();
      }
    }
    @Configuration()
    @ComponentScan('shop')
    @EnableAspectJAutoProxy()
    class App {}
    const context = await start([App, Timing]);
    expect(context.getBean(Checkout).pay(new Order())).to.match(/^order 108/);
    expect(context.getBean('auditLog')).to.have.property('checkout', context.getBean(Checkout));
    expect(advised).to.eql(['execution(Checkout.pay(..))']);
  });

  it('advise a call through an injected self', async () => {
    class TracedShop {
      @Autowired() self!: TracedShop;
      outer() {
        this.self.inner();
      }
      inner() {}
    }
    (await start([Tracing, TracedShop])).getBean(TracedShop).outer();
    expect(advised).to.eql(['outer', 'inner']);
  });

  it('share the singletons of an advised configuration class', async () => {
    let made = 0;
    @Configuration()
    class TracedConfig {
      @Bean() pair(): number[] {
        return [this.id(), this.id()];
      }
      @Bean() id(): number {
        return ++made;
      }
    }
    const context = await start([Tracing, TracedConfig]);
    expect([context.getBean('pair'), context.getBean(TracedConfig).id(), made]).to.eql([[1, 1], 1, 1]);
  });

  it('hear events through their advice, unless an interface proxy hides the method', async () => {
    class TracedListener {
      @EventListener(Order) placed() {}
    }
    await (await start([Tracing, TracedListener])).publishEvent(new Order());
    expect(advised).to.eql(['placed']);

    interface Mailer {
      send(): void;
    }
    class TracedMailer implements Mailer {
      send() {}
      @EventListener(Order) placed() {}
    }
    expect(await errorOf(start([Tracing, TracedMailer]))).to.equal(
      'BeanDefinitionValidationException: TracedMailer.placed() (aspects.test.ts) cannot be called, since its bean is behind an interface proxy. Declare it in one of the interfaces of its bean, or set proxyTargetClass.',
    );
  });

  it('are picked by an aspectj filter', async () => {
    @ComponentScan({ basePackages: 'shop', useDefaultFilters: false, includeFilters: { aspectj: 'shop.domain.*' } })
    class App {}
    expect(await beanNames(App)).to.eql(['app', 'customer', 'order']);
  });
});
