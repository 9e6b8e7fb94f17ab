// Installs Vernal in each way that a user can, in empty folders outside the checkout, and runs an application there.
// The tarballs hold the last build; the git URL holds the last commit. Usage: check-install.mjs [lint|scoped|root|git]...
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const manifest = JSON.parse(fs.readFileSync(path.join(checkout, 'package.json'), 'utf8'));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'vernal-install-'));

const TOOLS = ['typescript', '@types/node'].map((name) => `${name}@${manifest.devDependencies[name]}`);
const PEERS = Object.keys(manifest.peerDependencies);
const ROUTER_AND_LAYOUT = ['rou3', '@dagrejs/dagre'];
/** The root package holds the others and links to them, which publint takes for slips. The installs show that it works. */
const OF_CARRYING_WORKSPACES = ['LOCAL_DEPENDENCY', 'NESTED_PACKAGE_JSON_FIELD_IGNORED'];
const OUTPUT = 'Pricing kettle\n84\nClosed\n';

/** `npm run` tells its scripts where the checkout is, and an application must not find anything there. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local)_/.test(name))),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(path.delimiter),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_loglevel: 'error',
};

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  assert.equal(status, 0, `In ${cwd}, this failed: ${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return { stdout, stderr };
}

/** Tarballs by package name. */
function pack() {
  const options = ['pack', '--ignore-scripts', '--json', '--pack-destination', scratch];
  const { stdout } = run(checkout, 'npm', ...options, '--workspace', 'packages', '--include-workspace-root');
  const packed = Object.values(JSON.parse(stdout));
  for (const { name, files } of packed)
    for (const file of ['LICENSE', 'README.md'])
      assert(
        files.some((each) => each.path === file),
        `${name} has no ${file}.`,
      );
  return new Map(packed.map(({ name, filename }) => [name, path.join(scratch, filename)]));
}

function createApplication(name, spell = (text) => text) {
  const app = path.join(scratch, name);
  fs.cpSync(path.join(checkout, 'test/fixtures/installed-app'), app, { recursive: true });
  for (const file of ['src/main.ts', 'src/shop/services.ts'].map((each) => path.join(app, each)))
    fs.writeFileSync(file, spell(fs.readFileSync(file, 'utf8')));
  fs.writeFileSync(path.join(app, 'package.json'), JSON.stringify({ name, private: true, type: 'module' }));
  run(app, 'npm', 'install', '--save-dev', ...TOOLS);
  return app;
}

function checkApplication(app) {
  run(app, 'npx', '--no', '--', 'tsc');
  assert.deepEqual(run(app, 'node', 'dist/main.js'), { stdout: OUTPUT, stderr: '' });
}

function checkAbsent(app, names) {
  const installed = Object.keys(JSON.parse(fs.readFileSync(path.join(app, 'package-lock.json'), 'utf8')).packages);
  const found = names.filter((name) => installed.some((folder) => folder.endsWith(`node_modules/${name}`)));
  assert.deepEqual(found, [], `${app} should not have installed ${found.join(', ')}.`);
}

/** Once as installed, and once more from the lock file, as a deployment without sources. */
function checkEverything(app, entryPoints) {
  const vernal = (...args) => run(app, 'npx', '--no', '--', 'vernal', ...args).stdout;
  checkApplication(app);
  for (const specifier of entryPoints) run(app, 'node', '--input-type=module', '--eval', `import '${specifier}';`);
  const config = ['resources/application.xml', '--classpath', 'dist'];
  vernal('check', ...config);
  assert.match(vernal('explain', ...config, 'checkout.total'), /double/);
  vernal('graph', ...config, '--out', 'graph.html');
  assert.match(fs.readFileSync(path.join(app, 'graph.html'), 'utf8'), /checkout/);

  // npm plans differently when it can read what is installed.
  run(app, 'npm', 'ci', '--dry-run');
  fs.rmSync(path.join(app, 'node_modules'), { recursive: true });
  run(app, 'npm', 'ci');
  run(app, 'npm', 'install');
  checkAbsent(app, PEERS);
  checkApplication(app);
  vernal('index');
  fs.rmSync(path.join(app, 'src'), { recursive: true });
  assert.deepEqual(run(app, 'node', 'dist/main.js'), { stdout: OUTPUT, stderr: '' });
}

function checkUmbrella(name, source) {
  const app = createApplication(name, (text) => text.replace('@vernal/core', 'vernal').replace('@vernal/', 'vernal/'));
  run(app, 'npm', 'install', source);
  const subpaths = Object.keys(manifest.exports).filter((subpath) => !subpath.endsWith('.json'));
  checkEverything(
    app,
    subpaths.map((subpath) => path.posix.join('vernal', subpath)),
  );
}

const checks = {
  async lint(tarballs) {
    const attw = path.join(checkout, 'node_modules/.bin/attw');
    for (const [name, file] of tarballs) {
      const tarball = new Uint8Array(fs.readFileSync(file)).buffer;
      const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
      const problems = messages.filter(({ code }) => name !== 'vernal' || !OF_CARRYING_WORKSPACES.includes(code));
      assert(
        problems.length === 0,
        `publint, on ${name}:\n${problems.map((each) => formatMessage(each, pkg)).join('\n')}`,
      );
      run(scratch, attw, file, '--profile', 'esm-only', '--no-definitely-typed');
    }
  },
  scoped(tarballs) {
    const app = createApplication('scoped');
    const install = (names) => run(app, 'npm', 'install', ...names.map((name) => tarballs.get(name)));
    install(['@vernal/core', '@vernal/aop', '@vernal/aspectj-expr']);
    checkAbsent(app, [...PEERS, ...ROUTER_AND_LAYOUT]);
    checkApplication(app);
    const all = [...tarballs.keys()].filter((name) => name !== 'vernal');
    install(all);
    checkEverything(app, [...all, '@vernal/cli/plugin']);
  },
  root: (tarballs) => checkUmbrella('root', tarballs.get('vernal')),
  git() {
    const commit = run(checkout, 'git', 'rev-parse', 'HEAD').stdout.trim();
    checkUmbrella('git', `git+${pathToFileURL(path.resolve(checkout))}#${commit}`);
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
try {
  for (const name of wanted)
    assert(Object.hasOwn(checks, name), `'${name}' is none of: ${Object.keys(checks).join(', ')}.`);
  for (const name of ROUTER_AND_LAYOUT) assert(name in manifest.dependencies, `${name} is no longer a dependency.`);
  const tarballs = pack();
  for (const name of wanted) {
    await checks[name](tarballs);
    console.log(`${name}: ok`);
  }
  fs.rmSync(scratch, { recursive: true });
} catch (error) {
  console.error(`${error.message}\nThe folders are kept in ${scratch}.`);
  process.exitCode = 1;
}
