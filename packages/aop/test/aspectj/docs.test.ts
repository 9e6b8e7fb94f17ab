import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect } from 'chai';

const root = path.join(import.meta.dirname, '../../../..');

function outputOf(program: string): string[] {
  const folder = fs.mkdtempSync(path.join(tmpdir(), 'vernal-docs-'));
  try {
    fs.symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
    fs.writeFileSync(path.join(folder, 'tsconfig.json'), '{ "compilerOptions": { "target": "es2022" } }');
    fs.writeFileSync(path.join(folder, 'main.ts'), program);
    const options = { cwd: folder, encoding: 'utf8' } as const;
    return execFileSync(process.execPath, ['--import=tsx', 'main.ts'], options).trim().split('\n');
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

for (const page of ['docs/aop.md', 'packages/aspectj-expr/README.md']) {
  describe(page, () => {
    it('has programs that print what their comments say', () => {
      const programs = fs.readFileSync(path.join(root, page), 'utf8').match(/(?<=```ts\n)import[^]*?(?=```)/g) ?? [];
      expect(programs).not.to.be.empty;
      for (const program of programs) expect(outputOf(program)).to.eql(program.match(/(?<=\/\/ ).*/g));
    });
  });
}
