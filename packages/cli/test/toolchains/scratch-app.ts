import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const repository = fileURLToPath(new URL('../../../..', import.meta.url));
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'vernal toolchains ')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** An application in a temporary folder, with Vernal and the toolchains installed. */
export class ScratchApp {
  readonly root = fs.mkdtempSync(path.join(scratch, 'app-'));

  constructor(fixture?: string) {
    if (fixture)
      fs.cpSync(fileURLToPath(new URL(`fixtures/${fixture}`, import.meta.url)), this.root, { recursive: true });
    for (const name of ['@vernal/core', '@vernal/aop', '@vernal/cli', '@types/node', 'esbuild', 'vite', 'vitest']) {
      fs.mkdirSync(path.dirname(this.path('node_modules', name)), { recursive: true });
      fs.symlinkSync(path.join(repository, 'node_modules', name), this.path('node_modules', name));
    }
    this.manifest({});
    this.tsconfig({});
  }

  path(...names: string[]) {
    return path.join(this.root, ...names);
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  write(name: string, content: string | object) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content));
    return this;
  }

  edit(name: string, from: string | RegExp, to: string) {
    return this.write(name, this.read(name).replace(from, to));
  }

  remove(...names: string[]) {
    for (const name of names) fs.rmSync(this.path(name), { recursive: true });
    return this;
  }

  manifest(fields: object) {
    return this.write('package.json', {
      name: 'shop',
      type: 'module',
      dependencies: { '@vernal/core': '*', '@vernal/aop': '*' },
      ...fields,
    });
  }

  tsconfig(options: object) {
    const defaults = {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      skipLibCheck: true,
      types: ['node'],
      rootDir: 'src',
      outDir: 'dist',
    };
    return this.write('tsconfig.json', { compilerOptions: { ...defaults, ...options }, include: ['src'] });
  }

  /** Runs `node`, `vernal` or an installed tool, whatever comes of it. */
  attempt(command: string, ...args: string[]) {
    const tool = command === 'vernal' ? 'packages/cli/bin/vernal.js' : `node_modules/.bin/${command}`;
    const file = command === 'node' ? process.execPath : path.join(repository, tool);
    return spawnSync(file, args, { cwd: this.root, encoding: 'utf8' });
  }

  /** Like `attempt`, but it must succeed. Gives what it printed. */
  run(command: string, ...args: string[]) {
    const { status, stdout, stderr } = this.attempt(command, ...args);
    // A minified bundle's one line is echoed before its error.
    if (status !== 0) throw new Error(`${command} failed:\n${(stdout + stderr).replaceAll(/^.{2000,}$/gm, '')}`);
    return stdout.trim();
  }

  /** Bundles src/main.ts with esbuild. */
  bundle(settings: object = {}, plugin = 'vernal.esbuild()') {
    const options = {
      entryPoints: ['src/main.ts'],
      outfile: 'out/app.mjs',
      bundle: true,
      minify: true,
      platform: 'node',
      format: 'esm',
      target: 'node20',
      ...settings,
    };
    this.write(
      'build.mjs',
      `import { build } from 'esbuild'; import vernal from '@vernal/cli/plugin';
      await build({ ...${JSON.stringify(options)}, plugins: [${plugin}] });`,
    );
    this.run('node', 'build.mjs');
    return this;
  }
}
