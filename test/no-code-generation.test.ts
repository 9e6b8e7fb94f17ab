import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';

const FLAG = '--disallow-code-generation-from-strings';
const SUITES = [import.meta.filename, 'aop/test/{proxy,autoproxy,weaving}/*.test.ts', 'web/test/routing.test.ts'];

describe('where code generation is forbidden', () => {
  if (process.execArgv.includes(FLAG)) {
    it('it really is', () => expect(() => new Function('')).to.throw(EvalError));
    return;
  }

  it('the suites of proxies, auto-proxy creators, weaving and routing pass', function () {
    this.timeout(180_000);
    const mocha = createRequire(import.meta.url).resolve('mocha/bin/mocha.js');
    const options = ['--no-config', '--timeout=60000', '--reporter=json', ...SUITES];
    const { stdout, stderr } = spawnSync(process.execPath, [FLAG, '--import=tsx', mocha, ...options], {
      cwd: path.join(import.meta.dirname, '../packages'),
      encoding: 'utf8',
    });
    expect(stdout, stderr).to.match(/^\{/);
    const { failures, passes } = JSON.parse(stdout) as Record<string, { title: string; err: { message?: string } }[]>;
    expect(failures!.map(({ title, err }) => `${title}: ${err.message}`)).to.eql([]);
    expect(passes!.map(({ title }) => title))
      .to.include('it really is')
      .and.include("matches Spring's patterns")
      .and.have.length.above(100);
  });
});
