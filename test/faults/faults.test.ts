import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';

/** Resolves only if the process ends by itself. */
async function run(script: string, argument: string) {
  const file = path.join(import.meta.dirname, 'fixtures', script);
  // Optimized code would count as heap, and keeps growing for thousands of cycles.
  // So would generated code in V8's compilation cache, which newer versions empty only when memory runs short.
  const args = ['--max-opt=0', '--no-compilation-cache', '--expose-gc', '--import=tsx', file, argument];
  return JSON.parse((await promisify(execFile)(process.execPath, args, { timeout: 280_000 })).stdout);
}

describe('an application of XML, annotations and aspects', function () {
  this.timeout(300_000);
  const faults = { throw: 'throws', reject: 'rejects', close: 'closes the context' };
  for (const [fault, does] of Object.entries(faults)) {
    it(`destroys what had started, once, and can exit, whichever callback ${does}`, async () => {
      const { callbacks, amiss } = await run('inject-faults.ts', fault);
      expect(amiss).to.eql([]);
      expect(callbacks).to.include.members(['early reference to left', 'advice', '@EventListener', 'reports.release']);
    });
  }
});

describe('the heap', function () {
  this.timeout(300_000);
  // V8's own housekeeping moves the figure by up to 1 MB. A context that stayed would add 100 MB, an object for each lookup 16.
  const allowances = { cycles: 2_500_000, prototypes: 2_500_000, 'async prototypes': 1_500_000 };
  for (const [work, allowance] of Object.entries(allowances)) {
    it(`stays flat over many ${work}`, async () => {
      expect(await run('heap.ts', work)).to.be.below(allowance);
    });
  }
});
