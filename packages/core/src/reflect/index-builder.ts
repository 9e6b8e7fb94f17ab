import { isBuiltin } from 'node:module';
import path from 'node:path';
import { IllegalStateException } from '../support/errors.js';
import { isDeclarationFile, isTypeScript, portablePath } from './modules/files.js';
import { fingerprintedFiles, fingerprintOf } from './modules/fingerprints.js';
import { canonicalSpecifier, packageOf } from './modules/packages.js';
import { isRelative } from './modules/resolver.js';
import type { SourceModule } from './modules/source-module.js';
import {
  exportedNames,
  resolveExport,
  type ResolvedSymbol,
  resolveImport,
  resolveName,
  type Trail,
} from './modules/symbols.js';
import { INDEX_VERSION, type IndexData, type IndexEntry } from './modules/type-index.js';
import { importsIn, packed, unpacked, unpackedDeclaration } from './summary/packing.js';
import { isNamed, type ModuleSummary, type TypeSummary } from './summary/summary-model.js';

export interface IndexOptions {
  /** What the paths in the index are relative to. */
  readonly folder: string;
  /** The folder from which it will be used, if that is another. The sources are named as seen from there. */
  readonly deployedFolder?: string | undefined;
  /** Where a module of the application will lie, or undefined for one that is not this index's to describe. */
  fileOf(module: SourceModule): string | undefined;
  /** Whether a library's types must be copied in, because its typings will not be deployed. */
  embeds(library: SourceModule): boolean;
  /** Whether the files can change after the index is written. In a bundle they cannot. */
  readonly fingerprints: boolean;
}

/** Gathers an application's modules, and as much of its libraries' typings as those mention. */
export class IndexBuilder {
  /** The application's modules, with their keys. */
  readonly modules = new Map<SourceModule, string>();
  /** The libraries' modules, with the ids that are needed of each. */
  private readonly embedded = new Map<SourceModule, Set<string>>();
  private readonly libraries = new Map<string, SourceModule>();
  private readonly pending: { module: SourceModule; part: unknown }[] = [];

  constructor(private readonly options: IndexOptions) {}

  /** Adds a module of the application, and all that it imports. */
  add(first: SourceModule): void {
    const reached = [first];
    for (const module of reached) {
      const file = this.modules.has(module) || module.isLibrary ? undefined : this.options.fileOf(module);
      if (file === undefined) continue;
      if (module.syntaxError) throw new IllegalStateException(module.syntaxError);
      this.modules.set(module, portablePath(this.options.folder, file));
      this.pending.push({ module, part: unpacked(module.summary) });
      for (const name of Object.keys(importsIn(module.summary))) this.addDeclaration(module, name);
      for (const target of importsOf(module).values()) reached.push(target);
    }
  }

  /** Adds the classes and functions that a library exports, since XML can name them without any import. */
  addLibrary(specifier: string, main: SourceModule): void {
    this.libraries.set(canonicalSpecifier(specifier), main);
    for (const name of ['default', ...exportedNames(main), ...namespaceMembers(main)]) {
      this.follow(main, (trail) => {
        const symbol = resolveExport(main, name, trail);
        return symbol?.kind === 'declared' && (symbol.type?.kind === 'class' || symbol.value?.kind === 'function')
          ? symbol
          : undefined;
      });
    }
  }

  /** Adds the library's declaration that a name leads to. */
  addDeclaration(module: SourceModule, id: string): void {
    this.follow(module, (trail) => resolveName(module, id, trail));
  }

  keyOf(module: SourceModule): string | undefined {
    if (!this.embedded.has(module)) return this.modules.get(module);
    const { root, manifest } = packageOf(path.dirname(module.file))!;
    return `node_modules/${manifest.name}@${manifest.version ?? 0}/${portablePath(root, module.file)}`;
  }

  build(): IndexData {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.followNamesIn(next.part, next.module);
    const entries = [...this.modules.keys(), ...this.embedded.keys()].map(
      (module) => [this.keyOf(module)!, this.entryOf(module)] as const,
    );
    const libraries = [...this.libraries].flatMap(([specifier, main]) =>
      this.embedded.has(main) ? [[specifier, this.keyOf(main)!] as const] : [],
    );
    return { version: INDEX_VERSION, modules: sortedTable(entries), libraries: sortedTable(libraries) };
  }

  private entryOf(module: SourceModule): IndexEntry {
    const links: [string, string][] = [];
    for (const [specifier, target] of importsOf(module)) {
      const key = this.keyOf(target) ?? this.keyInAnotherProject(target);
      if (key === undefined) continue;
      if (this.embedded.has(target) && !isRelative(specifier) && !specifier.startsWith('#'))
        this.libraries.set(canonicalSpecifier(specifier), target);
      else links.push([specifier, key]);
    }
    const key = this.keyOf(module)!;
    const needed = this.embedded.get(module);
    if (needed)
      return {
        source: key,
        package: module.packageName!,
        links: sortedTable(links),
        summary: packed(pruned(module.summary, needed)),
      };
    const files = Object.entries(fingerprintedFiles(path.join(this.options.folder, key), module.file));
    return {
      source: portablePath(this.options.deployedFolder ?? this.options.folder, module.file),
      ...(this.options.fingerprints && {
        fingerprints: Object.fromEntries(files.map(([role, file]) => [role, fingerprintOf(file, INDEX_VERSION)])),
      }),
      links: sortedTable(links),
      summary: packed(module.summary),
    };
  }

  private keyInAnotherProject({ isLibrary, runtimeFile }: SourceModule): string | undefined {
    return isLibrary || runtimeFile === undefined ? undefined : portablePath(this.options.folder, runtimeFile);
  }

  /** Walks a piece of a summary for the types that it names. */
  private followNamesIn(part: unknown, module: SourceModule): void {
    if (typeof part !== 'object' || part === null) return;
    const type = part as TypeSummary & object;
    // Members and declarations have names too, but also lines or types.
    if (isNamed(type) && typeof type.name === 'string' && !('line' in type)) {
      const { name, from } = type;
      this.follow(module, (trail) =>
        from ? resolveImport(module, [from, '*'], name.split('.'), trail) : resolveName(module, name, trail),
      );
    }
    if ('typeof' in type && typeof type.typeof === 'string') this.addDeclaration(module, type.typeof);
    for (const child of Object.values(part)) this.followNamesIn(child, module);
  }

  /** Keeps each library module that a lookup passes through, and the declaration at which it ends. */
  private follow(start: SourceModule, lookUp: (trail: Trail) => ResolvedSymbol | undefined): void {
    const trail: Trail = new Map();
    const symbol = lookUp(trail);
    if (symbol?.kind !== 'declared') return;
    for (const module of [start, ...trail.keys(), symbol.module]) this.embed(module);
    const needed = this.embedded.get(symbol.module);
    if (needed === undefined || needed.has(symbol.id)) return;
    needed.add(symbol.id);
    this.pending.push({ module: symbol.module, part: [symbol.type && unpackedDeclaration(symbol.type), symbol.value] });
  }

  private embed(module: SourceModule): void {
    if (this.embedded.has(module) || !isTypeScript(module.file) || !this.options.embeds(module)) return;
    // A package of the same workspace is linked, not installed, and so is not known as a library by its path.
    if (!module.isLibrary && this.options.fileOf(module) !== undefined) return;
    this.embedded.set(module, new Set());
    // A lookup jumps over the barrels between a module and what it re-exports.
    for (const specifier of module.summary.stars) {
      const target = isBuiltin(specifier) ? undefined : module.import(specifier);
      if (target?.summary.stars.length) this.embed(target);
    }
  }
}

/** The modules that a module imports or re-exports, by specifier. */
function importsOf(module: SourceModule): Map<string, SourceModule> {
  const { exports, stars } = module.summary;
  const linked = [...Object.values(importsIn(module.summary)), ...Object.values(exports)].flatMap((each) =>
    typeof each === 'string' ? [] : [each[0]],
  );
  const inline = [...JSON.stringify(unpacked(module.summary)).matchAll(/"from":("[^"]*")/g)].map((match): string =>
    JSON.parse(match[1]!),
  );
  const specifiers = [...new Set([...linked, ...stars, ...inline])].filter((specifier) => !isBuiltin(specifier));
  return new Map(
    specifiers.flatMap((specifier) => (module.import(specifier) ? [[specifier, module.import(specifier)!]] : [])),
  );
}

/** What typings in the form `export = Library` declare inside `namespace Library`. */
function namespaceMembers({ summary, file }: SourceModule): string[] {
  const prefix = `${String(summary.exports['='])}.`;
  const ids = isDeclarationFile(file) ? Object.keys({ ...summary.types, ...summary.values }) : [];
  return ids.filter((id) => id.startsWith(prefix)).map((id) => id.slice(prefix.length));
}

function pruned(summary: ModuleSummary, needed: ReadonlySet<string>): ModuleSummary {
  const types = Object.entries(summary.types).filter(([id]) => needed.has(id));
  const values = Object.entries(summary.values).filter(
    ([id, { kind }]) => needed.has(id) || kind === 'alias' || kind === 'annotation',
  );
  return { ...summary, types: Object.fromEntries(types), values: Object.fromEntries(values) };
}

/** The same input gives the same bytes. */
function sortedTable<T>(entries: readonly (readonly [string, T])[]): Record<string, T> {
  return Object.fromEntries(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));
}
