import { expect } from 'chai';
import { ScratchApp } from './scratch-app.js';

const EXPECTED = {
  placed: {
    total: 90,
    rules: ['discount', 'tax'],
    saved: 'saved by Orders',
    logs: ['billing log of EUR', 'store log'],
    retries: 3,
    zone: 'Paris, store log',
    port: 25,
    absent: true,
  },
  calls: ['start', 'saving 1', 'end'],
  logs: ['storeLog'],
};

const shop = () => new ScratchApp('shop-app');

/** Legacy decorators cannot stand on a #private member. */
function legacyShop(options = {}) {
  const app = shop().tsconfig({ experimentalDecorators: true, ...options });
  return app
    .edit('src/shop/checkout.service.ts', '() #storeLog', '() private storeLog')
    .edit('src/shop/checkout.service.ts', '#storeLog', 'storeLog');
}

/** As `npm install` leaves the one package `vernal`, whose parts the application imports as `vernal/aop`. */
function umbrellaShop() {
  const app = shop().remove('node_modules/@vernal/core', 'node_modules/@vernal/aop');
  app.remove('node_modules/@vernal/cli').link('node_modules/@vernal/cli', 'node_modules/vernal/packages/cli');
  for (const name of ['core', 'aop', 'aspectj-expr', 'tx', 'cli']) {
    app.install(name, `node_modules/vernal/packages/${name}`);
    app.link(`node_modules/vernal/node_modules/@vernal/${name}`, `node_modules/vernal/packages/${name}`);
  }
  const entryOf = (name: string) => ({
    types: `./packages/${name}/dist/index.d.ts`,
    default: `./packages/${name}/dist/bundle/index.js`,
  });
  const exports = { '.': entryOf('core'), './aop': entryOf('aop') };
  return app
    .write('node_modules/vernal/package.json', { name: 'vernal', type: 'module', exports })
    .manifest({ dependencies: { vernal: '*' } })
    .editSources((text) => text.replaceAll('@vernal/core', 'vernal').replaceAll('@vernal/', 'vernal/'));
}

/** Each package lies in a folder of its own, with links to its dependencies alone. */
function pnpmShop() {
  const app = shop().remove('node_modules/@vernal/core', 'node_modules/@vernal/aop');
  const stored = (owner: string, name = owner) => `node_modules/.pnpm/@vernal+${owner}@1/node_modules/@vernal/${name}`;
  for (const name of ['core', 'aop', 'aspectj-expr']) app.install(name, stored(name));
  for (const name of ['core', 'aspectj-expr']) app.link(stored('aop', name), stored(name));
  for (const name of ['core', 'aop']) app.link(`node_modules/@vernal/${name}`, stored(name));
  return app;
}

function underVitest(app: ScratchApp, config = {}, plugin = '') {
  app.write(
    'vitest.config.js',
    `import vernal from '@vernal/cli/plugin';
    export default { ...${JSON.stringify(config)}, cacheDir: '.cache', plugins: [${plugin}] };`,
  );
  app.write(
    'src/app.test.ts',
    `import fs from 'node:fs'; import { test } from 'vitest'; import { report } from './app.js';
    test('runs', async () => fs.writeFileSync('report.json', JSON.stringify(await report())));`,
  );
  app.run('vitest', 'run');
  return app.read('report.json');
}

/** As after `npm install`, where Vitest leaves Vernal to Node. */
const EXTERNAL = { test: { server: { deps: { external: ['/packages/'] } } } };

const alone = (app: ScratchApp) => app.remove('src', 'tsconfig.json', 'node_modules');

const TOOLCHAINS: Record<string, () => string> = {
  'tsc with standard decorators': () => shop().compiled().run('node', 'dist/main.js'),
  'tsc with legacy decorators': () => legacyShop().compiled().run('node', 'dist/main.js'),
  'tsc with legacy decorators and their metadata': () =>
    legacyShop({ emitDecoratorMetadata: true }).compiled().run('node', 'dist/main.js'),
  'tsc to CommonJS': () => shop().manifest({ type: 'commonjs' }).compiled().run('node', 'dist/main.js'),
  'tsx with standard decorators': () => shop().run('tsx', 'src/main.ts'),
  'tsx with legacy decorators': () => legacyShop().run('tsx', 'src/main.ts'),
  'tsx in CommonJS': () => shop().manifest({ type: 'commonjs' }).run('tsx', 'src/main.ts'),
  'Vitest with standard decorators': () => underVitest(shop(), EXTERNAL, 'vernal.vite()'),
  'Vitest with legacy decorators': () => underVitest(legacyShop(), EXTERNAL),
  'Vitest with Vernal linked in': () => underVitest(legacyShop()),
  'only dist/ and the index': () =>
    shop().deployed().run('node', '--disallow-code-generation-from-strings', 'dist/main.js'),
  'only dist/ and the index, in CommonJS': () =>
    legacyShop({ declaration: true }).manifest({ type: 'commonjs' }).deployed().run('node', 'dist/main.js'),
  'one minified esbuild bundle': () => alone(shop().bundle()).run('node', 'out/app.mjs'),
  'a CommonJS bundle with legacy decorators': () =>
    alone(legacyShop().bundle({ format: 'cjs', outfile: 'out/app.cjs' })).run('node', 'out/app.cjs'),
  'a bundle that leaves packages outside': () =>
    shop().bundle({ packages: 'external' }).remove('src').run('node', 'out/app.mjs'),
  "a bundle of tsc's output": () =>
    alone(
      shop()
        .compiled()
        .bundle({ entryPoints: ['dist/main.js'] })
        .remove('dist'),
    ).run('node', 'out/app.mjs'),
  "the spelling 'vernal/aop', from the index": () => umbrellaShop().deployed().run('node', 'dist/main.js'),
  "the spelling 'vernal/aop', in a bundle": () => alone(umbrellaShop().bundle()).run('node', 'out/app.mjs'),
  "pnpm's links": () => pnpmShop().run('tsx', 'src/main.ts'),
  'a Vite build': () => {
    const app = shop().write(
      'vite.config.js',
      `import vernal from '@vernal/cli/plugin';
      export default { plugins: [vernal.vite()], ssr: { noExternal: true }, build: { ssr: 'src/main.ts', minify: true } };`,
    );
    app.run('vite', 'build');
    return alone(app).run('node', 'dist/main.js');
  },
};

describe('one annotated application', () => {
  for (const [name, run] of Object.entries(TOOLCHAINS)) {
    it(`gives the same results under ${name}`, () => expect(JSON.parse(run())).to.deep.equal(EXPECTED));
  }
});

describe('where types cannot be had, start-up fails', () => {
  const small = () =>
    new ScratchApp().write(
      'src/main.ts',
      `import { AnnotationConfigApplicationContext, Autowired, Component } from '@vernal/core';
      interface Log {}
      @Component() export class FileLog implements Log {}
      @Component() export class Checkout { @Autowired() private audit!: Log; }
      await AnnotationConfigApplicationContext.create([FileLog, Checkout]);`,
    );

  for (const declaration of [true, false]) {
    it(`and names the member and the index, ${declaration ? 'with' : 'without'} typings`, () => {
      const { status, stderr } = small()
        .tsconfig({ declaration })
        .compiled()
        .remove('src')
        .attempt('node', 'dist/main.js');
      expect(status).to.equal(1);
      expect(stderr).to.include('audit').and.include("Run 'vernal index'");
    });
  }

  it('and names the member and the plugin, in a bundle made without it', () => {
    const { status, stderr } = alone(small().bundle({ minify: false }, '')).attempt('node', 'out/app.mjs');
    expect(status).to.equal(1);
    expect(stderr).to.include('audit').and.include('@vernal/cli/plugin');
  });
});
