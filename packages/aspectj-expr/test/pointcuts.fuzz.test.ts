import {
  compilePointcut,
  compileTypePattern,
  parsePointcut,
  PointcutException,
  printPointcut,
} from '@vernal/aspectj-expr';
import { expect } from 'chai';
import fc from 'fast-check';
import { Item, scopeWith, select, subject } from './model.js';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) };

type Text = fc.Arbitrary<string>;

const oneOf = (words: string): Text => fc.constantFrom(...words.split(' '));
const maybe = (text: Text): Text => fc.oneof(fc.constant(''), fc.constant(''), text);
const list = (item: Text): Text => fc.array(item, { maxLength: 3 }).map((items) => items.join(', '));
const text = (fixed: TemplateStringsArray, ...parts: Text[]): Text =>
  fc.tuple(...parts).map((values) => String.raw({ raw: fixed }, ...values));

const exactName = oneOf(
  'string number unknown shop.Store shop.impl.Shop shop.impl.Base shop.model.Item shop.model.Book',
);
const name = fc.oneof(exactName, oneOf('* shop..* *..B* shop.*.* s*'));
const shallow = { maxDepth: 3, depthSize: 'small' } as const;

const { expression } = fc.letrec<Record<'type' | 'annotation' | 'parameter' | 'expression', string>>((tie) => ({
  annotation: text`${maybe(oneOf('!'))}@${oneOf('shop.Audited (shop.*) (!shop.Audited)')} `,
  type: fc.oneof(
    shallow,
    text`${name}${maybe(oneOf('+ [] +[] [][]'))}`,
    text`Promise<${tie('type')}>`,
    text`(!${tie('type')})`,
    text`(${tie('annotation')}${tie('type')})`,
    text`(${tie('type')} ${oneOf('&& || and or')} ${tie('type')})`,
  ),
  parameter: fc.oneof(oneOf('.. *'), tie('type'), text`${tie('annotation')}(${tie('type')})`),
  expression: fc.oneof(
    shallow,
    fc.oneof(
      text`execution(${maybe(tie('annotation'))}${maybe(text`${oneOf('public !private async')} `)}${fc.oneof(oneOf('*'), tie('type'))} ${maybe(fc.oneof(oneOf('shop..'), text`${tie('type')}.`))}${oneOf('* buy *g')}(${fc.oneof(oneOf('.. string...'), list(tie('parameter')))}))`,
      text`within(${tie('type')})`,
      text`${oneOf('this target')}(${exactName})`,
      text`args(${maybe(oneOf('..,'))}${fc.oneof(exactName, oneOf('*'))}${maybe(oneOf(',*'))})`,
      text`${oneOf('@annotation @within @target @args')}(shop.Audited)`,
      text`bean(${oneOf('shop *p x')})`,
    ),
    text`${oneOf('! not')} ${tie('expression')}`,
    text`(${tie('expression')})`,
    text`${tie('expression')} ${oneOf('&& || and or')} ${tie('expression')}`,
  ),
}));

const token = oneOf(
  'execution within this args bean @annotation @args ( ( ) ) && || ! not * * .. ... . , + [ ] < > ? extends @ # " shop.Store shop..* string public new',
);
const damaged = fc.tuple(expression, fc.nat(), fc.nat(3), maybe(token)).map(([whole, at, cut, added]) => {
  const position = at % whole.length;
  return whole.slice(0, position) + added + whole.slice(position + cut);
});
const soup = fc.array(text`${token}${maybe(fc.constant(' '))}`, { maxLength: 20 }).map((tokens) => tokens.join(''));

function treeOf(written: string): unknown {
  return JSON.parse(
    JSON.stringify(parsePointcut(written), (key, value: unknown) => (key === 'position' ? undefined : value)),
  );
}

function expectRoundTrip(written: string): void {
  expect(treeOf(printPointcut(parsePointcut(written)))).to.eql(treeOf(written));
}

describe('properties of pointcuts', function () {
  if (process.env.FUZZ_RUNS) this.timeout(0);

  it('printing and parsing again gives the same tree', () => {
    fc.assert(fc.property(expression, expectRoundTrip), settings);
  });

  it('the boolean laws hold', () => {
    const operand = text`(${expression})`;
    const laws = fc.property(operand, operand, operand, (a, b, c) => {
      const [inA, inB] = [select(a), select(b)];
      expect(select(`${a} && ${b}`)).to.eql(inA.filter((each) => inB.includes(each)));
      expect(select(`!${a}`)).to.eql(select('bean(*)').filter((each) => !inA.includes(each)));
      const equivalents = [
        [`!!${a}`, a],
        [`${a} || ${b}`, `${b} || ${a}`],
        [`!(${a} && ${b})`, `!${a} || !${b}`],
        [`!(${a} || ${b})`, `!${a} && !${b}`],
        [`${a} && (${b} || ${c})`, `${a} && ${b} || ${a} && ${c}`],
        [`${a} || ${a} && ${b}`, a],
      ] as const;
      for (const [left, right] of equivalents) expect(select(left), left).to.eql(select(right));
    });
    fc.assert(laws, settings);
  });

  it('a class that is ruled out has no method that matches', () => {
    const sound = (written: string): boolean =>
      compilePointcut(written, scopeWith()).couldMatch(subject) || select(written).length === 0;
    fc.assert(fc.property(expression, sound), settings);
  });

  it('any text gives a result or an error that points into it', () => {
    const anyText = fc.property(fc.oneof(damaged, soup, fc.string({ unit: 'binary' })), (written) => {
      try {
        parsePointcut(written);
      } catch (error) {
        expect(error).to.have.property('name', 'PointcutSyntaxException');
        expect((error as PointcutException).position).to.be.within(0, written.length);
        return;
      }
      expectRoundTrip(written);
      try {
        select(written);
      } catch (error) {
        expect(error).to.be.instanceOf(PointcutException);
      }
    });
    fc.assert(anyText, { ...settings, numRuns: settings.numRuns * 5 });
  });

  it('wildcards agree with a regular expression', () => {
    const dotted = (part: Text, dot: Text): Text =>
      fc.tuple(part, fc.array(text`${dot}${part}`, { maxLength: 4 })).map(([first, rest]) => first + rest.join(''));
    const agree = fc.property(
      dotted(oneOf('a b * a* *b a*a *a*'), oneOf('. ..')),
      dotted(oneOf('a b ab aa aba'), oneOf('.')),
      (pattern, typeName) => {
        fc.pre(pattern !== '*' && /\*|\.\./.test(pattern));
        const parts = { '..': String.raw`\.(\w+\.)*`, '.': String.raw`\.`, '*': String.raw`\w*` };
        const regex = new RegExp(`^${pattern.replaceAll(/\.\.?|\*/g, (part) => parts[part as '*'])}$`);
        expect(compileTypePattern(pattern, scopeWith())({ ...Item, names: [typeName] })).to.equal(regex.test(typeName));
      },
    );
    fc.assert(agree, settings);
  });
});
