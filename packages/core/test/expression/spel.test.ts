import { readFileSync } from 'node:fs';
import {
  type EvaluationContext,
  SpelEvaluationException,
  SpelExpressionParser,
  SpelParseException,
} from '@vernal/core';
import { expect } from 'chai';

const parser = new SpelExpressionParser();
const evaluate = (text: string, root?: unknown, context?: EvaluationContext) =>
  parser.parseExpression(text).getValue(root, context);

function asJson(value: unknown): unknown {
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, each]) => [key, asJson(each)]));
  if (value instanceof Set || Array.isArray(value)) return [...value].map(asJson);
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

class Customer {
  #name = 'Ada';
  email: string | undefined = undefined;
  tags = new Set(['new', 'vip']);
  orders = [
    { id: 1, total: 30 },
    { id: 2, total: 75 },
  ];
  limits = new Map([['daily', 5]]);
  minimum = 50;

  getName() {
    return this.#name;
  }
  setName(name: string) {
    this.#name = name.toUpperCase();
  }
  isActive() {
    return true;
  }
  get initial() {
    return this.#name[0];
  }
  greet(word: string) {
    return `${word}, ${this.#name}`;
  }
  fail() {
    throw new RangeError('out of stock');
  }
}

describe('SpEL', () => {
  describe('as recorded from spring-expression 4.3.30', () => {
    const lines = readFileSync(new URL('recorded-from-spring.jsonl', import.meta.url), 'utf8');
    for (const line of lines.trim().split('\n')) {
      const { text, value, error } = JSON.parse(line);
      it(text, () => {
        if (error)
          expect(() => evaluate(text))
            .to.throw()
            .with.property('name', error);
        else expect(asJson(evaluate(text))).to.deep.equal(value);
      });
    }
  });

  describe('on TypeScript objects', () => {
    const cases: [string, unknown][] = [
      ['name', 'Ada'],
      ['active', true],
      ['initial', 'A'],
      ['getMinimum()', 50],
      ['email', null],
      ["email ?: 'none'", 'none'],
      ['email?.length()', null],
      ['greet(name)', 'Ada, Ada'],
      ["#root['name']", 'Ada'],
      ['tags.size()', 2],
      ['tags.size', 2],
      ['tags[1]', 'vip'],
      ["tags.contains('vip') and tags.has('new')", true],
      ['orders.length', 2],
      ['orders.empty', false],
      ['orders[orders.size() - 1].id', 2],
      ['orders?.[0].id', 1],
      ["orders[0]['coupon']", null],
      ['orders[0].keySet()', new Set(['id', 'total'])],
      ['orders.?[total > #root.minimum].![id]', [2]],
      ["orders.![id].join('+')", '1+2'],
      ['limits.daily + limits[daily]', 10],
      ['name.length + name.length()', 6],
      ["name.padStart(5, '.')", '..Ada'],
      // A number that comes from TypeScript is a double.
      ['orders[1].total / 2', 37.5],
      ['9007199254740993L + 1', 9007199254740994n],
      ['2 ^ 64', 2n ** 64n],
      ['T(Long).MAX_VALUE > 1', true],
      ['T(String)', String],
      ['{T(Map), T(java.util.Date)}', [Map, Date]],
      ['T(JSON).stringify(T(Object).fromEntries({a: 1}))', '{"a":1}'],
      ["new URL('https://example.org/a').pathname", '/a'],
      ['new Date(1) < new Date(2) and new Date(1) == new Date(1)', true],
    ];
    for (const [text, value] of cases) it(text, () => expect(evaluate(text, new Customer())).to.deep.equal(value));

    it("prefers an object's own method to Java's", () => {
      expect(evaluate('size() + equals(1)', { size: () => 'own', equals: () => '!' })).to.equal('own!');
    });

    it('sees variables, functions and beans', () => {
      const variables = { rate: 2, twice: (n: number) => n * 2, id: 5n };
      const beans = { getBean: (name: string) => `<${name}>` };
      expect(evaluate("{#twice(#rate), #id + 1, @a, &a, @'a.b'}", null, { variables, beans })).to.deep.equal([
        4,
        6n,
        '<a>',
        '<&a>',
        '<a.b>',
      ]);
    });

    it('assigns through setters, fields, elements and entries', () => {
      const customer = new Customer();
      parser.parseExpression('name').setValue(customer, 'Eve');
      parser.parseExpression('orders[0].total').setValue(customer, 1);
      expect(evaluate("{limits['weekly'] = 9, minimum++, ++minimum, setEmail('e')}", customer)).to.deep.equal([
        9,
        50,
        52,
        null,
      ]);
      expect([
        customer.getName(),
        customer.orders[0]!.total,
        customer.limits.get('weekly'),
        customer.email,
      ]).to.deep.equal(['EVE', 1, 9, 'e']);
      expect(() => evaluate("initial = 'x'", customer)).to.throw(
        "The property 'initial' of an instance of Customer cannot be set.",
      );
      expect(() => evaluate('minimun = 1', customer)).to.throw("Did you mean 'minimum'?");
    });

    it('shares nothing between evaluations', () => {
      const expression = parser.parseExpression('{#n = (#n ?: 0) + 1}');
      const context = { variables: {} };
      expression.getValue<number[]>(null, context).push(7);
      expect(expression.getValue(null, context)).to.deep.equal([1]);
    });
  });

  describe('templates', () => {
    const fill = (text: string, delimiters = {}) => parser.parseTemplate(text, delimiters).getValue(new Customer());

    it('joins text and values', () => {
      expect(fill("Hi #{name}#{email}: #{'}'} #{{1, 2}} {#}")).to.equal('Hi Ada: } 1,2 {#}');
      expect(fill('')).to.equal('');
    });
    it('keeps the value of a lone expression', () => expect(fill('#{minimum}')).to.equal(50));
    it('takes other delimiters', () => expect(fill('<%name%>!', { prefix: '<%', suffix: '%>' })).to.equal('Ada!'));
    it('refuses one that is empty or not closed', () => {
      expect(() => fill('a #{1')).to.throw(SpelParseException, "This '#{' has no '}'.\n  a #{1\n    ^");
      expect(() => fill('#{ }')).to.throw(SpelParseException, 'Expected a value');
    });
  });

  describe('errors', () => {
    const cases: [string, string, number][] = [
      ['1 + * 2', "Expected a value, but found '*'.", 4],
      ['greet(1 2)', "Expected ',' or ')', but found '2'.", 8],
      ["name + 'x", "This text is never closed with '.", 7],
      ['true | false', "The character '|' has no meaning here. Did you mean '||'?", 5],
      ['orders[0].totl', "There is no property 'totl' on an object. Did you mean 'total'?", 10],
      ['orders[0].coupon', "There is no property 'coupon' on an object. If it may be absent, write ['coupon'].", 10],
      ['name.isEmty()', "There is no method 'isEmty' on a string. Did you mean 'isEmpty'?", 5],
      ['greet', "'greet' is a method. Call it: greet(…).", 0],
      ['email.length', "The property 'length' cannot be reached on null. If null is to be expected, write '?.'.", 6],
      ['#usr.id', "The property 'id' cannot be reached on null. There is no variable '#usr'. Did you mean 'user'?", 5],
      ['name - true', "The operator '-' cannot be used between a string and a boolean.", 5],
      ['orders[2]', 'The index 2 is out of bounds for a length of 2.', 6],
    ];
    for (const [text, problem, column] of cases) {
      it(text, () => {
        expect(() => evaluate(text, new Customer(), { variables: { user: {} } }))
          .to.throw()
          .with.property('message', `${problem}\n  ${text}\n  ${' '.repeat(column)}^`);
      });
    }

    it('refuses instanceof a function that is no class', () => {
      expect(() => evaluate('1 instanceof run', { run: () => 1 })).to.throw(
        'must be a class, as in T(String), but is the function run.',
      );
    });

    it('keeps what a method threw as the cause', () => {
      expect(() => evaluate('fail()', new Customer()))
        .to.throw(SpelEvaluationException, 'out of stock')
        .with.property('cause')
        .instanceOf(RangeError);
    });
  });

  describe('cannot reach', () => {
    const root = {
      plain: {},
      list: [],
      run() {},
      Customer,
      leak: () => Function,
      proto: () => Object.prototype,
      asyncKind: (async () => {}).constructor,
    };
    for (const text of [
      'plain.__proto__',
      "plain['__pro' + 'to__']",
      "plain['__proto__'] = {:}",
      'plain.constructor',
      "list.![1].constructor('return 1')",
      "run['constructor']",
      'run.getConstructor()',
      'run.call(null)',
      'Customer.prototype',
      'Customer.getPrototype()',
      "plain.__lookupGetter__('__proto__')",
      'T(Object).getPrototypeOf(plain)',
      'T(Object).getPrototypeOf',
      "T(Object).getOwnPropertyDescriptor(Customer, 'prototype')",
      'leak()',
      'proto()',
      "asyncKind('return 1')",
    ]) {
      it(text, () => expect(() => evaluate(text, root)).to.throw(SpelEvaluationException, 'cannot be reached from'));
    }
    for (const text of [
      'T(Function)',
      "new Function('return 1')",
      'T(eval)',
      'T(process)',
      'T(Reflect)',
      '#constructor()',
      'T(Math).max = 1',
      'Customer.x = 1',
    ]) {
      it(text, () => expect(() => evaluate(text, root)).to.throw(SpelEvaluationException));
    }
  });

  describe('limits', () => {
    const digits = '{0,1,2,3,4,5,6,7,8,9}';
    const cases: [string, string, string][] = [
      ['length', `'${'a'.repeat(10_000)}'`, 'longer than the limit of 10000'],
      ['parentheses', `${'('.repeat(101)}1${')'.repeat(101)}`, 'deeper than the limit of 100'],
      ['signs', `${'!'.repeat(5000)}true`, 'deeper than the limit of 100'],
      ['steps', `${`${digits}.![`.repeat(9)}1${']'.repeat(9)}`, 'limit of 1000000 steps'],
      ['repetition', "'ab' * 1000000", 'larger than the limit of 1000000'],
      ['arrays', 'new int[2000000000]', 'larger than the limit of 1000000'],
      ['all results together', "new int[1000].!['a' * 999999]", 'limit of 10000000 characters and elements'],
      ['powers', '9 ^ 999999999', 'limit of 100000 bits'],
      ['patterns', "'a' matches 'a' * 1001", 'longer than the limit of 1000'],
      ['backtracking', "'a' * 60 matches '(a+)+b'", 'longer than the limit of 1000 ms'],
    ];
    for (const [name, text, problem] of cases) it(name, () => expect(() => evaluate(text)).to.throw(problem));

    it('expressions in a template', () => {
      expect(() => parser.parseTemplate('#{1}'.repeat(50_001))).to.throw('limit of 100000 tokens');
    });

    it('allows all that is within them', () => {
      expect(evaluate(`${'1+'.repeat(4999)}1`)).to.equal(5000);
      expect(evaluate(`${'('.repeat(99)}1${')'.repeat(99)}`)).to.equal(1);
      expect(evaluate(`'a'${'[0]'.repeat(3000)}`)).to.equal('a');
    });
  });
});
