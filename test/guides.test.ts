import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { ScratchApp } from '../packages/cli/test/toolchains/scratch-app.js';

const root = path.join(import.meta.dirname, '..');
const lib = ['es2022', 'esnext.disposable'];

/** An application made of a page's examples, each in the file that its first line names. */
function examplesOf(page: string) {
  const app = new ScratchApp();
  for (const name of ['@vernal/inversify', 'inversify', 'chai', 'tsx', '@types/chai', '@types/mocha'])
    app.link(`node_modules/${name}`, path.join(root, 'node_modules', name));
  const text = readFileSync(path.join(root, 'docs', page), 'utf8');
  for (const [, code] of text.matchAll(/^```(?:ts|js|xml)\n(.*?)^```/gms)) app.write(code!.split(/\s/)[1]!, code!);
  return app;
}

function expectStatedOutput(app: ScratchApp, name: string) {
  const stated = Array.from(app.read(`src/${name}.ts`).matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, line]) => line);
  expect(app.run('node', `dist/${name}.js`).split('\n')).to.eql(stated);
}

describe('the examples of', () => {
  it('from-spring.md print what they say', () => {
    expectStatedOutput(examplesOf('from-spring.md').tsconfig({ lib }).compiled(), 'main');
  });

  it('from-inversify-or-nest.md print what they say', () => {
    const app = examplesOf('from-inversify-or-nest.md').tsconfig({ lib, experimentalDecorators: true }).compiled();
    for (const name of ['compared', 'moving']) expectStatedOutput(app, name);
  });

  it('from-inversify-or-nest.md print the same from a minified bundle', () => {
    const app = examplesOf('from-inversify-or-nest.md').tsconfig({ lib, experimentalDecorators: true });
    app
      .remove('src/compared.ts')
      .bundle({ entryPoints: ['src/moving.ts'] })
      .remove('src', 'node_modules');
    expect(app.run('node', 'out/app.mjs')).to.equal('Welcome, Ada');
  });

  it('testing.md compile, and pass under Mocha and Vitest', () => {
    const app = examplesOf('testing.md').tsconfig({ lib, rootDir: '.', noEmit: true, types: ['node', 'mocha'] });
    app.edit('tsconfig.json', '["src"]', '["src", "test"]').compiled();
    expect(app.run('mocha', '--import=tsx', 'test/*.spec.ts')).to.include('2 passing');
    expect(JSON.parse(app.run('vitest', 'run', '--reporter=json')).numPassedTests).to.equal(2);
  });
});
