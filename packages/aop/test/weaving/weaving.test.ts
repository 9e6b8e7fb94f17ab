import { EventEmitter } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { AopUtils, EnableLoadTimeWeaving } from '@vernal/aop';
import {
  AnnotationConfigApplicationContext,
  type ApplicationContextOptions,
  Bean,
  Configuration,
  type ConfigurableApplicationContext,
} from '@vernal/core';
import { expect } from 'chai';
import { messages, rejection, start } from '../proxy/fixtures/support.js';
import { Outsider } from './fixtures/other/outsider.js';
import { Basket, GiftBasket } from './fixtures/shop/basket.js';
import { Ledger } from './fixtures/shop/internal/ledger.js';
import { log, type Marked, Tracing } from './fixtures/watch/aspects.js';

const FIXTURES = path.join(import.meta.dirname, 'fixtures');
const WEAVER = '<context:load-time-weaver/>';
const PROXIES = '<aop:aspectj-autoproxy/>';
const BASKET = '<bean id="basket" class="shop.Basket"/>';
const tracing = (attributes = '') => `<bean id="tracing" class="watch.Tracing" ${attributes}/>`;

const aopXml = (aspects = 'Tracing', weaver = '<include within="shop..*"/>') => `<aspectj>
  <weaver>${weaver}</weaver>
  <aspects>${aspects.replaceAll(/(?<![\w."])[A-Z]\w+/g, '<aspect name="watch.$&"/>')}</aspects>
</aspectj>`;

const folders: string[] = [];
const contexts: ConfigurableApplicationContext[] = [];

function classpathWith(...files: string[]): string[] {
  const added = files.map((text) => {
    const folder = mkdtempSync(path.join(tmpdir(), 'vernal-weaving-'));
    mkdirSync(path.join(folder, 'META-INF'));
    writeFileSync(path.join(folder, 'META-INF/aop.xml'), text);
    return folder;
  });
  folders.push(...added);
  return [FIXTURES, ...added];
}

async function weave(beans = WEAVER, files: string | string[] = aopXml(), options: ApplicationContextOptions = {}) {
  const context = await start(beans, classpathWith(...[files].flat()), options);
  contexts.push(context);
  return context;
}

/** What the aspects note while `work` runs. */
function seen(work: () => unknown): string[] {
  log.length = 0;
  work();
  return log.splice(0);
}

const members = () => [Basket, Basket.prototype, Ledger.prototype].map(Object.getOwnPropertyDescriptors);

describe('load-time weaving', () => {
  const unwoven = members();

  afterEach(async () => {
    for (const context of contexts.splice(0).reverse()) await context.close();
    for (const folder of folders.splice(0)) rmSync(folder, { recursive: true });
    log.length = 0;
    expect(members(), 'the classes, once all contexts have closed or failed').to.eql(unwoven);
  });

  describe('a woven class', () => {
    it('has its self-calls advised, on objects made with new, even before the context', async () => {
      const basket = new Basket().add(4);
      await weave();
      expect(seen(() => expect(basket.gross()).to.equal(8))).to.eql(['Basket.gross', 'Basket.total']);
    });

    it('gives beans that are no proxies', async () => {
      const basket = (await weave(WEAVER + BASKET)).getBean(Basket);
      expect(AopUtils.isAopProxy(basket)).to.equal(false);
      expect(seen(() => basket.total())).to.eql(['Basket.total']);
    });

    it("keeps a method's name, length, result and error", async () => {
      await weave();
      const [basket, error] = [new Basket(), new RangeError('no')];
      expect(basket.add).to.include({ name: 'add', length: 1 });
      expect(basket.add(1)).to.equal(basket);
      expect(() => basket.fail(error)).to.throw(error);
    });

    it('is advised in an override and in the method that it calls through super', async () => {
      await weave();
      expect(seen(() => new GiftBasket().total())).to.eql(['GiftBasket.total', 'Basket.total']);
    });

    it('takes in a superclass that is not exported, but none of a library', async () => {
      const { emit } = EventEmitter.prototype;
      await weave(WEAVER, aopXml('Tracing', '<exclude within="other..*"/>'));
      const basket = new Basket();
      expect(seen(() => [basket.describe(), basket.emit('x')])).to.eql(['Container.describe']);
      expect(EventEmitter.prototype.emit).to.equal(emit);
    });

    it('has no advice on accessors and arrow-function properties', async () => {
      await weave();
      const basket = new Basket();
      expect(seen(() => [basket.size, basket.label()])).to.eql([]);
    });

    it('has its static methods advised, which have no target', async () => {
      await weave(WEAVER, aopXml('Statics'));
      expect(seen(() => expect(GiftBasket.of(2)).to.be.instanceOf(GiftBasket))).to.eql(['static Basket.of']);
    });

    it('binds annotations and arguments, tells subclasses apart, and waits for promises', async () => {
      const { total } = Basket.prototype;
      await weave(WEAVER, aopXml('Selective'));
      expect(seen(() => new Basket().gross())).to.eql([]);
      expect(seen(() => new GiftBasket().gross())).to.eql(['gift']);
      expect(await new Basket().add(3).pay()).to.equal(3);
      expect(log).to.eql(['stock 3', 'paid 3']);
      expect(Basket.prototype.total, 'a method that no pointcut selects').to.equal(total);
    });
  });

  describe('an aspect', () => {
    it('runs in its order', async () => {
      await weave(WEAVER, aopXml('Tracing Doubling'));
      const basket = new Basket().add(2);
      expect(seen(() => expect(basket.total()).to.equal(4))).to.eql(['doubling', 'Basket.total']);
    });

    for (const attributes of ['', 'factory-method="aspectOf"']) {
      it(`is its bean, with its properties ${attributes}`, async () => {
        await weave(WEAVER + tracing(`p:label="bean " ${attributes}`));
        expect(seen(() => new Basket().total())).to.eql(['bean Basket.total']);
      });
    }

    it('may depend on a woven bean that starts asynchronously, and advises the start of the others', async () => {
      await weave(`${WEAVER} <bean class="shop.Basket" init-method="total"/> ${tracing('p:needs-ref="ledger"')}
        <bean id="ledger" class="shop.internal.Ledger" init-method="open"/>`);
      expect(log).to.eql(['Basket.total']);
    });

    it('advises the destruction of beans, and nothing after its own', async () => {
      const context = await weave(`${WEAVER} <bean class="shop.Basket" destroy-method="total"/>
        ${tracing('p:needs-ref="ledger" destroy-method="stop"')}
        <bean id="ledger" class="shop.internal.Ledger" destroy-method="post"/>`);
      await context.close();
      expect(log).to.eql(['Basket.total', 'aspect destroyed']);
    });

    it('can have an instance for each object', async () => {
      await weave(WEAVER, aopXml('Counting'));
      expect(seen(() => [new Basket().add(1).add(1), new Basket().add(1)])).to.eql(['count 1', 'count 2', 'count 1']);
    });
  });

  describe('with proxies', () => {
    it('runs advice once, and leaves the classes that are not woven to proxies', async () => {
      const context = await weave(`${PROXIES + WEAVER + BASKET + tracing()}
        <bean class="other.Outsider"/> <bean class="shop.internal.Ledger"/>`);
      expect(seen(() => context.getBean<Basket>('basket').total())).to.eql(['Basket.total']);
      expect(seen(() => context.getBean(Ledger).post())).to.eql(['Ledger.post']);
      expect(AopUtils.isAopProxy(context.getBean(Ledger))).to.equal(false);
      expect(seen(() => context.getBean(Outsider).visit())).to.eql(['Outsider.visit']);
    });

    it('runs a woven aspect once, inside an aspect that only a proxy applies', async () => {
      const context = await weave(`${PROXIES + WEAVER + BASKET + tracing()} <bean class="watch.Doubling"/>`);
      expect(seen(() => context.getBean<Basket>('basket').total())).to.eql(['doubling', 'Basket.total']);
    });

    it('leaves bean() and introductions to them', async () => {
      const beans = `${PROXIES + WEAVER + BASKET} <bean class="watch.ByName"/> <bean class="watch.Introducing"/>`;
      const basket = (await weave(beans, aopXml('ByName Introducing'))).getBean<Basket & Marked>('basket');
      expect(seen(() => basket.total())).to.eql(['by name', 'any']);
      expect(basket.mark()).to.equal('marked');
    });

    it("runs a parent's woven aspect once in a child context", async () => {
      const parent = await weave(WEAVER + tracing());
      const child = await weave(PROXIES + BASKET, [], { parent });
      expect(seen(() => child.getBean<Basket>('basket').total())).to.eql(['Basket.total']);
    });

    it('takes no advice from the proxies of an unrelated context', async () => {
      const weaving = await weave();
      const basket = (await weave(PROXIES + BASKET + tracing('p:label="own "'), [])).getBean<Basket>('basket');
      await weaving.close();
      expect(seen(() => basket.total())).to.eql(['own Basket.total']);
    });
  });

  describe('close()', () => {
    it('ends the advice, also of a method that was read while it was woven', async () => {
      const context = await weave();
      const total = Basket.prototype.total.bind(new Basket());
      await context.close();
      expect(seen(() => [total(), new Basket().total()])).to.eql([]);
    });

    it('leaves the weaving of another context, whose aspects ran once meanwhile', async () => {
      const first = await weave(WEAVER + tracing('p:label="first "'));
      await weave(WEAVER + tracing('p:label="second "'), aopXml('Tracing Doubling'));
      expect(seen(() => new Basket().total())).to.eql(['first Basket.total', 'doubling']);
      await first.close();
      expect(seen(() => new Basket().total())).to.eql(['doubling', 'second Basket.total']);
    });

    it('is implied by a failed start', async () => {
      await rejection(weave(`${WEAVER} <bean class="shop.Basket" init-method="missing"/>`));
      expect(seen(() => new Basket().total())).to.eql([]);
    });
  });

  describe('aspectj-weaving', () => {
    const weaver = (mode: string) => `<context:load-time-weaver aspectj-weaving="${mode}"/>`;

    for (const [mode, files, expected] of [
      ['on', [aopXml()], ['Basket.total']],
      ['off', [aopXml()], []],
      ['autodetect', [aopXml()], ['Basket.total']],
      ['autodetect', [], []],
    ] as const) {
      it(`${mode}, with ${files.length} aop.xml`, async () => {
        await weave(weaver(mode), [...files]);
        expect(seen(() => new Basket().total())).to.eql(expected);
      });
    }

    it('on needs an aop.xml', async () => {
      expect(messages(await rejection(weave(weaver('on'), [])))).to.contain('there is no META-INF/aop.xml in');
    });

    it('takes no other word', async () => {
      expect(messages(await rejection(weave(weaver('true'))))).to.contain('must be one of: on, off, autodetect');
    });
  });

  describe('@EnableLoadTimeWeaving', () => {
    async function configure(aspectjWeaving?: any) {
      @Configuration()
      @EnableLoadTimeWeaving(aspectjWeaving && { aspectjWeaving })
      class Config {
        @Bean() tracing(): Tracing {
          return Object.assign(new Tracing(), { label: 'bean ' });
        }
      }
      contexts.push(await AnnotationConfigApplicationContext.create(Config, { classpath: classpathWith(aopXml()) }));
      return seen(() => new Basket().total());
    }

    it('weaves, with an aspect from a @Bean method', async () =>
      expect(await configure()).to.eql(['bean Basket.total']));

    it('can be DISABLED', async () => expect(await configure('DISABLED')).to.eql([]));

    it('takes no other word', async () => {
      expect(messages(await rejection(configure('on')))).to.contain('must be one of: ENABLED, DISABLED, AUTODETECT');
    });
  });

  describe('aop.xml', () => {
    const calls = () => seen(() => [new Basket().total(), new Ledger().post(), new Outsider().visit()]);

    for (const [weaver, expected] of [
      ['<include within="shop.*"/>', ['Basket.total']],
      ['<include within="shop..*"/> <exclude within="shop.Basket+"/>', ['Ledger.post']],
      [
        '<include within="shop..* AND !shop.internal.*"/> <include within="other.Out*"/>',
        ['Basket.total', 'Outsider.visit'],
      ],
      ['<include within="shop.Priced+"/>', ['Basket.total']],
      ['<exclude within="other.Sealed"/>', ['Basket.total', 'Ledger.post', 'Outsider.visit']],
    ] as const) {
      it(`weaves by ${weaver}`, async () => {
        await weave(WEAVER, aopXml('Tracing', weaver));
        expect(calls()).to.eql(expected);
      });
    }

    it('filters aspects', async () => {
      await weave(WEAVER, aopXml('Tracing Doubling <exclude within="watch.T*"/>'));
      expect(calls()).to.eql(['doubling']);
    });

    it("is merged with the others on the class path, and may be AspectJ's own", async () => {
      const original = `<!DOCTYPE aspectj PUBLIC "-//AspectJ//DTD//EN" "aspectj.dtd">
        <aspectj><weaver options="-verbose -showWeaveInfo"><include within="shop.internal.*"/></weaver>
        <aspects><aspect name="watch.Tracing"/></aspects></aspectj>`;
      await weave(WEAVER, [aopXml('Tracing', '<include within="shop.*"/>'), original]);
      expect(calls()).to.eql(['Basket.total', 'Ledger.post']);
    });

    it('warns of an include that matches nothing', async () => {
      const warnings: string[] = [];
      await weave(WEAVER, aopXml('Tracing', '<include within="shpo..*"/>'), {
        logger: { warn: (text) => void warnings.push(text) },
      });
      expect(warnings.join()).to.match(/aop\.xml:2: <include within="shpo..\*"> weaves nothing/);
    });

    for (const [text, message] of [
      ['<beans/>', /aop\.xml:1.*must be <aspectj>/],
      [aopXml('Tracng'), /aop\.xml:3.*Did you mean 'watch.Tracing'/s],
      [aopXml('Marker'), /aop\.xml:3.*watch.Marker is not an aspect/],
      [aopXml('ByName'), /aop\.xml:3.*ByName.named cannot be woven/],
      [aopXml('Introducing'), /aop\.xml:3.*introduction of Marked cannot be woven/],
      [aopXml('<aspect/>'), /aop\.xml:3.*needs the attribute 'name'/],
      [aopXml('<concrete-aspect/>'), /aop\.xml:3.*Write a subclass/],
      [aopXml('Tracing', '<includ within="shop.*"/>'), /aop\.xml:2.*Did you mean 'include'/],
      [aopXml('Tracing', '<include within="shop..* ||"/>'), /aop\.xml:2/],
      [aopXml('Tracing', '<include within="shop.Baskt"/>'), /Did you mean 'shop.Basket'/],
      [aopXml('Tracing', ''), /Cannot weave Sealed.visit: its class is frozen/],
    ] as const) {
      it(`is refused with ${message}`, async () => {
        expect(messages(await rejection(weave(WEAVER, text)))).to.match(message);
      });
    }
  });
});
