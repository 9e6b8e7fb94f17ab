import type { SourceMapPayload } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Tsconfig from 'get-tsconfig';
import { MalformedFileException, markedEncoding, readBytes } from '../../support/decode-text.js';
import { consoleLogger } from '../../support/logger.js';
import { lazyRequire } from '../runtime/lazy-require.js';
import {
  isDeclarationFile,
  isFile,
  isFolder,
  isInside,
  isTypeScript,
  listFolder,
  memoizedUntilForgotten,
  readIfPresent,
  sibling,
  stemOf,
} from './files.js';
import { packageOf } from './packages.js';

/** The TypeScript that a JavaScript file was compiled from. */
export interface Source {
  readonly file: string;
  /** Set where the file is gone, but a source map holds its text. */
  readonly text?: string;
}

/** Where a tsconfig puts its output, and the folders that may be the root of its sources. */
interface Layout {
  readonly outDir: string;
  readonly rootDirs: readonly string[];
}

/** Finds the source beside the file, by its source map, or by a tsconfig. */
export function findSource(file: string): Source | undefined {
  const beside = sourceNamed(file);
  if (beside !== undefined) return { file: beside };
  return (
    sourceInMap(readSourceMap(`${path.basename(file)}.map`, file)) ??
    sourceByTsconfig(file) ??
    sourceInMap(sourceMapOf(file))
  );
}

/** Whether a file whose source is not here shows that it had one. If not, it is taken for plain JavaScript. */
export function looksCompiled(file: string, text: string): boolean {
  if (
    /\b__(esDecorate|decorate|decorateClass|decorateElement)\)?\(|^\/\/# sourceMappingURL=|^export \{\};$/m.test(text)
  )
    return true;
  if (text.includes('Object.defineProperty(exports, "__esModule"')) return true;
  const owner = packageOf(path.dirname(file));
  if (owner === undefined) return false;
  const usesTypeScript = 'typescript' in { ...owner.manifest.dependencies, ...owner.manifest.devDependencies };
  const outDirs = layoutsOver(path.dirname(file)).map(({ outDir }) => outDir);
  if (usesTypeScript) outDirs.push(...['dist', 'build', 'out'].map((name) => path.join(owner.root, name)));
  return outDirs.some((outDir) => isInside(outDir, file));
}

/** Whether a tsconfig has the compiler write into a folder. */
export function isOutputFolder(folder: string): boolean {
  return layoutsOver(path.dirname(folder)).some(({ outDir }) => outDir === folder);
}

/** The typings among the sources of a built folder. The compiler copies none, yet their types have names like any other. */
export function typingsBehind(folder: string): string[] {
  const mirrors = layoutsOver(folder).flatMap(({ outDir, rootDirs }) =>
    isInside(outDir, folder) ? rootDirs.map((rootDir) => path.join(rootDir, path.relative(outDir, folder))) : [],
  );
  return [...new Set(mirrors)].flatMap((mirror) =>
    listFolder(mirror)
      .files.filter(isDeclarationFile)
      .map((name) => path.join(mirror, name)),
  );
}

/** Where a source would lie if the compiler copied it, the likeliest place first. */
export function mirrorsOf(file: string): string[] {
  const mirrors = layoutsOver(path.dirname(file)).flatMap(({ outDir, rootDirs }) =>
    rootDirs.filter((root) => isInside(root, file)).map((root) => path.join(outDir, path.relative(root, file))),
  );
  return [...mirrors.filter((each) => isFolder(path.dirname(each))), ...mirrors.toReversed()];
}

/** A source map, with the paths of its sources made absolute. `url` is as in a `sourceMappingURL` comment of `file`. */
export function readSourceMap(url: string, file: string): SourceMapPayload | undefined {
  const isInline = url.startsWith('data:');
  const mapFile = isInline ? file : path.resolve(path.dirname(file), url);
  const text = isInline ? Buffer.from(url.slice(url.indexOf(',') + 1), 'base64').toString() : readIfPresent(mapFile);
  if (text === undefined) return undefined;
  try {
    const map: SourceMapPayload = JSON.parse(text);
    const absolute = (source: string): string =>
      source.startsWith('file:')
        ? fileURLToPath(source)
        : path.resolve(path.dirname(mapFile), map.sourceRoot ?? '', source);
    return { ...map, sources: map.sources.map(absolute) };
  } catch {
    // A broken map is no map, as it is to Node: the next source of types is tried.
    return undefined;
  }
}

function sourceMapOf(file: string): SourceMapPayload | undefined {
  const url = /^\/\/# sourceMappingURL=(\S+)\s*$(?![^])/m.exec(readIfPresent(file) ?? '')?.[1];
  return url === undefined ? undefined : readSourceMap(url, file);
}

function sourceInMap(map: SourceMapPayload | undefined): Source | undefined {
  const file = map?.sources.length === 1 ? map.sources[0]! : undefined;
  if (file === undefined || isDeclarationFile(file)) return undefined;
  if (isFile(file)) return { file };
  const text = map!.sourcesContent?.[0];
  return typeof text === 'string' && isTypeScript(file) ? { file, text } : undefined;
}

function sourceByTsconfig(file: string): Source | undefined {
  for (const { outDir, rootDirs } of layoutsOver(path.dirname(file))) {
    for (const rootDir of isInside(outDir, file) ? rootDirs : []) {
      const mirrored = path.join(rootDir, path.relative(outDir, file));
      const source = sourceNamed(mirrored) ?? (isFile(mirrored) && mirrored !== file ? mirrored : undefined);
      if (source !== undefined) return { file: source };
    }
  }
  return undefined;
}

function sourceNamed(file: string): string | undefined {
  return [sibling(file, 'ts'), `${stemOf(file)}.tsx`].find(isFile);
}

/** The layouts of every tsconfig in a folder and above it, as far as the package's root. */
const layoutsOver = memoizedUntilForgotten((folder: string): Layout[] => {
  const configs = listFolder(folder).files.filter((name) => /^tsconfig(\..+)?\.json$/.test(name));
  const isTop = path.dirname(folder) === folder || packageOf(folder)?.root === folder;
  return [
    ...configs.flatMap((name) => layoutOf(path.join(folder, name)) ?? []),
    ...(isTop ? [] : layoutsOver(path.dirname(folder))),
  ];
});

/** A tsconfig with all that it extends. The compiler also takes UTF-16, which would be read here as an empty one. */
export function readTsconfig(file: string): Tsconfig.TsConfigJsonResolved {
  const encoding = markedEncoding(readBytes(file)) ?? 'UTF-8';
  if (encoding !== 'UTF-8')
    throw new MalformedFileException({ file, line: 1 }, `It is in ${encoding}. Save it as UTF-8.`);
  return lazyRequire<typeof Tsconfig>('get-tsconfig').parseTsconfig(file);
}

function layoutOf(file: string): Layout | undefined {
  let config: Tsconfig.TsConfigJsonResolved;
  try {
    config = readTsconfig(file);
  } catch (error) {
    if (error instanceof MalformedFileException) consoleLogger.warn(`No sources are found by ${error.message}`);
    // Otherwise it may extend a development dependency that this deployment lacks.
    return undefined;
  }
  const { outDir, rootDir } = config.compilerOptions ?? {};
  if (outDir === undefined) return undefined;
  // Before TypeScript 6, the default root is the deepest folder that holds all the sources.
  const included = [
    ...(config.include ?? []).map((pattern) => pattern.replace(/\/?\*.*$/, '')),
    ...(config.files ?? []).map(path.dirname),
  ];
  const rootDirs = rootDir === undefined ? ['.', ...included, 'src'] : [rootDir];
  const folder = path.dirname(file);
  return { outDir: path.resolve(folder, outDir), rootDirs: rootDirs.map((each) => path.resolve(folder, each)) };
}
