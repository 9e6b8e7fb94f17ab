import { EventEmitter } from 'node:events';
import {
  ClassPath,
  classType,
  declareInterfaces,
  declaresInterface,
  FactoryBean,
  fieldsOf,
  formatType,
  isAssignable,
  isInstance,
  Ordered,
  PriorityOrdered,
  typeArgumentOf,
  typeToken,
} from '@vernal/core';
import { expect } from 'chai';
import { application } from './support.js';

describe('assignability', () => {
  const { type } = application({
    'types.ts': `export interface Repository<T> {} export class Order {} export class RushOrder extends Order {} export class Customer {}
      export class Orders implements Repository<Order> {} export class Open<T extends Order> implements Repository<T> {}
      export class Lookalike {} export type Clock = { now(): number }; export type Timer = { now(): number };
      export class SystemClock implements Clock { now() { return 0; } }`,
  });
  for (const [from, to, expected] of [
    ['Orders', 'Repository<Order>', true],
    ['Orders', 'Repository', true],
    ['Orders', 'Repository<unknown>', true],
    ['Orders', 'Repository<Customer>', false],
    ['Repository<RushOrder>', 'Repository<Order>', false],
    ['Open', 'Repository<RushOrder>', true],
    ['Open', 'Repository<Customer>', false],
    ['Lookalike', 'Repository', false],
    ['RushOrder[]', 'java.util.List<Order>', true],
    ['Order[]', 'Iterable<Customer>', false],
    ['Promise<RushOrder>', 'Promise<Order>', true],
    ['TypeError', 'java.lang.Exception', true],
    ['SystemClock', 'Clock', true],
    ['SystemClock', 'Timer', false],
    ['int', 'number', true],
    ['String', 'Object', true],
  ] as const) {
    it(`${from} ${expected ? 'is' : 'is not'} a ${to}`, () =>
      expect(isAssignable(type(from), type(to))).to.equal(expected));
  }
});

describe('interfaces', () => {
  it('counts an everyday method only if the class declares the interface', () => {
    class Shop {
      getOrder() {
        return 1;
      }
    }
    class First extends Shop implements PriorityOrdered {}
    class Heir extends First {}
    expect([Shop, First, new Heir()].map((each) => declaresInterface(each, Ordered))).to.deep.equal([
      false,
      true,
      true,
    ]);
  });

  it("reads the type argument of a library's interface", () => {
    class Dates implements FactoryBean<Date> {
      getObject() {
        return new Date();
      }
    }
    expect(formatType(typeArgumentOf(classType(Dates), FactoryBean)!)).to.equal('Date');
  });

  it('takes a list by hand for a class or an object, even after it was asked about', () => {
    const Mailer = typeToken('Mailer');
    const type = ClassPath.from().typeOf(Mailer);
    class Smtp {}
    const stub = {};
    expect(isInstance(new Smtp(), type)).to.equal(false);
    declareInterfaces(Smtp, Mailer);
    declareInterfaces(stub, typeToken('Mailer'));
    expect(
      [new Smtp(), stub, {}].map((each) => [isInstance(each, type), declaresInterface(each, Mailer)]),
    ).to.deep.equal([
      [true, true],
      [true, true],
      [false, false],
    ]);
  });

  it('lets plain JavaScript declare a TypeScript interface by its name', async () => {
    const { classPath, type } = application({
      'shop/mailer.ts': 'export interface Mailer {}',
      'shop/impl/smtp.js':
        "import { declareInterfaces, typeToken } from '@vernal/core'; export class Smtp { static { declareInterfaces(this, typeToken('shop.Mailer')); } }",
    });
    expect(isAssignable(classType(await classPath.loadClass('shop.impl.Smtp')), type('shop.Mailer'))).to.equal(true);
  });

  it('tests values against declared types', () => {
    interface Named {}
    enum Mode {
      Fast = 'fast',
    }
    class Person implements Named {}
    class Holder {
      named!: Named[];
      emitter!: EventEmitter;
      mode!: Mode | null;
    }
    const [named, emitter, mode] = fieldsOf(classType(Holder)).map(({ type }) => type);
    expect([[new Person()], [{}], null].map((each) => isInstance(each, named!))).to.deep.equal([true, false, false]);
    expect([new (class extends EventEmitter {})(), {}].map((each) => isInstance(each, emitter!))).to.deep.equal([
      true,
      false,
    ]);
    expect([Mode.Fast, null, 'slow'].map((each) => isInstance(each, mode!))).to.deep.equal([true, true, false]);
  });
});
