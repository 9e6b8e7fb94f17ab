import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from '../../support/decode-text.js';
import { consoleLogger } from '../../support/logger.js';
import type { ModuleSummary } from '../summary/summary-model.js';
import { isFile, memoized, memoizedUntilForgotten } from './files.js';
import { fingerprintedFiles, fingerprintOf, type Fingerprints } from './fingerprints.js';
import { packageOf } from './packages.js';

export const INDEX_FILE = 'vernal-index.json';
export const INDEX_VERSION = 2;
const READABLE_VERSIONS = [1, INDEX_VERSION];

/** The index as it is stored. All paths are relative to its folder, with forward slashes. */
export interface IndexData {
  readonly version: number;
  /** By the path of the built file. */
  readonly modules: Record<string, IndexEntry>;
  /** The module that holds a library's types, by the specifier that the application imports it with. */
  readonly libraries?: Record<string, string>;
}

export interface IndexEntry {
  readonly source: string;
  /** Set for a library's module. */
  readonly package?: string;
  /** Of the files as they were when the index was written. */
  readonly fingerprints?: Fingerprints;
  /** The modules that its specifiers lead to, where a relative path does not say. */
  readonly links?: Record<string, string>;
  readonly summary: ModuleSummary;
}

const libraries = new Map<string, { readonly index: TypeIndex; readonly file: string }>();

/** A library's typings as an index has copied them. A library's own class is asked about from no module, so any index serves. */
export function embeddedLibrary(specifier: string): { readonly index: TypeIndex; readonly file: string } | undefined {
  if (process.argv[1] !== undefined) indexOver(path.dirname(process.argv[1]));
  return libraries.get(specifier);
}

/** The summaries of an application's modules, made at build time. */
export class TypeIndex {
  private readonly entries = new Map<string, IndexEntry>();
  private readonly folders = new Map<string, { files: string[]; folders: Set<string> }>();
  /** Normalizing each of thousands of paths takes longer than parsing the index, so it is done once for a folder. */
  private readonly prefixOf = memoized((folderKey: string) => path.join(this.folder, folderKey, path.sep));
  private readonly version: number;
  private hasWarned = false;

  constructor(
    readonly folder: string,
    data: IndexData,
    /** Why none of it can be used, if so. */
    readonly defect?: string,
  ) {
    this.version = data.version;
    for (const [key, entry] of Object.entries(data.modules)) this.entries.set(this.fileOf(key), entry);
    if (defect !== undefined) this.warn(defect);
    for (const [specifier, key] of Object.entries(data.libraries ?? {}))
      if (!libraries.has(specifier)) libraries.set(specifier, { index: this, file: this.fileOf(key) });
  }

  fileOf(key: string): string {
    const nameStart = key.lastIndexOf('/') + 1;
    return this.prefixOf(key.slice(0, nameStart)) + key.slice(nameStart);
  }

  has(file: string): boolean {
    return this.entries.has(file);
  }

  /** The entry of a built file, unless a file that it was made from has changed since. */
  freshEntry(file: string): IndexEntry | undefined {
    const entry = this.entries.get(file);
    if (entry?.fingerprints === undefined) return entry;
    const source = this.fileOf(entry.source);
    const sourcePrint = fingerprintOf(source, this.version);
    // The entry was made from the source alone. The other files matter where that has not been deployed.
    if (sourcePrint !== undefined && sourcePrint === entry.fingerprints.source) return entry;
    const files = fingerprintedFiles(file, source);
    for (const [role, recorded] of Object.entries(entry.fingerprints)) {
      const changed = files[role as keyof Fingerprints];
      const actual = role === 'source' ? sourcePrint : fingerprintOf(changed, this.version);
      // A deployment may leave out any of them.
      if ((actual ?? recorded) === recorded) continue;
      this.warn(`is stale: ${path.relative(process.cwd(), changed)} has changed since it was written`);
      return undefined;
    }
    return entry;
  }

  /** The application's modules and folders inside a folder, which need not exist on disk. */
  list(folder: string): { files: readonly string[]; folders: Iterable<string> } {
    if (this.folders.size === 0)
      for (const [file, entry] of this.entries)
        if (!entry.package) this.listing(path.dirname(file)).files.push(path.basename(file));
    return this.folders.get(folder) ?? { files: [], folders: [] };
  }

  private listing(folder: string): { files: string[]; folders: Set<string> } {
    if (!this.folders.has(folder)) {
      this.folders.set(folder, { files: [], folders: new Set() });
      if (path.dirname(folder) !== folder) this.listing(path.dirname(folder)).folders.add(path.basename(folder));
    }
    return this.folders.get(folder)!;
  }

  private warn(problem: string): void {
    if (!this.hasWarned)
      consoleLogger.warn(
        `The type index ${path.join(this.folder, INDEX_FILE)} ${problem}. Run 'vernal index' after each build.`,
      );
    this.hasWarned = true;
  }
}

/** The index in a folder or above it, within its package. */
export const indexOver = memoizedUntilForgotten((folder: string): TypeIndex | undefined => {
  if (isFile(path.join(folder, INDEX_FILE))) return openIndex(folder);
  const isTop = path.dirname(folder) === folder || packageOf(folder)?.root === folder;
  return isTop ? undefined : indexOver(path.dirname(folder));
});

function openIndex(folder: string): TypeIndex {
  const file = path.join(folder, INDEX_FILE);
  const bytes = fs.readFileSync(file);
  const unusable = (defect: string): TypeIndex =>
    new TypeIndex(folder, { version: INDEX_VERSION, modules: {} }, defect);
  try {
    const data: IndexData = JSON.parse(decodeText(bytes, { file, maxBytes: Infinity }));
    if (READABLE_VERSIONS.includes(data.version)) return new TypeIndex(folder, data);
    return unusable(
      `has format version ${JSON.stringify(data.version)}, and this Vernal reads versions ${READABLE_VERSIONS.join(' and ')}`,
    );
  } catch {
    return unusable('is damaged');
  }
}
