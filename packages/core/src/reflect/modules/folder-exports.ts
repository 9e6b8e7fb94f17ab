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
  private byFileName: Map<string, string[]> | undefined;
  private byExport: Map<string, FileExport[]> | undefined;

  constructor(readonly path: string) {
    const { files, folders } = contentsOf(path);
    this.files = files;
    this.subfolders = folders;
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
    for (const file of this.filesNamedAfter(name)) {
      const exportName = exportsOf(moduleAt(file)).get(name);
      if (exportName !== undefined) return [{ file, exportName }];
    }
    const all = this.exports().get(name) ?? [];
    if (all.length < 2) return all;
    const distinct = new Map(all.map((each) => [identityOf(symbolOf(each)) ?? each, each]));
    const declared = [...distinct.values()].filter((each) => !isTestFile(each.file));
    return declared.length > 0 ? declared : [...distinct.values()];
  }

  exports(): ReadonlyMap<string, FileExport[]> {
    if (this.byExport === undefined) {
      this.byExport = new Map();
      const isListed = currentBundle() !== undefined || indexOver(this.path) !== undefined;
      for (const file of isListed ? this.files : [...this.files, ...typingsBehind(this.path)])
        for (const [name, exportName] of exportsOf(moduleAt(file))) appendTo(this.byExport, name, { file, exportName });
    }
    return this.byExport;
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

const exportTables = new WeakMap<SourceModule, Map<string, string>>();

/** A module's exports by the names that the class path knows: a default export goes by its declared name. */
function exportsOf(module: SourceModule): Map<string, string> {
  let table = exportTables.get(module);
  if (table !== undefined) return table;
  table = new Map();
  for (const name of exportedNames(module)) table.set(name, name);
  if (table.delete('default') || table.delete('=')) {
    const symbol = resolveExport(module, 'default');
    const name = symbol?.kind === 'declared' ? (symbol.type?.name ?? symbol.id) : undefined;
    if (name !== undefined && !table.has(name)) table.set(name, 'default');
  }
  exportTables.set(module, table);
  return table;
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
  return {
    files: [...best.values()].sort().map((name) => path.join(folder, name)),
    folders: [...new Set([...onDisk.folders, ...(indexed?.folders ?? [])])].sort(),
  };
}

function simplified(name: string): string {
  return name.toLowerCase().replaceAll(/[-_.]/g, '');
}
