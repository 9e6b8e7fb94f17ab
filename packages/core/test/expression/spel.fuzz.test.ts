import { SpelEvaluationException, SpelExpressionParser, SpelParseException } from '@vernal/core';
import { expect } from 'chai';
import fc from 'fast-check';
import { FUZZ } from '../values/support.js';

const parser = new SpelExpressionParser();
const words = (text: string) => fc.constantFrom(...text.split(' '));

const NAMES =
  'a list map plain run size length empty key value constructor __proto__ prototype toString valueOf get split replace replaceAll substring contains add keySet concat compareTo equals intValue name of';
const OPERATORS = '+ - * / % ^ == != < >= and or matches instanceof between ?: =';
const ATOMS =
  "0 1 7 2.5 9007199254740993 'a' '' '(' '__proto__' true null #this #root #x a list map plain run {:} T(String) T(Object) T(Math) T(Map) T(Integer)";

const { expression } = fc.letrec<{ expression: string }>((tie) => {
  const inner = tie('expression');
  const shape = (parts: fc.Arbitrary<string>[], join: (...texts: string[]) => string) =>
    fc.tuple(...parts).map((texts) => join(...texts));
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      words(ATOMS),
      shape([inner, words(OPERATORS), inner], (a, operator, b) => `(${a} ${operator} ${b})`),
      shape([words('- ! ++'), inner], (operator, a) => `(${operator} ${a})`),
      shape([inner, inner, inner], (a, b, c) => `(${a} ? ${b} : ${c})`),
      shape([inner, inner], (a, b) => `{${a}, ${b}}`),
      shape([inner, inner], (a, b) => `{${a} : ${b}}`),
      shape([inner, words('. ?.'), words(NAMES)], (a, dot, name) => a + dot + name),
      shape([inner, words(NAMES), fc.oneof(fc.constant(''), inner)], (a, name, b) => `${a}.${name}(${b})`),
      shape([inner, words('[ .?[ .![ .^[ .$['), inner], (a, opening, b) => `${a}${opening}${b}]`),
    ),
  };
});

/** Only the called method's own failure may have a cause: any other is a fault of the interpreter's. */
function expectValueOrClearError(run: () => unknown) {
  try {
    expect(run()).not.to.be.oneOf([undefined, Function, Object.prototype, Function.prototype, globalThis]);
  } catch (error) {
    if (!(error instanceof SpelParseException || error instanceof SpelEvaluationException)) throw error;
    expect(error.message).to.match(/\n {2}.*\n +\^$/);
    if (error.cause) expect(error.message).to.match(/^(The|Setting|Reading) .*failed: /);
  }
}

describe('SpEL, fuzzed', function () {
  this.timeout(0);
  const root = () => ({ a: 3, list: [1, 'b', null], map: new Map([['k', 1]]), plain: { k: 1 }, run: () => 1 });

  it('gives a value or points at a fault, for any text', () => {
    const piece = fc.oneof(
      words(`${ATOMS} ${OPERATORS} ( ) [ ] { } #{ , . : ? ' " @ & new ![ 0x 1e`),
      fc.string({ unit: 'binary', maxLength: 2 }),
      fc.constant(' '),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        expectValueOrClearError(() => parser.parseExpression(pieces.join('')).getValue(root()));
        expectValueOrClearError(() => parser.parseTemplate(`#{${pieces.join('')}}`).getValue(root()));
      }),
      FUZZ,
    );
  });

  it('parses all that is well-formed, and leaves the built-in objects alone', () => {
    const shared = () =>
      [Object, Object.prototype, Function.prototype, Array.prototype, String, Math].map(
        (each) => Reflect.ownKeys(each).length,
      );
    const before = shared();
    fc.assert(
      fc.property(expression, (text) => {
        const parsed = parser.parseExpression(text);
        expectValueOrClearError(() => parsed.getValue(root()));
      }),
      FUZZ,
    );
    expect(shared()).to.deep.equal(before);
  });

  it('calculates with whole numbers exactly, by precedence', () => {
    const terms = fc.array(
      fc.tuple(words('+ -'), fc.bigInt(0n, 10n ** 18n), fc.array(fc.tuple(words('* / %'), fc.bigInt(1n, 10n ** 9n)))),
    );
    fc.assert(
      fc.property(terms, (sum) => {
        let [text, expected] = ['0', 0n];
        for (const [sign, first, factors] of sum) {
          const product = factors.reduce(
            (a, [operator, b]) => (operator === '*' ? a * b : operator === '/' ? a / b : a % b),
            first,
          );
          text += ` ${sign} ${first} ${factors.flat().join(' ')}`;
          expected += sign === '+' ? product : -product;
        }
        expect(BigInt(parser.parseExpression(text).getValue<number>())).to.equal(expected);
      }),
      FUZZ,
    );
  });

  it('reads any quoted text back', () => {
    fc.assert(
      fc.property(fc.string({ unit: words('\' " } { # \\ a \n é') }), (text) => {
        expect(parser.parseTemplate(`<#{'${text.replaceAll("'", "''")}'}>`).getValue()).to.equal(`<${text}>`);
      }),
      FUZZ,
    );
  });
});
