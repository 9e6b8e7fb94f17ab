// Checks that imports point one way: between packages, and between the layers of a package. The linter finds cycles.
import { readdirSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import path from 'node:path';
import { parseSync } from 'oxc-parser';

const MAY_IMPORT = {
  cli: ['web', 'tx', 'inversify', 'aop', 'core', 'aspectj-expr'],
  web: ['core'],
  tx: ['aop', 'core'],
  inversify: ['core'],
  aop: ['core', 'aspectj-expr'],
  core: [],
  'aspectj-expr': [],
};

/** From the ground up. Folders that share a layer do not import each other. */
const LAYERS = {
  core: [
    ['support'],
    ['reflect'],
    ['expression'],
    ['env'],
    ['beans'],
    ['xml', 'annotation'],
    ['context'],
    ['inspection'],
  ],
  aop: [
    ['pointcut'],
    ['advice'],
    ['target'],
    ['proxy'],
    ['autoproxy'],
    ['aspectj'],
    ['config'],
    ['weaving'],
    ['inspection'],
  ],
  web: [['http'], ['convert', 'scope'], ['dispatch'], ['controller'], ['config']],
};

function importsOf(file) {
  const source = readFileSync(file, 'utf8');
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  const dynamic = dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start, end));
  return [
    ...[...staticImports, ...staticExports.flatMap(({ entries }) => entries)].flatMap(
      (each) => each.moduleRequest?.value ?? [],
    ),
    ...dynamic.filter((text) => /^'[^']*'$/.test(text)).map((text) => text.slice(1, -1)),
  ];
}

function layerProblem(name, root, file, specifier) {
  const target = path.relative(root, path.resolve(path.dirname(file), specifier));
  if (target.startsWith('..')) return 'it leaves the package';
  const [from, to] = [path.relative(root, file), target].map((each) =>
    each.includes(path.sep) ? each.split(path.sep)[0] : undefined,
  );
  if (!LAYERS[name] || from === undefined || from === to) return undefined;
  const level = (folder) => LAYERS[name].findIndex((layer) => layer.includes(folder));
  return level(to) >= 0 && level(to) < level(from) ? undefined : `${from}/ may import only the layers below it`;
}

function packageProblem(name, manifest, specifier) {
  const dependency = specifier.match(/^(@[^/]+\/)?[^/]+/)[0];
  if (dependency.startsWith('@vernal/') && !MAY_IMPORT[name].includes(dependency.slice('@vernal/'.length))) {
    return `${name} may not import it`;
  }
  if (name === 'aspectj-expr') return 'aspectj-expr imports nothing at all';
  if (specifier.startsWith('node:') || builtinModules.includes(specifier)) return undefined;
  return dependency in { ...manifest.dependencies, ...manifest.peerDependencies }
    ? undefined
    : 'package.json does not list it';
}

const packages = path.resolve(process.argv[2] ?? 'packages');
const problems = [];
let checked = 0;
for (const name of readdirSync(packages)) {
  const root = path.join(packages, name, 'src');
  const manifest = JSON.parse(readFileSync(path.join(packages, name, 'package.json'), 'utf8'));
  for (const entry of readdirSync(root, { recursive: true }).filter((each) => each.endsWith('.ts'))) {
    const file = path.join(root, entry);
    for (const specifier of new Set(importsOf(file))) {
      checked++;
      const problem = specifier.startsWith('.')
        ? layerProblem(name, root, file, specifier)
        : packageProblem(name, manifest, specifier);
      if (problem) problems.push(`${path.relative('.', file)} imports '${specifier}': ${problem}.`);
    }
  }
}
console.log([...problems, `${checked} imports checked, ${problems.length} against the rules.`].join('\n'));
process.exitCode = problems.length > 0 ? 1 : 0;
