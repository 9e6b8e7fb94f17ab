import { SourceMap } from 'node:module';
import path from 'node:path';
import { recordsOf } from '../annotation-store.js';
import { declaredInterfaces } from '../declared-interfaces.js';
import { currentBundle } from '../modules/bundle.js';
import { isFile, isInNodeModules, isTypeScript, memoized, portablePath } from '../modules/files.js';
import { exporterOf } from '../modules/module-loader.js';
import { corePackage, isVernalFile } from '../modules/packages.js';
import { readSourceMap } from '../modules/source-finder.js';
import { isLibraryFile, moduleAt, SourceModule, typesOfPackage } from '../modules/source-module.js';
import { fileOfScript } from '../runtime/call-site.js';
import { runtimeNameOf } from '../runtime/classes.js';
import { type FunctionPosition, positionOf } from '../runtime/function-position.js';
import { ownFile } from '../runtime/lazy-require.js';
import { isReplaced, liveValue } from '../runtime/live-values.js';
import type { Class } from '../type-model.js';
import { classesOf, type ClassPlace, exportedClass } from './class-place.js';
import { inLibrary } from './library-classes.js';

export const PLACE_MARK = Symbol.for('vernal.place');
const COMPILER_HELPERS = /[\\/](tslib|reflect-metadata|@swc[\\/]helpers|@babel[\\/]runtime|@oxc-project[\\/+]runtime)/;

/** Finds where a class is declared, by the cheapest way that tells. Undefined for native and generated code. */
export function locateClass(c: Class): ClassPlace | undefined {
  return byMark(c) ?? byBundler(c) ?? byLoader(c) ?? byCallSite(c) ?? byPosition(c);
}

/** The class that last told of itself under a name as a module ran. It may be a namesake of the one at `id`. */
export function liveClassAt({ module, id }: { module: SourceModule; id: string }, name: string): Class | undefined {
  const file = module.runtimeFile ?? module.file;
  const bundle = currentBundle();
  const value = bundle ? bundle.values.get(`${portablePath(bundle.index.folder, file)}#${id}`) : liveValue(file, name);
  return typeof value === 'function' && value.prototype ? (value as Class) : undefined;
}

/** Vernal's packages are shipped as one file each, in which scripts/bundle.mjs has marked the classes. */
function byMark(c: Class): ClassPlace | undefined {
  if (!Object.hasOwn(c, PLACE_MARK)) return undefined;
  const [packageName, file, id] = Reflect.get(c, PLACE_MARK) as [string, string, string];
  const main = typesOfPackage(packageName, ownFile());
  return main && { kind: 'declared', module: moduleAt(path.join(path.dirname(main.file), file)), id };
}

function byBundler(c: Class): ClassPlace | undefined {
  const bundle = currentBundle();
  const place = bundle?.places.get(c);
  return place && { kind: 'declared', module: moduleAt(bundle!.index.fileOf(place[0])), id: place[1] };
}

function byLoader(c: Class): ClassPlace | undefined {
  const exporter = exporterOf(c);
  if (exporter === undefined) return undefined;
  const { file, exportName } = exporter;
  if (!isLibraryFile(file)) return exportedClass(moduleAt(file), exportName);
  return isVernalFile(file) ? undefined : inLibrary(c, file, exportName);
}

function byCallSite(c: Class): ClassPlace | undefined {
  const declaring = declaredInterfaces.get(c)?.script;
  const scripts = [...recordsOf(c).flatMap((record) => record.scripts), ...(declaring ? [declaring] : [])];
  // The nearest may be a user's wrapper around an annotation.
  for (const file of scripts
    .filter((script) => !COMPILER_HELPERS.test(script))
    .slice(0, 2)
    .map(fileOfScript)) {
    if (!path.isAbsolute(file)) continue;
    // Vernal's decorator that replaces a class is such a wrapper too.
    if (isVernalFile(file) && isReplaced(c)) continue;
    if (isVernalFile(file)) return inVernal(c, file);
    if (isInNodeModules(file) || currentBundle()) return undefined;
    const namesakes = classesOf(moduleAt(file)).byName.get(runtimeNameOf(c)) ?? [];
    if (namesakes.length > 0)
      return namesakes.length === 1 ? { kind: 'declared', module: moduleAt(file), id: namesakes[0]! } : undefined;
  }
  return undefined;
}

function byPosition(c: Class): ClassPlace | undefined {
  if (currentBundle() && !corePackage()) return undefined;
  const position = positionOf(c);
  const file = position && fileOfScript(position.script);
  if (position === undefined || file === undefined || !isFile(file)) return undefined;
  if (isVernalFile(file)) return inVernal(c, file);
  if (isInNodeModules(file)) return inLibrary(c, file, undefined) ?? { kind: 'unlisted', module: moduleAt(file) };
  if (currentBundle()) return undefined;
  const module = moduleAt(file);
  const original = originalOf(position, file);
  const line = original?.line ?? (module.file === file ? position.line + 1 : undefined);
  // Where a map leads out of a bundle, the module is one of its sources.
  const owner =
    original && module.file === file && isFile(original.file) && corePackage() ? moduleAt(original.file) : module;
  const id = classAt(
    owner,
    runtimeNameOf(c),
    line,
    isTypeScript(file) || owner.file === file ? undefined : () => ordinalIn(file, runtimeNameOf(c), position.line + 1),
  );
  return id === undefined ? { kind: 'unlisted', module } : { kind: 'declared', module: owner, id };
}

/** Vernal's classes stand at the top of their modules. In a joined file, one without a mark is made at run time. */
function inVernal(c: Class, file: string): ClassPlace {
  if (path.basename(path.dirname(file)) === 'bundle') return { kind: 'generated' };
  return { kind: 'declared', module: moduleAt(file), id: runtimeNameOf(c) };
}

/** The class at a line of the source. Without a line, namesakes are told apart by their order in the built file. */
function classAt(
  module: SourceModule,
  name: string,
  line: number | undefined,
  ordinal: (() => number) | undefined,
): string | undefined {
  const { all, byName } = classesOf(module);
  const namesakes = byName.get(name) ?? [];
  if (line === undefined) return namesakes[namesakes.length > 1 ? (ordinal?.() ?? -1) : 0];
  const spans = (id: string): boolean => all.get(id)!.line <= line && line <= all.get(id)!.endLine!;
  // A compiler may rename a class, as `_Shop` or `Shop2`, or give an anonymous one a name.
  const isRenamed = (id: string): boolean => name.includes(all.get(id)!.name) || id === 'default' || id === '=';
  return (
    namesakes.findLast(spans) ??
    [...all.keys()].findLast((id) => spans(id) && isRenamed(id)) ??
    (namesakes.length === 1 ? namesakes[0] : undefined)
  );
}

function ordinalIn(builtFile: string, name: string, line: number): number {
  const { all, byName } = classesOf(builtModule(builtFile));
  return (byName.get(name) ?? []).findLastIndex((id) => all.get(id)!.line <= line && line <= all.get(id)!.endLine!);
}

const builtModule = memoized((file: string) => new SourceModule(file));

const sourceMaps = new Map<string, SourceMap | undefined>();

function originalOf(
  { line, column, sourceMapUrl }: FunctionPosition,
  file: string,
): { file: string; line: number } | undefined {
  if (!sourceMaps.has(file)) {
    const payload = sourceMapUrl === undefined ? undefined : readSourceMap(sourceMapUrl, file);
    sourceMaps.set(file, payload && new SourceMap(payload));
  }
  const entry = sourceMaps.get(file)?.findEntry(line, column);
  return entry && 'originalSource' in entry && entry.originalSource
    ? { file: entry.originalSource, line: entry.originalLine + 1 }
    : undefined;
}
