import fs from 'node:fs';
import { expect } from 'chai';
import { ScratchApp } from './scratch-app.js';

/** Prints the types of `shop.Till`'s fields, and its interfaces. */
const REPORT = `import * as v from '@vernal/core';
  const classPath = v.ClassPath.from('dist');
  const till = v.classType(await classPath.loadClass('shop.Till'));
  const show = (type) => (type.kind === 'unread' ? type.reason : type.declaration ? classPath.nameOf(type.declaration) : v.formatType(type));
  console.log([...v.fieldsOf(till).map(({ type }) => type), ...till.declaration.interfaces].map(show).join(' '));`;

const till = (type: string) =>
  `import type { Card, Cash } from './tender.js'; export class Till { private tender!: ${type}; }`;

function built(options = {}) {
  const app = new ScratchApp().tsconfig(options).write('report.js', REPORT);
  app
    .write('src/shop/tender.ts', 'export interface Card {} export interface Cash {}')
    .write('src/shop/till.ts', till('Card'));
  app.run('tsc');
  return app;
}

describe('the type index', () => {
  it('has a version and no path of the machine, and is the same wherever it is made', () => {
    const [first, second] = [built(), built()];
    expect(first.run('vernal', 'index')).to.equal('Indexed 2 modules in dist/vernal-index.json');
    second.run('vernal', 'index');
    expect(JSON.parse(first.read('dist/vernal-index.json')).version).to.equal(2);
    expect(first.read('dist/vernal-index.json'))
      .to.equal(second.read('dist/vernal-index.json'))
      .and.not.include('toolchains');
  });

  it('gives way to a source that has changed, with a warning', () => {
    const app = built();
    app.run('vernal', 'index');
    app.write('src/shop/till.ts', till('Cash')).run('tsc');
    const { stdout, stderr } = app.attempt('node', 'report.js');
    expect(stdout.trim()).to.equal('shop.Cash');
    expect(stderr).to.match(/is stale: src.shop.till\.ts has changed.*Run 'vernal index'/);
  });

  for (const [change, options, source] of [
    ['the code', {}, `${till('Cash')} export const added = 1;`],
    ['only a source map', { sourceMap: true }, till('Cash | Card')],
  ] as const) {
    it(`is not trusted without sources once ${change} has changed`, () => {
      const app = built(options);
      app.run('vernal', 'index');
      app.write('src/shop/till.ts', source).run('tsc');
      expect(app.remove('src').run('node', 'report.js')).to.include("the type index is stale. Run 'vernal index'");
    });
  }

  for (const [text, problem] of [
    ['{"version":3,"modules":{}}', 'has format version 3'],
    ['{"version":1,"mod', 'is damaged'],
    ['null', 'is damaged'],
  ]) {
    it(`is refused as ${text}`, () => {
      expect(built().remove('src').write('dist/vernal-index.json', text!).run('node', 'report.js')).to.include(
        `the type index ${problem}`,
      );
    });
  }

  it('holds what a deployment lacks: path aliases, typings among the sources, and @types', () => {
    const app = built({ paths: { '@shop/*': ['./src/shop/*'] } }).manifest({ dependencies: { db: '*' } });
    app
      .write('node_modules/db/package.json', { name: 'db' })
      .write('node_modules/db/index.js', 'exports.Pool = class {};');
    app.write('node_modules/@types/db/package.json', { name: '@types/db', version: '1.0.0' });
    app
      .write('node_modules/@types/db/index.d.ts', "export * from './all';")
      .write('node_modules/@types/db/all.d.ts', "export * from './size';");
    app.write('node_modules/@types/db/size.d.ts', 'export type Size = number;');
    app.write(
      'src/shop/drawer.d.ts',
      "import type { Cash } from './tender.js'; export type Coins = Cash[]; export interface Drawer {}",
    );
    app.write(
      'src/shop/till.ts',
      `import type { Card } from '@shop/tender.js'; import type { Coins, Drawer } from './drawer.js'; import type { Size } from 'db';
      export class Till implements Drawer { card!: Card; coins!: Coins; size!: Size; }`,
    );
    app.run('tsc');
    app.run('vernal', 'index');
    expect(app.remove('src', 'tsconfig.json', 'node_modules/@types/db').run('node', 'report.js')).to.equal(
      'shop.Card Cash[] number shop.Drawer',
    );
  });
});

describe('vernal index', () => {
  it('follows project references, and takes another tsconfig', () => {
    const app = built();
    app
      .write('tsconfig.app.json', app.read('tsconfig.json'))
      .write('tsconfig.json', { files: [], references: [{ path: './tsconfig.app.json' }] });
    expect(app.run('vernal', 'index')).to.include('Indexed 2 modules');
    expect(app.run('vernal', 'index', '-p', 'tsconfig.app.json')).to.include('Indexed 2 modules');
  });

  it('warns of what an earlier build left behind', () => {
    const { status, stderr } = built().remove('src/shop/tender.ts').attempt('vernal', 'index');
    expect([status, stderr]).to.deep.equal([
      0,
      'warning: dist/shop/tender.js has no source, and is left out. Delete what an earlier build left behind.\n',
    ]);
  });

  it('says so if the tsconfig is in UTF-16, as start-up does', () => {
    const app = built();
    fs.writeFileSync(app.path('tsconfig.json'), `\uFEFF${app.read('tsconfig.json')}`, 'utf16le');
    for (const { stderr } of [app.attempt('vernal', 'index'), app.attempt('node', 'report.js')])
      expect(stderr).to.include('tsconfig.json:1: It is in UTF-16LE. Save it as UTF-8.');
  });

  it('exits with 1 before a build', () => {
    const { status, stderr } = new ScratchApp().attempt('vernal', 'index');
    expect(status).to.equal(1);
    expect(stderr).to.include("Build first, then run 'vernal index'.");
  });

  for (const [args, message] of [
    [['indx'], "There is no command 'indx'. Did you mean 'index'?"],
    [['index', '--projct', 'x'], "There is no option --projct. Did you mean '--project'?"],
    [['index', '--project'], '--project takes a FILE.'],
    [['index', 'dist'], "'dist' is one argument too many."],
    [['index', '-p', 'absent.json'], 'absent.json'],
  ] as const) {
    it(`exits with 2 for: vernal ${args.join(' ')}`, () => {
      const { status, stderr } = new ScratchApp().attempt('vernal', ...args);
      expect(status).to.equal(2);
      expect(stderr).to.include(message).and.not.include('\u001B');
    });
  }

  it('has help', () => {
    expect(new ScratchApp().run('vernal', 'index', '--help'))
      .to.include('Usage: vernal index')
      .and.include('-p, --project FILE');
  });
});
