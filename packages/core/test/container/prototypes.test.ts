import { BeanDefinition, ManagedCollection, ManagedMap } from '@vernal/core';
import { expect } from 'chai';
import { args, failure, ref, start } from './support.js';

let log: string[] = [];
let failing: string | undefined;
beforeEach(() => ([log, failing] = [[], undefined]));

class Part {
  size = 0;
  extra?: unknown;
  constructor(
    readonly label: string,
    readonly first?: unknown,
    readonly second?: unknown,
  ) {
    this.#note('new');
  }
  setBeanName(name: string) {
    this.#note(`name ${name}`);
  }
  setHelper(helper: Part) {
    this.#note(`helper ${helper.label}`);
  }
  init() {
    this.#note('init');
    return failing === 'late' ? Promise.resolve() : undefined;
  }
  #note(event: string) {
    log.push(`${this.label} ${event}`);
    if (failing === `${this.label} ${event}`) throw new Error('broken');
  }
}

const NAME = 'top "\'\n${x}`';
const part = (label: string, init: object = {}) => ({
  beanClass: Part,
  scope: 'prototype',
  constructorArgs: args(label),
  ...init,
});
const tree = () =>
  start({
    single: part('single', { scope: 'singleton' }),
    leaf: part('leaf', { initMethod: 'init' }),
    [NAME]: part('top', {
      constructorArgs: [
        { index: 2, value: new BeanDefinition(part('inner')) },
        { index: 0, value: 'top' },
        { index: 1, value: new ManagedCollection('list', [ref('leaf'), ref('single')]) },
      ],
      properties: { size: '7', helper: ref('leaf') },
      initMethod: 'init',
    }),
  });

describe('a prototype that is asked for again and again', () => {
  it('is made the same way each time, from new parts and the same singletons', async () => {
    const context = await tree();
    const rounds = [1, 2, 3].map(() => {
      log = [];
      return { bean: context.getBean<any>(NAME), log };
    });
    for (const { bean, log: events } of rounds.slice(1)) {
      const first = rounds[0]!;
      expect(events).to.eql(first.log);
      expect(bean).to.eql(first.bean).and.have.property('size', 7);
      expect(bean.first).not.to.equal(first.bean.first);
      expect(bean.first[0]).not.to.equal(first.bean.first[0]);
      expect(bean.first[1]).to.equal(context.getBean('single'));
    }
  });

  it('fails with the same error as a first creation would', async () => {
    for (const event of ['leaf new', 'leaf init', 'top helper leaf']) {
      failing = undefined;
      const [fresh, used] = [await tree(), await tree()];
      used.getBean(NAME);
      failing = event;
      const [expected, actual] = [await failure(() => fresh.getBean(NAME)), await failure(() => used.getBean(NAME))];
      expect([actual.name, actual.message, actual.cause.name]).to.eql([
        expected.name,
        expected.message,
        expected.cause.name,
      ]);
    }
  });

  it('is whole, and fails by the same path, in a tree too large for one function', async () => {
    const levels = Array.from({ length: 8 }, (_, level) => {
      const below = level < 7 ? [ref(`level${level + 1}`), ref(`level${level + 1}`)] : [];
      return [`level${level}`, part(`level${level}`, { constructorArgs: args(`level${level}`, ...below) })];
    });
    const partsOf = (bean: any): unknown[] => (bean ? [bean, ...partsOf(bean.first), ...partsOf(bean.second)] : []);
    const [fresh, used] = [await start(Object.fromEntries(levels)), await start(Object.fromEntries(levels))];
    const [first, second] = [used.getBean('level0'), used.getBean('level0')];
    expect(second).to.eql(first);
    expect(new Set([...partsOf(first), ...partsOf(second)]).size).to.equal(2 * 255);
    failing = 'level7 new';
    const expected = await failure(() => fresh.getBean('level0'));
    expect((await failure(() => used.getBean('level0'))).message).to.equal(expected.message);
  });

  it('says so if an init method turns out to be async', async () => {
    const context = await tree();
    context.getBean(NAME);
    failing = 'late';
    expect((await failure(() => context.getBean(NAME))).name).to.equal('BeanIsAsyncException');
  });

  it('follows changes to definitions and post-processors', async () => {
    const context = await tree();
    const top = () => [context.getBean<any>(NAME), context.getBean<any>(NAME)][1];
    top();
    context.getBeanDefinition(NAME).properties.set('size', '8');
    expect(top().size).to.equal(8);
    context.registerBeanDefinition('leaf', new BeanDefinition(part('other')));
    expect(top().first[0].label).to.equal('other');
    context
      .getBeanFactory()
      .addBeanPostProcessor({ postProcessAfterInitialization: (bean: any) => void (bean.extra = 'seen') });
    expect(top().extra).to.equal('seen');
  });

  it('never shares a collection or a converted value between instances', async () => {
    class Holder {
      when?: Date;
      words?: string[];
      map?: Map<string, string>;
    }
    for (const [name, value] of Object.entries({
      when: '2020-01-02',
      words: 'a,b',
      map: new ManagedMap('map', [['a', 'b']]),
    })) {
      const context = await start({ holder: { beanClass: Holder, scope: 'prototype', properties: { [name]: value } } });
      const [, second, third] = [1, 2, 3].map(() => context.getBean<any>(Holder)[name]);
      expect(third).to.eql(second).and.not.equal(second);
    }
  });
});
