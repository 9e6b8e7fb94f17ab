import {
  awaitedType,
  constructorsOf,
  fieldsOf,
  findField,
  findMethods,
  formatType,
  isAssignable,
  isNullable,
  type ReferenceType,
  supertypesOf,
  withoutNullish,
} from '@vernal/core';
import { expect } from 'chai';
import { application, show } from './support.js';

/** The types of the fields of a class `Subject`. */
function fieldTypes(body: string, around = '', files = {}) {
  const subject = application({ 'subject.ts': `${around}\nexport class Subject { ${body} }`, ...files }).type(
    'Subject',
  );
  return Object.fromEntries(fieldsOf(subject).map(({ name, type }) => [name, type]));
}

const shown = (...args: Parameters<typeof fieldTypes>) => Object.values(fieldTypes(...args)).map(formatType);

describe('the type reader', () => {
  it('follows every form of import and re-export to one declaration', () => {
    const types = fieldTypes(
      `a!: Order; b!: Renamed; c!: Default; d!: all.Order; e!: barrel.model.Order; f!: import('./model/order.js').Order;
       g!: Alias; h!: ByPath; i!: Bare; j!: Short`,
      `import type { Order } from './model/order.js'; import { type Purchase as Renamed, Alias } from './barrel.js';
       import Default from './model/order.js'; import * as all from './model/index.js'; import * as barrel from './barrel.js';
       import type { Order as ByPath } from '@model/order.js'; import { Order as Bare } from './model'; import Short = all.Order;`,
      {
        'tsconfig.json': { compilerOptions: { paths: { '@model/*': ['./model/*'] } } },
        'model/order.ts': 'export interface Order {}\nexport default Order;',
        'model/index.ts': "export * from './order.js'; export * from '../barrel.js';",
        'barrel.ts': `export * from './model/index.js'; export * as model from './model/index.js';
          export type { Order as Purchase } from './model/index.js'; import { Order } from './model/order.js'; export type Alias = Order;`,
      },
    );
    const declarations = Object.values(types).map((type) => (type as ReferenceType).declaration);
    expect(declarations.map((each) => each?.name)).to.deep.equal(Array(10).fill('Order'));
    expect(new Set(declarations).size).to.equal(1);
  });

  it('keeps apart interfaces of one name in two modules', () => {
    const { a, b } = fieldTypes(
      'a!: A; b!: B',
      "import { Store as A } from './a.js'; import { Store as B } from './b.js';",
      {
        'a.ts': 'export interface Store {}',
        'b.ts': 'export interface Store {}',
      },
    );
    expect([isAssignable(a!, a!), isAssignable(a!, b!)]).to.deep.equal([true, false]);
  });

  it("reads collections, unions, namespaces and TypeScript's own aliases", () => {
    const body = `a!: ReadonlyArray<string>; b!: ReadonlyMap<string, Shop.Item>; c!: [number, 'x']; d!: Record<string, -1 | 2n>;
      e!: Pick<Shop.Item, 'id'>; f!: typeof Subject; g!: NonNullable<Date | null>; h!: Awaited<Promise<boolean>>; i!: Class<Subject>; j!: Omit<Shop.Item, 'id'>`;
    const around =
      "import type { Class } from 'vernal'; namespace Shop { interface Base { id: number } export interface Item extends Base { name: string } }";
    expect(shown(body, around)).to.deep.equal([
      'string[]',
      'Map<string, Item>',
      "[number, 'x']",
      'Record<string, -1 | 2>',
      '{ id }',
      'Class<Subject>',
      'Date',
      'boolean',
      'Class<Subject>',
      '{ name }',
    ]);
  });

  it('expands generic and recursive aliases, and remembers the way', () => {
    const { marked, json } = fieldTypes(
      "marked!: Mark<Many<Date>, 'x'> | undefined; json!: Json",
      'type Mark<T, _> = T; type Many<T> = T[]; type Json = string | Json[];',
    );
    expect(isNullable(marked!)).to.equal(true);
    const type = withoutNullish(marked!);
    expect(formatType(type)).to.equal('Date[]');
    expect(type.aliases!.map(({ name, typeArguments }) => [name, ...typeArguments.map(formatType)])).to.deep.equal([
      ['Mark', 'Date[]', "'x'"],
      ['Many', 'Date'],
    ]);
    expect(formatType(json!)).to.equal('string | unknown[]');
  });

  it('infers only what an initializer plainly shows', () => {
    const types = fieldTypes(
      "a = 80; b = `x${1}`; c = new Map<string, number>(); d = ['x']; e = 60 * 1000; f = compute(); g!: keyof Subject",
    );
    expect(Object.values(types).slice(0, 5).map(formatType)).to.deep.equal([
      'number',
      'string',
      'Map<string, number>',
      'string[]',
      'number',
    ]);
    expect(types.f)
      .to.include({ kind: 'unread', erased: false })
      .and.have.property('reason')
      .that.matches(/'f' at .*subject\.ts:2/);
    expect(types.g).to.include({ kind: 'unread', computed: true });
  });

  it('infers a result only if every return agrees', () => {
    const subject = application({
      'a.ts': `export class A { none() { const f = () => { return 1; }; } async made() { if (1) return new A(); return new A(); }
        mixed() { if (1) return new A(); return 1; } fails() { throw new Error(); } }`,
    }).type('A');
    const result = (name: string) => findMethods(subject, name)[0]!.returnType;
    expect([result('none'), result('made'), awaitedType(result('made'))].map(formatType)).to.deep.equal([
      'void',
      'Promise<A>',
      'A',
    ]);
    expect(result('mixed').kind).to.equal('unread');
  });

  it('infers a result through locals, parameters and other members', () => {
    const subject = application({
      'a.ts': `class Pool {} export class A { constructor(private pool: Pool) {}
        local() { const pool = new Pool(); pool.size = 1; return pool; } typed() { let all: Pool[] = make(); return all; }
        given(pool: Pool) { return pool; } field() { return this.pool; } other() { return this.later(); }
        async awaited() { return await this.promised(); } later() { return 1 ? new Pool() : this.pool; } async promised() { return this.local(); }
        shadowed() { const a = new Pool(); { const a = 1; return a; } } endless() { return this.endless(); } }`,
    }).type('A');
    const result = (name: string) => formatType(findMethods(subject, name)[0]!.returnType);
    expect(['local', 'given', 'field', 'other'].map(result)).to.deep.equal(Array(4).fill('Pool'));
    expect(['typed', 'awaited'].map(result)).to.deep.equal(['Pool[]', 'Promise<Pool>']);
    expect(['shadowed', 'endless'].map(result)).to.deep.equal(['unknown', 'unknown']);
  });

  it('gives an interface the fields of the object types that it extends, or says that it cannot', () => {
    const { type } = application({
      'a.ts': `interface Order { id: number; total: number } type Noted = { note: string }; interface Tree<T> {}
        export interface Draft extends Omit<Order & Noted, 'id'> { child?: Partial<Draft> }
        export interface Node extends Tree<Partial<Node>> { name: string }
        interface Inferred extends ReturnType<typeof parse> {} export interface Body extends Inferred {}`,
    });
    expect(fieldsOf(type('Draft')).map((field) => `${field.name}: ${formatType(field.type)}`)).to.deep.equal([
      'child: { total, note, child }',
      'total: number',
      'note: string',
    ]);
    expect(findField(type('Draft'), 'note')?.type).to.include({ name: 'string' });
    expect([type('Draft'), type('Node')].map(({ declaration }) => declaration.unread)).to.deep.equal([
      undefined,
      undefined,
    ]);
    expect(type('Body').declaration.unread?.reason).to.include('ReturnType');
  });

  it('carries type arguments through superclasses into inherited members', () => {
    const dao = application({
      'dao.ts': `interface Reader<T> {} interface Repository<T, Id = number> extends Reader<T[]> {} class Order {}
        abstract class Base<T> implements Repository<T> { protected last?: T; constructor(seed: T[], size = 10) {} save<U extends T>(item: T, other: U) {} }
        export class OrderDao extends Base<Order> {}`,
    }).type('OrderDao');
    expect(supertypesOf(dao).map(formatType)).to.deep.equal([
      'OrderDao',
      'Base<Order>',
      'Repository<Order, number>',
      'Reader<Order[]>',
    ]);
    expect(show(constructorsOf(dao))).to.deep.equal(['seed: Order[], size?: number']);
    expect(show(findMethods(dao, 'save'))).to.deep.equal(['item: Order, other: U']);
    expect(findField(dao, 'last')).to.include({ visibility: 'protected', optional: true });
    expect(formatType(findField(dao, 'last')!.type)).to.equal('Order');
  });

  it('reads overloads, parameter properties, accessors, arrow functions and enums', () => {
    const { type } = application({
      'a.ts': `export enum Mode { A, B = 1 << 2, C, D = 'd' }
        export class A { constructor(a: string); constructor(a: number, ...b: Mode[]); constructor(private readonly a: unknown) {}
        get size(): number { return 0; } set size(size: number | string) {} get id() { return 'x'; } #run = async (job: Date) => {}; static of(this: void, n: 1) {} }`,
    });
    expect(show(constructorsOf(type('A')))).to.deep.equal(['a: string', 'a: number, ...b: Mode[]']);
    expect(fieldsOf(type('A')).map((each) => [each.name, formatType(each.type), each.readonly])).to.deep.equal([
      ['a', 'unknown', true],
      ['size', 'number | string', false],
      ['id', 'string', true],
      ['#run', 'Function', false],
    ]);
    expect(findMethods(type('A'), '#run')[0]).to.include({ async: true, visibility: 'private' });
    expect(show(findMethods(type('A'), 'of', true))).to.deep.equal(['n: 1']);
    expect(Object.fromEntries(type('Mode').declaration.enumMembers)).to.deep.equal({ A: 0, B: 4, C: 5, D: 'd' });
  });

  it('gives the right lines after a byte-order mark, CRLF and wide characters', () => {
    const { type } = application({
      'a.ts': `\uFEFF// ${'注释😀'.repeat(40)}\r\nexport class Größe {\r\n  a = 1;\r\n  b = 2;\r\n}`,
    });
    expect([type('Größe').declaration, ...fieldsOf(type('Größe'))].map((each) => each.location?.line)).to.deep.equal([
      2, 3, 4,
    ]);
  });

  it('ends on declarations that refer to themselves', () => {
    const { type } = application({
      'a.ts': `export interface A extends B {} interface B extends A {} export class C<T extends C<T>> extends C<T> { t!: T; u!: U }
        import { U } from './b.js'; export { U };`,
      'b.ts': "export { U } from './a.js';",
    });
    expect(supertypesOf(type('A')).map(formatType)).to.deep.equal(['A', 'B']);
    expect(fieldsOf(type('C')).map((each) => each.type.kind)).to.deep.equal(['variable', 'unread']);
  });
});
