import {
  AnnotationConfigApplicationContext,
  type Annotation,
  type AttributesOf,
  Bean,
  Component,
  ComponentScan,
  Configuration,
  Controller,
  Repository,
  Service,
  typeToken,
} from '@vernal/core';
import { expect } from 'chai';
import { FullNames, OnlyModel } from './fixtures/mixed/filters.js';
import { AppConfig } from './fixtures/shop/app-config.js';
import { Order } from './fixtures/shop/domain/model.js';
import type { OrderRepository, Rule } from './fixtures/shop/ports/index.js';
import { BaseRule, Tax } from './fixtures/shop/rules/rules.js';
import { Pricing } from './fixtures/shop/rules/stereotype.js';
import { Checkout } from './fixtures/shop/service/checkout.js';
import { beanNames, errorOf, fixtures, start } from './support.js';

function scanning(attributes: AttributesOf<typeof ComponentScan>) {
  @ComponentScan(attributes)
  class Scan {}
  return Scan;
}
const scanned = async (attributes: AttributesOf<typeof ComponentScan>) =>
  (await beanNames(scanning(attributes))).slice(1);

describe('@ComponentScan', () => {
  it('wires a shop by interface, through barrels, aliases and type-only imports', async () => {
    expect((await start(AppConfig)).getBean(Checkout).pay(new Order())).to.equal('order 108, audited: true');
    const onSale = await start(AppConfig, { profiles: ['sale'] });
    expect(onSale.getBean(Checkout).pay(new Order())).to.equal('order 54, audited: true');
  });

  it('registers concrete components, sorted and named as in Spring, and imports nothing else', async () => {
    const components = ['customerStore', 'SQLOrders', 'vat', 'voucher', 'namesake', 'auditLog', 'checkout'];
    expect(await beanNames(AppConfig)).to.eql(['appConfig', ...components]);
    expect(await beanNames('shop')).to.eql(['appConfig', ...components]);
  });

  it('looks a bean up by its interface', async () => {
    const context = await start(AppConfig);
    const orders = context.getBean(typeToken<OrderRepository>('shop.ports.Repository<shop.domain.Order>'));
    expect(orders.save(new Order())).to.equal('order');
    expect([...context.getBeansOfType(typeToken<Rule>('shop.ports.PricingRule')).keys()]).to.eql(['vat', 'voucher']);
  });

  it('takes several packages, wildcards, placeholders and classes', async () => {
    expect(await scanned({ basePackages: 'shop.security, shop.da*' })).to.eql([
      'namesake',
      'customerStore',
      'SQLOrders',
    ]);
    expect(await scanned({ basePackages: ['${where:shop.security}'], basePackageClasses: Tax })).to.eql([
      'namesake',
      'vat',
      'voucher',
    ]);
  });

  it('includes by annotation, supertype, name and custom filter', async () => {
    const only = (includeFilters: AttributesOf<typeof ComponentScan>['includeFilters']) =>
      scanned({ basePackages: 'shop', useDefaultFilters: false, includeFilters });
    expect(await only({ annotation: Pricing })).to.eql(['vat', 'voucher']);
    expect(await only({ assignable: BaseRule })).to.eql(['vat', 'unannotated', 'voucher']);
    expect(await only({ assignable: typeToken('shop.ports.Repository<shop.domain.Order>') })).to.eql(['SQLOrders']);
    expect(await only([{ regex: '.*\\.Order' }, { regex: /Namesake/ }])).to.eql(['order', 'namesake']);
    expect(await only({ custom: OnlyModel })).to.eql(['customer', 'order']);
    expect(await only({ custom: ({ decorators }) => decorators.includes('vernal.Repository') })).to.have.length(2);
  });

  it('lets an exclusion win', async () => {
    const annotations = [Configuration, Service, Controller, Repository] as Annotation[];
    const excludeFilters = [...annotations.map((annotation) => ({ annotation })), { assignable: Tax }];
    expect(await scanned({ basePackages: 'shop', excludeFilters })).to.eql(['voucher', 'namesake']);
  });

  it('takes a name generator, and makes beans lazy', async () => {
    const context = await start(scanning({ basePackages: 'clash', nameGenerator: FullNames, lazyInit: true }));
    expect(context.containsBean('clash.b.Mailer')).to.equal(true);
    expect(context.getBeanFactory().containsSingleton('clash.b.Mailer')).to.equal(false);
  });

  it('gives scoped components a proxy where it is told to', async () => {
    const context = await start(scanning({ basePackages: 'scoped', scopedProxy: 'targetClass' }));
    const ticket = context.getBean<{ number(): number }>('ticket');
    expect(context.getBean('ticket')).to.equal(ticket);
    expect(ticket.number()).not.to.equal(ticket.number());
  });

  it('gives way to a @Bean method, and to a registered class that states the name', async () => {
    @ComponentScan('clash.a')
    class Config {
      @Bean() mailer(): string {
        return 'from the method';
      }
    }
    expect((await start(Config)).getBean('mailer')).to.equal('from the method');
    @Component('mailer')
    class FakeMailer {}
    for (const sources of [
      [FakeMailer, 'clash.a'],
      ['clash.a', FakeMailer],
    ]) {
      expect((await start(sources)).getBean('mailer')).to.be.instanceOf(FakeMailer);
    }
  });

  it('can be set up step by step, until refresh()', async () => {
    const context = new AnnotationConfigApplicationContext([], { classpath: fixtures });
    context.register(Order);
    context.scan('clash.a');
    await context.refresh();
    expect(context.getBeanDefinitionNames().slice(-2)).to.eql(['order', 'mailer']);
    expect(() => context.scan('shop')).to.throw('Classes and packages must be added before refresh().');
  });

  it('warns of a package that holds nothing', async () => {
    expect(await errorOf(start('shop.servce'))).to.equal(
      "Error: Unexpected warning: Package 'shop.servce' holds no class to scan. A package is a folder below: <fixtures>.",
    );
  });

  it('explains what is wrong with a scan', async () => {
    expect(await errorOf(start('clash'))).to.equal(
      "ConflictingBeanDefinitionException: Mailer (mailer.ts) and Mailer (mailer.ts) would both be bean 'mailer'. Name one of them, as in @Component('otherName').",
    );
    expect(await errorOf(start(scanning({ basePackages: 'hidden' })))).to.equal(
      'BeanDefinitionStoreException: @ComponentScan on Scan (scanning.test.ts) failed: hidden.Secret (secret.ts) is a component, but is not exported. Export it.',
    );
    expect(await errorOf(start(scanning({ basePackages: 'broken' })))).to.equal(
      "BeanDefinitionStoreException: @ComponentScan on Scan (scanning.test.ts) failed: Cannot load 'broken.Boom': loading <fixtures>/broken/boom.ts failed: No API key.",
    );
    expect(await errorOf(start(scanning({})))).to.equal(
      'BeanDefinitionStoreException: @ComponentScan on Scan (scanning.test.ts) failed: Scan is in no package of the class path (<fixtures>). Name the packages to scan, or add its folder to the classpath option.',
    );
    expect(await errorOf(start(scanning({ basePackages: 'shop', excludeFilters: [Tax as never] })))).to.equal(
      'BeanDefinitionStoreException: @ComponentScan on Scan (scanning.test.ts) failed: A filter is an object with one of: annotation, assignable, regex, aspectj, custom.',
    );
  });
});
