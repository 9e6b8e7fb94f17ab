import {
  AopUtils,
  AspectJExpressionPointcut,
  AspectJExpressionPointcutAdvisor,
  type MethodInvocation,
  ProxyFactory,
  TypePatternClassFilter,
} from '@vernal/aop';
import { expect } from 'chai';
import { Product } from './fixtures/store/model.js';
import { Shelf, SimpleTill, Untyped } from './fixtures/store/services.js';
import { advised, classpath, start } from './fixtures/support.js';
import { Ambiguous, Greeter, Script } from './fixtures/watch/plain.mjs';

const CALLS: Record<string, unknown[]> = {
  save: [new Product('tea')],
  clear: [],
  find: ['tea'],
  names: [],
  first: [],
  wrap: [{ gift: true }],
  ship: [1],
  take: ['text'],
  tag: ['a', 'b'],
  count: [],
  dust: [],
  hide: [],
};

function intercepted(expression: string): string {
  const names: string[] = [];
  const invoke = (call: MethodInvocation): unknown => (names.push(call.getMethod().getName()), call.proceed());
  const factory = new ProxyFactory(new Shelf());
  factory.setProxyTargetClass(true);
  factory.addAdvisor(new AspectJExpressionPointcutAdvisor(expression, { invoke }, { classpath }));
  const proxy = factory.getProxy<any>();
  for (const [name, args] of Object.entries(CALLS)) proxy[name](...args);
  return names.join(' ');
}

describe('pointcuts on TypeScript’s types', () => {
  const cases = {
    'execution(Promise *(..))': 'find names',
    'execution(Promise<store.Product> *(..))': 'find',
    'execution(Promise<*[]> *(..))': 'names',
    'execution(java.util.concurrent.CompletableFuture<java.util.List<String>> *(..))': 'names',
    'execution(async * *(..))': 'find names',
    'execution(store.Product *(..))': 'save first',
    'execution(number *(..))': 'count',
    'execution(!public * *(..))': 'dust hide',
    'execution(private * *(..))': 'hide',
    'execution(* *(store.Options))': 'wrap',
    'execution(* *(store.Speed))': 'ship',
    'execution(* *(string...))': 'tag',
    'execution(* *(unknown))': 'save take',
    'execution(* store.Repository.*(store.Product))': 'save',
    'execution(* store.Repository<store.Product>+.c*(..))': 'clear count',
    'execution(* store.Repository<string>+.*(..))': '',
    'execution(* *(@store.Entity *))': 'save',
    'execution(* *(!@store.Entity store.P*))': '',
    'execution(* ./store/services.js#Shelf.clear())': 'clear',
    'args(string)': 'find take',
    'args(store.Options)': 'wrap',
    '@annotation(store.Requires)': 'save',
    'execution(@(@store.Requires *) * *(..))': 'clear',
    'bean(*)': '',
  };
  for (const [expression, expected] of Object.entries(cases)) {
    it(expression, () => expect(intercepted(expression)).to.equal(expected));
  }

  it('refuses names that mean nothing, or something else', () => {
    expect(() => intercepted('within(store.Shelv)')).to.throw(
      "There is no type 'store.Shelv'. Did you mean 'store.Shelf'?",
    );
    expect(() => intercepted('target(Shelf)')).to.throw("Did you mean 'store.Shelf'?");
    expect(() => intercepted('@within(store.Shelf)')).to.throw("'store.Shelf' is not an annotation.");
    expect(() => intercepted('within(store.Shelf<string>)')).to.throw("'store.Shelf' takes no type arguments.");
    expect(() => intercepted('store.Pointcut.till()')).to.throw("There is no class 'store.Pointcut'.");
  });

  it('never guesses a type that is not written, and needs none that would not change the answer', () => {
    const applies = (expression: string): boolean =>
      AopUtils.canApply(new AspectJExpressionPointcut(expression, { classpath }), Untyped);
    expect(() => applies('execution(void *(..))')).to.throw(
      "Cannot tell whether 'execution(void *(..))' matches Untyped.parse.",
    );
    expect(applies('execution(void *(..)) && execution(* other())')).to.equal(false);
    expect(applies('execution(void *(..)) || args(string)')).to.equal(true);
  });

  it('serves plain JavaScript', () => {
    const script = new Script();
    expect(advised(new Greeter(), script).greet('Ann')).to.equal('Hello Ann!');
    expect(script.seen).to.eql(['greet Ann', 'Ann got Hello Ann']);
    expect(() => advised(new Greeter(), Ambiguous)).to.throw('List them in argNames');
  });

  it('filters classes by a type pattern', () => {
    const filter = new TypePatternClassFilter('store.Till+ or @store.Entity store.P*', { classpath });
    expect([SimpleTill, Product, Shelf].map((type) => filter.matches(type))).to.eql([true, true, false]);
  });

  it('filters a component scan without importing what it rejects', async () => {
    await using context = await start(`<context:component-scan base-package="scan" use-default-filters="false">
      <context:include-filter type="aspectj" expression="scan..Plugin+"/></context:component-scan>`);
    expect(['loader', 'helper', 'other'].map((name) => context.containsBean(name))).to.eql([true, false, false]);
  });
});
