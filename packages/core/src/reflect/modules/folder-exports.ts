import path from 'node:path';
import { appendTo } from '../../support/short-lists.js';
import { currentBundle } from './bundle.js';
import { isDeclarationFile, isModuleFile, isTypeScript, listFolder, stemOf } from './files.js';
import { runsTypeScript } from './module-loader.js';
import { typingsBehind } from './source-finder.js';
import { moduleAt, type SourceModule } from './source-module.js';
import { exportedNames, resolveExport, type ResolvedSymbol } from './symbols.js';
import { indexOver } from './type-index.js';

/** One export of one file. */
export interface FileExport {
  readonly file: string;
  readonly exportName: string;
}

/** The modules of one folder, which is what a Java package is here. */
export class Folder {
  /** One file for each module: the one to import. */
  readonly files: readonly string[];
  readonly subfolders: readonly string[];
  /** Whether an index lists what its modules export. */
  readonly isIndexed: boolean;
  private byFileName: Map<string, string[]> | undefined;
  private byExport: Map<string, FileExport[]> | undefined;

  constructor(readonly path: string) {
    const { files, folders } = contentsOf(path);
    this.files = files;
    this.subfolders = folders;
    this.isIndexed = currentBundle() !== undefined || indexOver(path) !== undefined;
  }

  /** The files named after a class, as `OrderService.js`, `order-service.js` and `order.service.js` are. */
  filesNamedAfter(name: string): readonly string[] {
    if (this.byFileName === undefined) {
      this.byFileName = new Map();
      for (const file of this.files) appendTo(this.byFileName, simplified(stemOf(path.basename(file))), file);
    }
    return this.byFileName.get(simplified(name)) ?? [];
  }

  /** The distinct things exported under a name. Reads the whole folder, unless a file named after it has it. */
  find(name: string): FileExport[] {
    const named = this.filesNamedAfter(name);
    const found = named.length === 0 ? undefined : firstExport(named, name);
    const all = found ? [found] : (this.exports().get(name) ?? []);
    return all.length < 2 ? all : distinctAmong(all);
  }

  exports(): ReadonlyMap<string, FileExport[]> {
    return (this.byExport ??= this.readExports());
  }

  private readExports(): Map<string, FileExport[]> {
    const table = new Map<string, FileExport[]>();
    for (const file of this.isIndexed ? this.files : [...this.files, ...typingsBehind(this.path)])
      forEachExport(moduleAt(file), (name, exportName) => appendTo(table, name, { file, exportName }));
    return table;
  }
}

export function symbolOf({ file, exportName }: FileExport): ResolvedSymbol | undefined {
  return resolveExport(moduleAt(file), exportName);
}

export function isTestFile(file: string): boolean {
  return /[.-](test|spec|e2e-spec)$/.test(stemOf(file));
}

export function isTestFolder(name: string): boolean {
  return ['test', 'tests', '__tests__', '__mocks__'].includes(name);
}

/** Whether a folder of this name can hold the application's own modules. */
export function isPackageFolder(name: string): boolean {
  return name !== 'node_modules' && !name.startsWith('.');
}

/** Goes through a module's exports by the names that the class path knows: a default export goes by its declared name. */
function forEachExport(module: SourceModule, visit: (name: string, exportName: string) => void): void {
  const names = new Set(exportedNames(module));
  const hasDefault = names.delete('default') || names.delete('=');
  names.forEach(visit);
  const symbol = hasDefault ? resolveExport(module, 'default') : undefined;
  const name = symbol?.kind === 'declared' ? (symbol.type?.name ?? symbol.id) : undefined;
  if (name !== undefined && !names.has(name)) visit(name, 'default');
}

function firstExport(files: readonly string[], wanted: string): FileExport | undefined {
  let found: FileExport | undefined;
  for (const file of files) {
    forEachExport(moduleAt(file), (name, exportName) => {
      if (name === wanted) found = { file, exportName };
    });
    if (found) break;
  }
  return found;
}

/** One export for each declaration, and a test's only if there is no other. */
function distinctAmong(exports: readonly FileExport[]): FileExport[] {
  const distinct = [...new Map(exports.map((each) => [identityOf(symbolOf(each)) ?? each, each])).values()];
  const declared = distinct.filter((each) => !isTestFile(each.file));
  return declared.length > 0 ? declared : distinct;
}

function identityOf(symbol: ResolvedSymbol | undefined): object | undefined {
  return symbol?.kind === 'declared' ? (symbol.type ?? symbol.value) : undefined;
}

function contentsOf(folder: string): { files: string[]; folders: string[] } {
  const bundle = currentBundle();
  const onDisk = bundle ? { files: [], folders: [] } : listFolder(folder);
  // Modules of types alone may have no built file. Any other that is gone has been removed since.
  const indexed = (bundle?.index ?? indexOver(folder))?.list(folder);
  const unbuilt = (indexed?.files ?? []).filter((name) => bundle ?? isDeclarationFile(name));
  const best = new Map<string, string>();
  const rank = (name: string): number =>
    isDeclarationFile(name) ? 0 : isTypeScript(name) === runsTypeScript() ? 2 : 1;
  for (const name of [...onDisk.files, ...unbuilt].filter(isModuleFile)) {
    const key = stemOf(name) + (/\.([cm])[jt]s$/.exec(name)?.[1] ?? '');
    if (!best.has(key) || rank(name) > rank(best.get(key)!)) best.set(key, name);
  }
  const prefix = path.join(folder, path.sep);
  return {
    files: [...best.values()].sort().map((name) => prefix + name),
    folders: [...new Set([...onDisk.folders, ...(indexed?.folders ?? [])])].sort(),
  };
}

const SEPARATORS = /[-_.]/g;

function simplified(name: string): string {
  return name.toLowerCase().replace(SEPARATORS, '');
}
