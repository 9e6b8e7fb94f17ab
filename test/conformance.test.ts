import { execFile } from 'node:child_process';
import path from 'node:path';
import { expect } from 'chai';

const root = path.join(import.meta.dirname, '..');

function runSuite(suite: string, nodeOptions: string): Promise<{ failed: boolean; output: string }> {
  const options = { cwd: root, env: { ...process.env, NODE_OPTIONS: nodeOptions } };
  return new Promise((resolve) => {
    execFile(process.execPath, ['conformance/run.mjs', suite], options, (error, stdout) =>
      resolve({ failed: !!error, output: stdout }),
    );
  });
}

describe('the cases recorded from Spring', function () {
  this.timeout(300_000);
  for (const suite of ['scenarios', 'pointcuts']) {
    for (const nodeOptions of ['', '--disallow-code-generation-from-strings']) {
      it(`${suite} ${nodeOptions}`.trim(), async () => {
        const { failed, output } = await runSuite(suite, nodeOptions);
        expect(failed, output).to.equal(false);
        expect(output).to.match(/^[1-9]\d* passed, 0 failed$/m);
      });
    }
  }
});
