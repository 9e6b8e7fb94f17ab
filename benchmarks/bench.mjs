// `npm run bench [-- FILTER...] [-- --save]`: installs and builds what is missing, then measures.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';

const here = path.dirname(import.meta.filename);
const root = path.dirname(here);
const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });
const changedAt = (file) => statSync(path.join(here, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!existsSync(path.join(root, 'node_modules'))) run('npm ci', root);
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
  run('npm ci --ignore-scripts --no-audit --no-fund --loglevel=error', here);
run('npm run --silent build', root);
run('npx tsc -p benchmarks', root);
await import('./dist/main.js');
