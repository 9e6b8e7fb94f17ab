import { createRequire } from 'node:module';
import path from 'node:path';
import {
  classType,
  constructorsOf,
  createAnnotation,
  declarationOf,
  findField,
  findMethods,
  formatType,
  isAssignable,
  type ReferenceType,
  runtimeClassOf,
  supertypesOf,
} from '@vernal/core';
import { expect } from 'chai';
import { application, show } from './support.js';

const Marked = createAnnotation('Marked');
const constructorOf = (c: any) => show(constructorsOf(classType(c)));

describe('finding the declaration of a class', () => {
  it('tells apart classes of one name in different functions', () => {
    const first = () => {
      class Local {
        constructor(_a: string) {}
      }
      return Local;
    };
    const second = () => {
      @Marked()
      class Local {
        constructor(_b: number) {}
      }
      return Local;
    };
    expect([first(), second()].map(constructorOf)).to.deep.equal([['_a: string'], ['_b: number']]);
  });

  it('matches the classes of a function that runs twice', () => {
    const declare = () => {
      class Engine {}
      class Car {
        engine!: Engine;
      }
      return { Engine, Car };
    };
    for (const { Engine, Car } of [declare(), declare()]) {
      expect(isAssignable(classType(Engine), findField(classType(Car), 'engine')!.type)).to.equal(true);
      expect(runtimeClassOf(declarationOf(Engine))).to.equal(Engine);
    }
  });

  it('knows the class of a declaration once it is decorated, though nothing exports it', () => {
    @Marked()
    class Hidden {}
    class Holder {
      hidden!: Hidden;
    }
    const { declaration } = findField(classType(Holder), 'hidden')!.type as ReferenceType;
    expect(runtimeClassOf(declaration)).to.equal(Hidden);
  });

  it('follows a mixin to the class that it was given', () => {
    interface Stamped {}
    const stamped = <T extends new (...args: any[]) => object>(Base: T) =>
      class extends Base implements Stamped {
        constructor(...args: any[]) {
          super(...args);
        }
      };
    class Order {
      constructor(_id: number) {}
    }
    class Customer {}
    class StampedOrder extends stamped(Order) {}
    class StampedCustomer extends stamped(Customer) {}
    expect(supertypesOf(classType(StampedOrder)).map(formatType)).to.include.members(['Order', 'Stamped']);
    expect(constructorOf(StampedOrder)).to.deep.equal(['_id: number']);
    expect(isAssignable(classType(StampedCustomer), classType(Order))).to.equal(false);
  });

  it('knows generated code by what it shows and inherits', async () => {
    class Base {
      constructor(_name: string) {}
    }
    const { runInThisContext } = await import('node:vm');
    const Generated = runInThisContext('(Base) => class extends Base { async run() {} }')(Base);
    expect(declarationOf(Generated).unread?.erased).to.equal(false);
    expect(findMethods(classType(Generated), 'run')[0]).to.include({ async: true });
    expect(constructorOf(Generated)).to.deep.equal(['_name: string']);
  });

  it("does not take an application's class for the global of its name", () => {
    class Request {}
    expect([Request, globalThis.Request, Map].map((c) => declarationOf(c).global)).to.deep.equal([false, true, true]);
  });

  it('reads names, but no types, from plain CommonJS', async () => {
    const { classPath } = application({
      'package.json': {},
      'lib/base.js': 'module.exports = class Base { constructor(host, port = 80) {} };',
      'lib/all.js':
        "const Base = require('./base'); class Client extends Base {} module.exports = { Client, Other: class {} };",
    });
    const Client = await classPath.loadClass('lib.Client');
    expect(constructorOf(Client)).to.deep.equal(['host: unknown, port?: number']);
    expect(declarationOf(Client).unread).to.include({ erased: false });
    expect(Object.getPrototypeOf(Client)).to.equal(await classPath.loadClass('lib.Base'));
    expect(classPath.nameOf(declarationOf(await classPath.loadClass('lib.Other')))).to.equal('lib.Other');
  });

  describe('in a library', () => {
    const files = {
      'node_modules/db/package.json': { name: 'db', exports: './lib/index.js' },
      'node_modules/db/lib/index.js': 'module.exports = { Pool: class BoundPool {}, connect() {} };',
      'node_modules/@types/db/package.json': { name: '@types/db', types: 'index.d.ts' },
      'node_modules/@types/db/index.d.ts':
        'export class Pool { constructor(size?: number); } export function connect(url: string): Pool;',
      'node_modules/dual/package.json': {
        name: 'dual',
        exports: { import: './a/index.mjs', require: './b/index.cjs' },
      },
      'node_modules/dual/a/index.d.mts': 'declare class Cache { constructor(ttl: number); } export { Cache };',
      'node_modules/dual/a/index.mjs': 'export class Cache {}',
      'node_modules/dual/b/index.d.cts': 'declare class Cache { constructor(ttl: number); } export { Cache };',
      'node_modules/dual/b/index.cjs': 'exports.Cache = class Cache {};',
      'node_modules/bare/package.json': { name: 'bare' },
      'node_modules/bare/index.js': 'exports.Thing = class Thing {};',
      'node_modules/tiny/package.json': { name: 'tiny', type: 'module', exports: './index.js' },
      'node_modules/tiny/index.js': 'class z {} export { z as Queue };',
      'node_modules/tiny/index.d.ts': 'export class Queue {}',
      'node_modules/old/package.json': { name: 'old' },
      'node_modules/old/index.js': 'exports.Job = class Job {};',
      'node_modules/old/index.d.ts': `declare namespace Old { class Job {} }
        declare module 'old/extra' { export class Job {} } declare module 'old' { export = Old; }`,
      'user.ts': `import { Queue } from 'tiny'; import { Job } from 'old'; import type { Pool } from 'db'; import { Cache } from 'dual'; import { Thing } from 'bare';
        export class User { Pool!: Pool; Cache!: Cache; Thing!: Thing; Queue!: Queue; Job!: Job }`,
    };
    for (const [library, name] of [
      ['db', 'Pool'],
      ['dual', 'Cache'],
      ['bare', 'Thing'],
      ['tiny', 'Queue'],
      ['old', 'Job'],
    ] as const) {
      it(`makes one declaration of ${library}'s ${name} and its type`, () => {
        const { root, type } = application(files);
        const c = createRequire(path.join(root, 'user.ts'))(library)[name];
        expect(declarationOf(c)).to.equal((findField(type('User'), name)!.type as ReferenceType).declaration);
      });
    }

    it('reads the typings of what XML names', async () => {
      const { classPath } = application(files);
      const Pool = await classPath.loadClass('db#Pool');
      expect(constructorOf(Pool)).to.deep.equal(['size?: number']);
      expect(classPath.nameOf(declarationOf(Pool))).to.equal('db#Pool');
      expect(show(classPath.functionSignatures('db#connect'))).to.deep.equal(['url: string']);
    });
  });
});
