import { createRequire, SourceMap } from 'node:module';
import path from 'node:path';
import { recordsOf } from '../annotation-store.js';
import { declaredInterfaces } from '../declared-interfaces.js';
import { currentBundle } from '../modules/bundle.js';
import { isFile, isInNodeModules, isTypeScript, memoized, portablePath, stemOf } from '../modules/files.js';
import { exporterOf } from '../modules/module-loader.js';
import { corePackage, isVernalFile, packageOf } from '../modules/packages.js';
import { resolveCode } from '../modules/resolver.js';
import { readSourceMap } from '../modules/source-finder.js';
import { moduleAt, SourceModule, typesOfPackage } from '../modules/source-module.js';
import { resolveExport } from '../modules/symbols.js';
import { fileOfScript } from '../runtime/call-site.js';
import { runtimeNameOf } from '../runtime/classes.js';
import { type FunctionPosition, positionOf } from '../runtime/function-position.js';
import { isReplaced, liveValue } from '../runtime/live-values.js';
import type { DeclarationSummary } from '../summary/summary-model.js';
import type { Class } from '../type-model.js';

export type ClassPlace =
  | { readonly kind: 'declared'; readonly module: SourceModule; readonly id: string }
  /** An export of a package that has no types. */
  | { readonly kind: 'untyped'; readonly packageName: string; readonly exportName: string }
  /** Somewhere in a module, whose summary does not list it. */
  | { readonly kind: 'unlisted'; readonly module: SourceModule };

const COMPILER_HELPERS = /[\\/](tslib|reflect-metadata|@swc[\\/]helpers|@babel[\\/]runtime|@oxc-project[\\/+]runtime)/;

/** Finds where a class is declared, by the cheapest way that tells. Undefined for native and generated code. */
export function locateClass(c: Class): ClassPlace | undefined {
  return byBundler(c) ?? byLoader(c) ?? byCallSite(c) ?? byPosition(c);
}

/** The class that last told of itself under a name as a module ran. It may be a namesake of the one at `id`. */
export function liveClassAt({ module, id }: { module: SourceModule; id: string }, name: string): Class | undefined {
  const file = module.runtimeFile ?? module.file;
  const bundle = currentBundle();
  const value = bundle ? bundle.values.get(`${portablePath(bundle.index.folder, file)}#${id}`) : liveValue(file, name);
  return typeof value === 'function' && value.prototype ? (value as Class) : undefined;
}

function byBundler(c: Class): ClassPlace | undefined {
  const bundle = currentBundle();
  const [key, id] = bundle?.places.get(c) ?? [];
  return key === undefined ? undefined : { kind: 'declared', module: moduleAt(bundle!.index.fileOf(key)), id: id! };
}

function byLoader(c: Class): ClassPlace | undefined {
  const exporter = exporterOf(c);
  if (exporter === undefined || isVernalFile(exporter.file)) return undefined;
  if (isInNodeModules(exporter.file)) return inLibrary(c, exporter.file, exporter.exportName);
  return exportedClass(moduleAt(exporter.file), exporter.exportName);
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

/** Vernal's classes stand at the top of their modules, so nothing needs to be read to know their ids. */
function inVernal(c: Class, file: string): ClassPlace {
  return { kind: 'declared', module: moduleAt(file), id: runtimeNameOf(c) };
}

/** A library's typings need not lie beside its code, so the class is sought among the package's exports first. */
function inLibrary(c: Class, file: string, knownExport: string | undefined): ClassPlace | undefined {
  const packageName = packageOf(path.dirname(file))?.manifest.name;
  if (packageName === undefined) return undefined;
  const exportName = knownExport ?? commonJsExportOf(c, packageName, file) ?? runtimeNameOf(c);
  const main = typesOfPackage(packageName, file);
  const beside = moduleAt(file);
  const [fromMain, fromBeside] = [main, beside].map((module) =>
    module && isTypeScript(module.file)
      ? (exportedClass(module, exportName) ?? classNamed(module, runtimeNameOf(c)))
      : undefined,
  );
  const nameOfFile = (place: { module: SourceModule }): string => stemOf(path.basename(place.module.file));
  // Two builds of one module have one file name; under another name it is another class.
  const place =
    fromMain && fromBeside && nameOfFile(fromMain) !== nameOfFile(fromBeside) ? fromBeside : (fromMain ?? fromBeside);
  return place ?? (main && isTypeScript(main.file) ? undefined : { kind: 'untyped', packageName, exportName });
}

/** The name that a class is exported under, which may not be its own. Only looks at what is loaded already. */
function commonJsExportOf(c: Class, packageName: string, file: string): string | undefined {
  const exported: unknown = createRequire(file).cache[resolveCode(packageName, file, 'require') ?? '']?.exports;
  if (exported === c) return 'default';
  return Object.entries(Object.getOwnPropertyDescriptors(exported ?? {})).find(([, { value }]) => value === c)?.[0];
}

type DeclaredPlace = Extract<ClassPlace, { kind: 'declared' }>;

function exportedClass(module: SourceModule, exportName: string): DeclaredPlace | undefined {
  const symbol = resolveExport(module, exportName);
  return symbol?.kind === 'declared' && symbol.type?.kind === 'class' ? symbol : undefined;
}

function classNamed(module: SourceModule, name: string): DeclaredPlace | undefined {
  const ids = classesOf(module).byName.get(name);
  return ids?.length === 1 ? { kind: 'declared', module, id: ids[0]! } : undefined;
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

const classesOf = memoized((module: SourceModule) => {
  const all = new Map<string, DeclarationSummary>();
  const byName = new Map<string, string[]>();
  for (const [id, summary] of Object.entries(module.summary.types)) {
    if (summary.kind !== 'class') continue;
    all.set(id, summary);
    if (!byName.has(summary.name)) byName.set(summary.name, []);
    byName.get(summary.name)!.push(id);
  }
  return { all, byName };
});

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
