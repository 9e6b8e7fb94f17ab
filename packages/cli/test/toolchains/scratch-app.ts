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
    for (const name of ['@vernal/core', '@vernal/aop', '@vernal/cli', '@types/node', 'esbuild', 'vite', 'vitest'])
      this.link(`node_modules/${name}`, path.join(repository, 'node_modules', name));
    this.manifest({});
    if (!fs.existsSync(this.path('tsconfig.json'))) this.tsconfig({});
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

  link(name: string, target: string) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(path.resolve(this.root, target), this.path(name));
    return this;
  }

  /** Copies one of Vernal's packages, as an installation does. */
  install(packageName: string, folder: string) {
    for (const name of ['dist', 'package.json'])
      fs.cpSync(path.join(repository, 'packages', packageName, name), this.path(folder, name), { recursive: true });
    const { dependencies = {} } = JSON.parse(this.read(`${folder}/package.json`));
    for (const name of Object.keys(dependencies).filter((each) => !each.startsWith('@vernal/')))
      this.link(`${folder}/node_modules/${name}`, path.join(repository, 'node_modules', name));
    return this;
  }

  editSources(change: (text: string) => string) {
    for (const name of fs.readdirSync(this.path('src'), { recursive: true, encoding: 'utf8' }))
      if (/\.m?tsx?$/.test(name)) this.write(`src/${name}`, change(this.read(`src/${name}`)));
    return this;
  }

  compiled() {
    this.run('tsc');
    return this;
  }

  /** Leaves only the built files and the index. */
  deployed() {
    this.compiled().run('vernal', 'index');
    return this.remove('src', 'tsconfig.json');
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
      lib: ['es2022'],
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
