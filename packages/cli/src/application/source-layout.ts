import fs from 'node:fs';
import path from 'node:path';
import { isDeclarationFile, isFile, isInside, isTestFile, packageOf, realPath, sibling } from '@vernal/core/tooling';
import { parseTsconfig, type TsConfigJsonResolved } from 'get-tsconfig';

/** Where a project keeps its sources, and where its compiler puts them. */
export interface SourceLayout {
  readonly root: string;
  readonly sources: string;
  /** Undefined where the compiler writes nothing, or writes beside the sources. */
  readonly output: string | undefined;
  /** Whether a built file may be older than its source and still be right. */
  readonly incremental: boolean;
}

/** The one that builds comes first: the plain one often only checks types, or includes the tests. */
const TSCONFIGS = ['tsconfig.build.json', 'tsconfig.json', 'tsconfig.app.json'];

/** The layout of the project that holds a folder: by its tsconfig, or else by the usual names. */
export function layoutOf(folder: string): SourceLayout {
  const packageRoot = nearestManifestFolder(folder);
  for (let at = folder; packageRoot === undefined ? at === folder : isInside(packageRoot, at); at = path.dirname(at)) {
    const layouts = TSCONFIGS.flatMap((name) => layoutIn(path.join(at, name)) ?? []);
    const layout = layouts.find(({ output }) => output) ?? layouts[0];
    if (layout) return layout;
    if (at === path.dirname(at)) break;
  }
  const root = packageRoot ?? folder;
  const output = ['dist', 'build', 'out'].map((name) => path.join(root, name)).find(fs.existsSync);
  return { root, sources: usualSources(root), output, incremental: true };
}

/** The JavaScript that a source was compiled to, if it is there. */
export function builtFileOf(source: string, { sources, output }: SourceLayout): string | undefined {
  const mirror = output && isInside(sources, source) ? path.join(output, path.relative(sources, source)) : source;
  return [sibling(mirror, 'js')].find(isFile);
}

/** A source that has changed since it was compiled. */
export function staleSourceOf(layout: SourceLayout): string | undefined {
  if (layout.incremental || layout.sources === layout.root) return undefined;
  return typeScriptIn(layout.sources).find((source) => {
    const built = builtFileOf(source, layout);
    return built !== undefined && fs.statSync(built).mtimeMs < fs.statSync(source).mtimeMs;
  });
}

export function typeScriptIn(folder: string): string[] {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return /^(\.|node_modules$)/.test(entry.name) ? [] : typeScriptIn(file);
    return /\.[cm]?tsx?$/.test(file) && !isDeclarationFile(file) && !isTestFile(entry.name) ? [file] : [];
  });
}

function layoutIn(file: string): SourceLayout | undefined {
  const config = readConfig(file);
  if (config === undefined) return undefined;
  const root = path.dirname(file);
  const { rootDir, outDir, noEmit, incremental, composite } = config.compilerOptions ?? {};
  const output = outDir === undefined || noEmit ? undefined : realPath(path.resolve(root, outDir));
  const sources = rootDir === undefined ? usualSources(root) : realPath(path.resolve(root, rootDir));
  // With the project's own folder as its root, the compiler writes `src` as `dist/src`.
  const inner = usualSources(sources);
  const nested = output && inner !== root ? path.join(output, path.relative(root, inner)) : undefined;
  const isNested = nested !== undefined && (sources === root || (rootDir === undefined && fs.existsSync(nested)));
  return {
    root,
    sources: isNested ? inner : sources,
    output: isNested ? nested : output,
    incremental: Boolean(incremental ?? composite),
  };
}

function nearestManifestFolder(folder: string): string | undefined {
  // One that only sets `type` may stand in an output folder, where nothing is installed.
  const manifest = path.join(folder, 'package.json');
  const isRoot =
    packageOf(folder)?.root === folder ||
    (isFile(manifest) &&
      ['tsconfig.json', 'node_modules', 'src'].some((name) => fs.existsSync(path.join(folder, name))));
  return isRoot ? folder : folder === path.dirname(folder) ? undefined : nearestManifestFolder(path.dirname(folder));
}

function usualSources(root: string): string {
  return fs.existsSync(path.join(root, 'src')) ? path.join(root, 'src') : root;
}

function readConfig(file: string): TsConfigJsonResolved | undefined {
  try {
    return isFile(file) ? parseTsconfig(file) : undefined;
  } catch {
    // It may extend a development dependency that a deployment lacks.
    return undefined;
  }
}
