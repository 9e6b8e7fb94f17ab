import { expect } from 'chai';
import { ScratchApp } from './scratch-app.js';

describe('TypeScript as people write it', () => {
  const expected = {
    stores: ['Parts by mail', 'Tools by mail', 2],
    notifiers: ['mail', 'sms'],
    plugins: ['mail'],
    values: [4, 'metric', 20, 7, 3],
    texts: ['A', 'undefined'],
  };
  const savedOnWindows = () =>
    new ScratchApp('workshop-app').editSources((text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`);

  for (const [name, run] of Object.entries<(app: ScratchApp) => string>({
    tsc: (app) => app.compiled().run('node', 'dist/main.js'),
    tsx: (app) => app.run('tsx', 'src/main.ts'),
    'the index': (app) => app.deployed().run('node', 'dist/main.js'),
    'a bundle': (app) => app.bundle().remove('src', 'node_modules').run('node', 'out/app.mjs'),
  })) {
    it(`is wired alike under ${name}`, () => expect(JSON.parse(run(savedOnWindows()))).to.deep.equal(expected));
  }
});

describe('a workspace of several projects', () => {
  const project = (...references: string[]) => ({
    extends: '../base.json',
    compilerOptions: { composite: true, rootDir: 'src', outDir: 'dist', paths: { '~mail/*': ['../mail/src/*'] } },
    include: ['src'],
    references: references.map((path) => ({ path })),
  });

  it('is wired alike with its sources, and with only its indexes', () => {
    const app = new ScratchApp();
    app
      .write('base.json', app.read('tsconfig.json'))
      .write('tsconfig.json', { files: [], references: [{ path: 'app' }] })
      .write('contracts/package.json', { name: 'contracts', type: 'module', exports: './index.d.ts' })
      .write('contracts/index.d.ts', 'export interface Clock {}')
      .write('mail/package.json', { name: 'mail', type: 'module', exports: './dist/index.js' })
      .write('mail/tsconfig.json', project())
      .write('mail/src/ports.ts', 'export interface Sender {} export interface Signer {}')
      .write(
        'mail/src/index.ts',
        `import { Autowired, Component } from '@vernal/core'; import type { Sender, Signer } from './ports.js';
        @Component() export class Key implements Signer {}
        @Component() export class Smtp implements Sender { @Autowired() private signer!: Signer; }`,
      )
      .write('app/package.json', { type: 'module', dependencies: { mail: '*' }, devDependencies: { contracts: '*' } })
      .write('app/tsconfig.json', project('../mail'))
      .write(
        'app/src/main.ts',
        `import * as v from '@vernal/core'; import type { Clock } from 'contracts'; import { Key, Smtp } from 'mail';
        import type { Sender } from '../../mail/src/ports.js'; import type { Signer } from '~mail/ports.js';
        class Utc implements Clock {}
        class Shop { constructor(readonly sender: Sender, readonly signer: Signer, readonly clock: Clock) {} }
        const context = await v.AnnotationConfigApplicationContext.create([Key, Smtp, Utc, Shop]);
        const names = [v.declarationOf(Smtp), v.declarationOf(Utc).interfaces[0]!.declaration];
        console.log(context.getBean(Shop), ...names.map((each) => v.ClassPath.from().nameOf(each)));`,
      )
      .link('node_modules/mail', 'mail')
      .link('node_modules/contracts', 'contracts')
      .run('tsc', '-b');
    const report = () => app.run('node', 'app/dist/main.js').replaceAll(/\s+/g, ' ');
    const expected =
      'Shop { sender: Smtp { signer: Key {} }, signer: Key {}, clock: Utc {} } mail#Smtp contracts#Clock';
    expect(report()).to.equal(expected);
    app.run('vernal', 'index');
    app.remove('app/src', 'app/tsconfig.json', 'mail/src', 'mail/tsconfig.json', 'node_modules/contracts', 'contracts');
    expect(report()).to.equal(expected);
  });
});
