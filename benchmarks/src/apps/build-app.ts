import { execSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type App, folderOf } from './app.js';
import { sourcesOf } from './sources.js';

const ROOT = path.join(import.meta.dirname, '../../..');
const built = new Set<string>();

/** Writes the application and builds it as its authors would, once a run. */
export function buildApp(app: App): void {
  const folder = folderOf(app);
  if (built.has(folder)) return;
  built.add(folder);
  rmSync(folder, { recursive: true, force: true });
  const files = sourcesOf(app)
    .set('package.json', JSON.stringify({ private: true, type: 'module' }))
    .set('tsconfig.json', JSON.stringify({ compilerOptions: compilerOptionsOf(app), include: ['src'] }));
  for (const [file, text] of files) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  }
  const project = JSON.stringify(path.join(folder, 'tsconfig.json'));
  const run = (command: string): unknown => execSync(command, { cwd: ROOT, encoding: 'utf8' });
  run(`npx tsc -p ${project}`);
  if (app.indexed) run(`node packages/cli/bin/vernal.js index --project ${project}`);
}

function compilerOptionsOf({ dialect }: App): object {
  return {
    target: 'es2023',
    module: 'nodenext',
    types: [],
    noCheck: true,
    rootDir: 'src',
    outDir: 'dist',
    experimentalDecorators: dialect !== 'vernal-standard',
    emitDecoratorMetadata: !dialect.startsWith('vernal'),
  };
}
