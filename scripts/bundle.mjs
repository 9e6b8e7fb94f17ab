// Joins the files that `tsc -b` has written into one for each package, since Node's time to import is per file.
// A package asks for it by pointing its `exports` into dist/bundle/.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const packages = fileURLToPath(new URL('../packages', import.meta.url));
const BUNDLE = './dist/bundle/';
const INDEX = 'vernal-index.json';

/** Tells the type reader where a class is declared, and gives back a name that the bundler has changed. */
const MARK_CLASS = `function __markClass(c, packageName, file, name) {
  Object.defineProperty(c, Symbol.for('vernal.place'), { value: [packageName, file, name] });
  if (c.name !== name) Object.defineProperty(c, 'name', { value: name });
}`;

function prepareModules(packageName, dist) {
  const load = ({ path: file }) => {
    const text = fs.readFileSync(file, 'utf8');
    const typings = path.relative(dist, file).replaceAll(path.sep, '/').replace(/js$/, 'd.ts');
    const marks = [...text.matchAll(/^(?:export )?class (\w+)/gm)].map(
      ([, name]) => `__markClass(${name}, '${packageName}', '${typings}', '${name}');`,
    );
    return { contents: [inAscii(withBuiltinsAsTheyAre(text)), ...marks].join('\n') };
  };
  return { name: 'prepare-modules', setup: (build) => build.onLoad({ filter: /\.js$/ }, load) };
}

/** To import one of Node's modules is to wrap it and run all its getters, which load more of Node. Taking it as it is does neither. */
function withBuiltinsAsTheyAre(text) {
  return text.replace(/^import (?:(\w+),? )?(?:(\{.*\}) )?from ('node:[\w/]+');$/gm, (_, whole, names, specifier) =>
    [whole, names?.replaceAll(' as ', ': ')]
      .filter(Boolean)
      .map((target) => `const ${target} = process.getBuiltinModule(${specifier});`)
      .join(' '),
  );
}

/** One other character doubles the memory of a whole file in V8, and esbuild leaves those in patterns as they are. */
function inAscii(text) {
  return text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

async function bundle(packageName, dist, entries) {
  const { build } = await import('esbuild');
  const outdir = path.join(dist, 'bundle');
  const { outputFiles } = await build({
    absWorkingDir: dist,
    entryPoints: entries.map((entry) => path.join(dist, entry)),
    outdir,
    bundle: true,
    // Entry points share one chunk, and so one copy of every class and cache.
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    banner: { js: MARK_CLASS },
    plugins: [prepareModules(packageName, dist)],
    write: false,
  });
  // The chunk is in place before anything names it.
  const isEntry = (file) => entries.includes(path.basename(file.path));
  for (const file of outputFiles.toSorted((a, b) => isEntry(a) - isEntry(b))) replace(file.path, file.contents);
  for (const file of fs.readdirSync(outdir).map((name) => path.join(outdir, name)))
    if (!outputFiles.some((each) => each.path === file)) fs.rmSync(file);
}

/** With an index of its own typings, a package's beans need no parser. */
async function writeIndex(dist, modules) {
  const { INDEX_VERSION, packed, summarizeModule, Syntax } = await import('../packages/core/dist/tooling.js');
  const entries = modules.map((module) => {
    const source = `${module}.d.ts`;
    const summary = summarizeModule(new Syntax(source, fs.readFileSync(path.join(dist, source), 'utf8')));
    return [`${module}.js`, { source, summary: packed(summary) }];
  });
  replace(path.join(dist, INDEX), JSON.stringify({ version: INDEX_VERSION, modules: Object.fromEntries(entries) }));
}

/** A process that starts meanwhile never reads half a file. */
function replace(file, contents) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(`${file}.tmp`, contents);
  fs.renameSync(`${file}.tmp`, file);
}

const changedAt = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

for (const root of fs.readdirSync(packages).map((name) => path.join(packages, name))) {
  const { name, exports } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  const dist = path.join(root, 'dist');
  const entries = Object.values(exports)
    .filter((target) => target.default?.startsWith(BUNDLE))
    .map((target) => target.default.slice(BUNDLE.length));
  // A sample builds only the packages that it uses.
  if (entries.length === 0 || !fs.existsSync(dist)) continue;
  const modules = fs
    .readdirSync(path.join(root, 'src'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => file.slice(0, -'.ts'.length).replaceAll(path.sep, '/'))
    .filter((module) => fs.existsSync(path.join(dist, `${module}.d.ts`)))
    .sort();
  const inputs = modules.flatMap((module) => [`${module}.js`, `${module}.d.ts`].map((file) => path.join(dist, file)));
  // Core writes the other packages' indexes, whose format may have changed with it.
  const tools = [fileURLToPath(import.meta.url), path.join(packages, 'core/.tsbuildinfo')];
  const lastChange = Math.max(...[...inputs, ...tools].map(changedAt));
  if (lastChange < changedAt(path.join(dist, INDEX))) continue;
  try {
    await bundle(name, dist, entries);
    await writeIndex(dist, modules);
  } catch (error) {
    console.error(`${name} was not bundled: ${error.message}`);
    process.exitCode = 1;
  }
}
