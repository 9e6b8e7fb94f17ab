import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';

describe('with experimentalDecorators', () => {
  it('the annotation tests pass too', () => {
    const mocha = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');
    const options = ['--no-config', '--import=tsx', '--timeout=60000', '--reporter=dot'];
    const { status, stdout, stderr } = spawnSync(process.execPath, [mocha, ...options, '../*.test.ts', '*.legacy.ts'], {
      cwd: import.meta.dirname,
      env: { ...process.env, TSX_TSCONFIG_PATH: path.join(import.meta.dirname, 'tsconfig.legacy.json') },
      encoding: 'utf8',
    });
    expect(status, stdout + stderr).to.equal(0);
    expect(stdout).to.match(/\d+ passing/);
  });
});
