import { expect } from 'chai';
import { application } from './support.js';

const files = {
  'src/shop/parts.ts': 'export interface Rule {} export class Clock {}',
  'src/shop/checkout.ts': `
    import { createAnnotation, type Ordered } from '@vernal/core';
    import { Clock, type Rule } from './parts.js';
    const Mark = createAnnotation('Mark');
    @Mark() export class Checkout implements Ordered {
      @Mark() private audit!: Clock;
      constructor(clock: Clock, rule: Rule) {}
      getOrder() { return 1; }
    }`,
  'report.js': `
    import * as v from '@vernal/core';
    const c = await v.ClassPath.from('dist').loadClass('shop.Checkout');
    const show = (type) => (type?.kind === 'unread' ? (type.erased && /vernal index/.test(type.reason) ? 'erased' : type.reason) : v.formatType(type));
    const ordered = () => { try { return v.declaresInterface(c, v.Ordered); } catch (error) { return /whether Checkout implements Ordered.*vernal index/.test(error.message) ? 'erased' : error; } };
    const types = [...v.constructorsOf(v.classType(c))[0].parameters, v.findField(v.classType(c), 'audit')];
    console.log(...types.map(({ type }) => show(type)), ordered());`,
};

const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

describe('the sources of types for built code', () => {
  for (const [source, options, removed, expected] of [
    ['the source, by tsconfig', {}, [], 'Clock Rule Clock true'],
    ['the source, by source map', { sourceMap: true }, ['tsconfig.json'], 'Clock Rule Clock true'],
    [
      'the text in a source map',
      { inlineSourceMap: true, inlineSources: true },
      ['src', 'tsconfig.json'],
      'Clock Rule Clock true',
    ],
    ['typings, which omit private members', { declaration: true }, ['src'], 'Clock Rule erased true'],
    ['typings and metadata', { declaration: true, ...LEGACY }, ['src'], 'Clock Rule Clock true'],
    ['metadata, which knows only classes', LEGACY, ['src', 'tsconfig.json'], 'Clock erased Clock erased'],
    ['nothing, and says so', {}, ['src', 'tsconfig.json'], 'erased erased erased erased'],
  ] as const) {
    it(`reads ${source}`, () => {
      const compilerOptions = {
        target: 'es2022',
        module: 'nodenext',
        rootDir: 'src',
        outDir: 'dist',
        noCheck: true,
        ...options,
      };
      const app = application({ ...files, 'tsconfig.json': { compilerOptions, include: ['src'] } });
      expect(app.compile()).to.equal('');
      removed.forEach(app.remove);
      expect(app.run('--disallow-code-generation-from-strings', 'report.js')).to.equal(expected);
    });
  }

  it('tells namesakes apart without a source map', () => {
    const app = application({
      'tsconfig.json': { compilerOptions: { module: 'nodenext', rootDir: 'src', outDir: 'dist', noCheck: true } },
      'src/main.ts': `import { classType, findField } from '@vernal/core';
        interface Erased {
        }
        { class A { x!: string }
          console.log(findField(classType(A), 'x').type.name); }
        { class A { x!: number }
          console.log(findField(classType(A), 'x').type.name); }`,
    });
    app.compile();
    expect(app.run('dist/main.js')).to.equal('string\nnumber');
  });

  it("loads no dependency on import, and neither parser nor inspector for Vernal's own beans", () => {
    const app = application({
      'main.js': `import { createRequire } from 'node:module'; import * as v from '@vernal/core';
        const loaded = () => Object.keys(createRequire(import.meta.url).cache).length;
        const atImport = loaded();
        const context = await v.AnnotationConfigApplicationContext.create([]);
        const isFound = context.getBean(v.Environment) === context.getBean('environment');
        console.log(atImport, loaded(), isFound, process.moduleLoadList.includes('NativeModule inspector'));`,
    });
    expect(app.run('main.js')).to.equal('0 0 true false');
  });

  it('warns of a class that a second copy of Vernal has annotated', () => {
    const app = application({
      'main.js': `import { Component, getAnnotation } from '@vernal/core';
        const second = await import(new URL('../index.js', import.meta.resolve('@vernal/core')));
        class Shop {} second.Component()(Shop); getAnnotation(Component, Shop);`,
    });
    expect(app.run('main.js')).to.include('Shop was annotated by a second copy of @vernal/core');
  });

  it('loads no parser until a question needs it', () => {
    const app = application({
      'shop/Order.js': 'export class Order {}',
      'main.js': `import { createRequire } from 'node:module'; import { ClassPath, declarationOf } from '@vernal/core';
        const loaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('oxc-parser'));
        const Order = await ClassPath.from().loadClass('shop.Order');
        console.log(loaded(), declarationOf(Order).location.line, loaded());`,
    });
    expect(app.run('main.js')).to.equal('false 1 true');
  });
});
