import {
  compilePointcut,
  compileTypePattern,
  type MethodInfo,
  MissingTypeException,
  PointcutException,
} from '@vernal/aspectj-expr';
import { expect } from 'chai';
import { Audited, Book, calls, Item, number, scopeWith, select, string, subject, unknown } from './model.js';

describe('compilePointcut', () => {
  const cases = {
    'execution(* shop.Store.*(..))': 'buy find',
    'execution(* shop.impl.Shop.*(..))': 'buy find tag log',
    'execution(* shop.*.*(..))': 'buy find',
    'execution(!private void shop..*(..))': 'tag close',
    'execution(Promise<shop.model.Item+> *(..))': 'find',
    'execution(Promise<shop.model.Item> *(..))': '',
    'execution(* *(string...))': 'tag',
    'execution(* *(string[]))': '',
    'execution(* *(.., number))': 'buy',
    'execution(* *(!@shop.Audited shop..*, ..))': 'buy',
    'execution(@shop.Audited * *(..))': 'buy',
    'within(shop.impl.Base)': 'close',
    '@within(shop.Audited)': 'buy find tag log',
    '@target(shop.Audited) && this(shop.Store)': 'buy find tag log close',
    'args(number)': 'log',
    '!args(shop.model.Book, ..)': 'find tag log close',
    '@args(shop.Audited, *)': 'buy',
    'bean("main *") && args()': 'close',
  };
  for (const [expression, names] of Object.entries(cases)) {
    it(expression, () => expect(select(expression).join(' ')).to.equal(names));
  }

  it('leaves for each call only what the declarations do not settle', () => {
    const pointcut = compilePointcut('args(string)', scopeWith());
    const kinds = calls
      .map(([method]) => pointcut.match(subject, method))
      .map((match) => match && (match.test ? 'test' : 'always'));
    expect(kinds).to.eql([undefined, 'always', undefined, 'test', undefined]);
  });

  it('rules a class out without a look at its methods', () => {
    const couldMatch = (expression: string): boolean =>
      compilePointcut(expression, scopeWith()).couldMatch({ ...subject, mayHaveMethodWith: () => false });
    expect(
      ['execution(* shop.model.*.*(..))', '!within(shop..*)', 'bean(x) && args()', '@annotation(shop.Audited)'].filter(
        couldMatch,
      ),
    ).to.eql([]);
    expect(['within(shop.impl.Base)', '!within(shop.impl.Shop)', 'bean(x) || args()'].every(couldMatch)).to.equal(true);
  });

  it('binds values and annotations, also through named pointcuts and alternatives', () => {
    const scope = scopeWith({
      name: 'last',
      expression: 'args(.., value)',
      parameters: [{ name: 'value', type: unknown }],
    });
    expect(select('last(n)', { parameters: [{ name: 'n', type: number }] }, scope)).to.eql(['buy 2', 'log 7']);
    expect(select('args(x) || args(*, x)', { parameters: [{ name: 'x', type: unknown }] })).to.eql([
      'buy 2',
      'find "tea"',
      'tag ["a","b"]',
      'log 7',
    ]);
    expect(select('@annotation(a)', { parameters: [{ name: 'a', type: Audited }] })).to.eql(['buy {"level":"high"}']);
  });

  it('refuses a parameter that would have no value, or two', () => {
    const faults = {
      'args()': "The parameter 's' is not bound.",
      'args(s) && target(s)': "The parameter 's' is bound twice.",
      '!args(s)': "cannot be bound under '!'",
      'args(s) || args()': "Each side of '||' must bind 's', but args() does not.",
      'args(s, t)': "There is no type 't', and no parameter of that name (the parameters are s).",
    };
    for (const [expression, message] of Object.entries(faults))
      expect(() => select(expression, { parameters: [{ name: 's', type: string }] })).to.throw(
        PointcutException,
        message,
      );
  });

  it('lets a missing type through only if it decides the match, in either order', () => {
    const opaque: MethodInfo = {
      ...calls[0]![0],
      signaturesIn: () => {
        throw new MissingTypeException('Not known.');
      },
    };
    const matches = (expression: string): boolean =>
      compilePointcut(expression, scopeWith()).match(subject, opaque) !== undefined;
    expect(() => matches('execution(void *(..)) && bean(shop)')).to.throw(MissingTypeException);
    expect(
      [
        'execution(void *(..)) && bean(x)',
        'bean(x) && execution(void *(..))',
        'execution(void *(..)) || bean(shop)',
      ].map(matches),
    ).to.eql([false, false, true]);
  });

  it('compiles a type pattern alone', () => {
    expect([Item, Book, string].map(compileTypePattern('shop..Item+ && !@shop.Audited *', scopeWith()))).to.eql([
      true,
      false,
      false,
    ]);
  });
});
