import { compileTypePattern, parsePointcut, PointcutException, PointcutSyntaxException } from '@vernal/aspectj-expr';
import { expect } from 'chai';
import { Item, scopeWith, select } from './model.js';

describe('the limits of an expression', () => {
  it('refuses text past 100,000 characters, and quotes little of it', () => {
    expect(() => parsePointcut(`bean(${'a'.repeat(100_000)})`))
      .to.throw(PointcutSyntaxException, 'longer than 100000 characters')
      .with.property('message')
      .with.lengthOf.below(400);
  });

  it('takes a flat expression of nearly that length', () => {
    expect(select(`${'bean(a) || '.repeat(9000)}args()`)).to.eql(['close']);
  });

  it('refuses nesting past 100 levels, of every kind', () => {
    const deep = [
      '('.repeat(9000),
      '!'.repeat(9000),
      `within(${'('.repeat(9000)}`,
      `within(${'!'.repeat(9000)}`,
      `within(${'a<'.repeat(9000)}`,
      `within(${'@('.repeat(9000)}`,
      `within(${'@a !'.repeat(9000)}(`,
    ];
    for (const text of deep.slice(0, -1))
      expect(() => parsePointcut(text)).to.throw(PointcutSyntaxException, 'more than 100 levels');
    expect(() => parsePointcut(deep.at(-1)!)).to.throw(PointcutSyntaxException);
    expect(select(`${'('.repeat(99)}args()${')'.repeat(99)}`)).to.eql(['close']);
  });

  it('refuses named pointcuts that multiply or chain without end', () => {
    const chain = (length: number, uses: (next: string) => string): ReturnType<typeof scopeWith> =>
      scopeWith(
        ...Array.from({ length }, (_, i) => ({
          name: `p${i}`,
          expression: i === length - 1 ? 'args()' : uses(`p${i + 1}()`),
          parameters: [],
        })),
      );
    expect(() =>
      select(
        'p0()',
        {},
        chain(60, (next) => `${next} || ${next}`),
      ),
    ).to.throw(PointcutException, 'longer than 1000000');
    expect(() =>
      select(
        'p0()',
        {},
        chain(5000, (next) => next),
      ),
    ).to.throw(PointcutException, 'over 500 levels');
  });

  // Backtracking would take longer than the age of the universe over these.
  it('matches wildcards without backtracking', () => {
    const matches = (pattern: string, name: string): boolean =>
      compileTypePattern(pattern, scopeWith())({ ...Item, names: [name] });
    expect(matches(`${'*a'.repeat(200)}*b*`, 'a'.repeat(2000))).to.equal(false);
    expect(matches(`${'*..'.repeat(200)}b.*`, `${'a.'.repeat(1000)}ab.a`)).to.equal(false);
    expect(matches(`${'*..'.repeat(200)}b.*`, `${'a.'.repeat(1000)}b.a`)).to.equal(true);
  });
});
