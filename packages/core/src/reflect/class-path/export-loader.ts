import { isBuiltin } from 'node:module';
import path from 'node:path';
import { annotationsOf } from '../annotations.js';
import { isAnnotation, scriptOfAnnotation } from '../create-annotation.js';
import type { Declaration, Place } from '../declarations/declaration.js';
import { declarations } from '../declarations/registry.js';
import { currentBundle } from '../modules/bundle.js';
import { isDeclarationFile, portablePath } from '../modules/files.js';
import type { FileExport } from '../modules/folder-exports.js';
import { type Exports, importModule, loadedModule, requireModule } from '../modules/module-loader.js';
import { isVernalFile, packageOf, vernalMainFile } from '../modules/packages.js';
import { moduleAt, type SourceModule } from '../modules/source-module.js';
import { exportNameOf, resolveExport } from '../modules/symbols.js';
import { fileOfScript } from '../runtime/call-site.js';
import { lazyRequire } from '../runtime/lazy-require.js';
import { liveValue } from '../runtime/live-values.js';
import { entryOf } from '../summary/summary-model.js';
import type { Class } from '../type-model.js';

/** An export's value, if it can be had without evaluating anything. */
export function loadedExport({ file, exportName }: FileExport): unknown {
  const exports = loadedModule(file) ?? (isBuiltin(file) ? lazyRequire<Exports>(file) : undefined);
  if (exports !== undefined) return pick(exports, exportName);
  return currentBundle()?.index.has(file) ? bundledExport(file, exportName) : liveExport(file, exportName);
}

export async function importExport(found: FileExport): Promise<unknown> {
  return loadedExport(found) ?? (hasCode(found) ? pick(await importModule(found.file), found.exportName) : undefined);
}

export function requireExport(found: FileExport): unknown {
  return loadedExport(found) ?? (hasCode(found) ? pick(requireModule(found.file), found.exportName) : undefined);
}

/** The export through which a declaration's value can be imported, if its module exports it. */
export function exportAt({ module, id }: Place): FileExport | undefined {
  const exportName = exportNameOf(module, id);
  return exportName === undefined
    ? undefined
    : { file: codeOf(module), exportName: exportName.replace(/^=/, 'default') };
}

function codeOf(module: SourceModule): string {
  const file = module.runtimeFile ?? module.file;
  if (!module.isLibrary) return file;
  const bundle = currentBundle();
  const bundled = bundle?.packages.find(({ name }) => name === module.packageName);
  if (bundled !== undefined) return bundle!.index.fileOf(bundled.main);
  return (isVernalFile(file) ? vernalMainFile(packageOf(path.dirname(file))!) : undefined) ?? file;
}

function hasCode({ file }: FileExport): boolean {
  return !isBuiltin(file) && !isDeclarationFile(file);
}

/** The empty name is the module itself. A CommonJS module's exports may stand under `default`, or be it. */
function pick(exports: Exports, exportName: string): unknown {
  if (exportName === '') return exports;
  if (!exportName.includes('.')) return own(exports, exportName) ?? own(own(exports, 'default'), exportName);
  const [head = '', ...rest] = exportName.split('.');
  return head === '' ? exports : rest.reduce(own, pick(exports, head));
}

function own(holder: unknown, name: string): unknown {
  return Object.hasOwn(Object(holder), name) ? (holder as Exports)[name] : undefined;
}

/** In a bundle, each class and annotation tells of itself as its module is evaluated. */
function bundledExport(file: string, exportName: string): unknown {
  const { index, values } = currentBundle()!;
  const symbol = resolveExport(moduleAt(file), exportName);
  const { module, id } = symbol?.kind === 'declared' ? symbol : { module: moduleAt(file), id: exportName };
  return values.get(`${portablePath(index.folder, module.runtimeFile ?? module.file)}#${id}`);
}

/** A decorated class or an annotation has told of itself already. */
function liveExport(file: string, exportName: string): unknown {
  const value = liveValue(file, exportName);
  if (value === undefined) return undefined;
  if (isAnnotation(value)) return fileOfScript(scriptOfAnnotation(value)!) === file ? value : undefined;
  const { place } = declarations.ofClass(value as Class) as Declaration;
  const module = moduleAt(file);
  if (place?.module !== module || place.id !== (entryOf(module.summary.exports, exportName) ?? exportName))
    return undefined;
  // A decorator that is not an annotation may have replaced the class, and only the export would show it.
  const written = annotationsOf(value as Class).filter((use) => !use.composedBy);
  return module.decoratorsOf(place.id).length <= written.length ? value : undefined;
}
