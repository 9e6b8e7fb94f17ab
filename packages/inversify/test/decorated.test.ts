import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';

describe("classes with Inversify's decorators", () => {
  it('pass their tests, which need experimentalDecorators', () => {
    const mocha = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');
    const options = ['--no-config', '--import=tsx', '--timeout=60000', '--reporter=dot', 'decorated/*.legacy.ts'];
    const { status, stdout, stderr } = spawnSync(process.execPath, [mocha, ...options], {
      cwd: import.meta.dirname,
      env: { ...process.env, TSX_TSCONFIG_PATH: path.join(import.meta.dirname, 'decorated/tsconfig.legacy.json') },
      encoding: 'utf8',
    });
    expect(status, stdout + stderr).to.equal(0);
    expect(stdout).to.match(/[1-9]\d* passing/);
  });
});
