import { isBuiltin } from 'node:module';
import path from 'node:path';
import { didYouMean } from '../../support/suggestion.js';
import { currentBundle } from '../modules/bundle.js';
import { isFile, isTypeScript, memoized, readIfPresent } from '../modules/files.js';
import { type FileExport, Folder, isPackageFolder } from '../modules/folder-exports.js';
import { runsTypeScript } from '../modules/module-loader.js';
import { canonicalSpecifier, corePackage, findPackage, isEsModule } from '../modules/packages.js';
import { isRelative, resolveCode, resolveRelative } from '../modules/resolver.js';
import { moduleAt, type SourceModule, typesOfPackage } from '../modules/source-module.js';
import { exportedNames } from '../modules/symbols.js';
import { type AnnouncedPackage, applicationPackages, exportForJavaName, vernalPackages } from './announced-packages.js';
import { ClassNotFoundException } from './errors.js';

/** Where a name leads. For one of Node's own modules, `file` is its specifier. */
export interface NamedExport extends FileExport {
  /** The package that it was named by, whose typings may lie elsewhere. */
  readonly specifier?: string;
}

/** The most folders that are searched for a class that stands elsewhere than its name says. */
const MOST_FOLDERS_SEARCHED = 200;

/** Turns class-path names into exports of files. Imports nothing. */
export class ExportFinder {
  /** The exports that a name may mean, best first. Only announced Java packages give several. */
  readonly candidates = memoized((name: string) => this.search(name));
  readonly folderAt = memoized((folder: string) => new Folder(folder));
  /** The folders of a package, by its name and a dot. */
  private readonly foldersOf = memoized((prefix: string) =>
    this.roots.flatMap((root) => this.foldersBelow(this.folderAt(root), prefix.split('.').slice(0, -1))),
  );
  private readonly packages = memoized((own: boolean) =>
    own ? vernalPackages() : applicationPackages([...this.roots, ...this.callerFolders]),
  );

  constructor(
    readonly roots: readonly string[],
    /** Further places from which packages are resolved, for a class path outside the application. */
    readonly callerFolders: readonly string[],
  ) {}

  private search(name: string): NamedExport[] {
    if (name.includes('#') || isRelative(name)) return this.inModule(name);
    const found = this.inFolders(name);
    if (found !== undefined) return [found];
    return [...(name.includes('.') ? this.announcedPackages() : [])].flatMap(
      ({ name: specifier, announcement, main }) => {
        const exportName = exportForJavaName(announcement, name);
        const file = exportName && main();
        return exportName && file ? [{ file, exportName, specifier }] : [];
      },
    );
  }

  vernalPackages(): readonly AnnouncedPackage[] {
    return this.packages(true);
  }

  /** Vernal's own first, so that the application's manifests are read only for what those do not offer. */
  *announcedPackages(): Iterable<AnnouncedPackage> {
    yield* this.packages(true);
    const own = new Set(this.packages(true).map(({ name }) => name));
    yield* this.packages(false).filter(({ name }) => !own.has(name));
  }

  /** A bundle holds only the announcements that the application needs, so there every library counts. */
  isInstalled(library: string): boolean {
    const folders = [...this.roots, ...this.callerFolders];
    return currentBundle() !== undefined || folders.some((folder) => findPackage(library, folder));
  }

  /** The module that declares an export's types. */
  typesOf({ file, specifier }: NamedExport): SourceModule | undefined {
    if (specifier === undefined) return moduleAt(file);
    if (isBuiltin(specifier)) return undefined;
    return (
      this.fromEachFolder((importer) => typesOfPackage(specifier, importer)) ??
      (isFile(file) ? moduleAt(file) : undefined)
    );
  }

  /** Why a name leads nowhere, and what may have been meant. */
  explain(name: string): string {
    const [specifier = '', exportName] = splitAtHash(name);
    if (name.includes('#') || isRelative(name)) {
      const [found] = this.inModule(name);
      if (found === undefined)
        return isRelative(specifier)
          ? `there is no ${specifier} in ${this.describeRoots()}.`
          : `the package '${specifier}' cannot be found from ${this.describeRoots()}. Is it installed?`;
      return `'${specifier}' has no export '${exportName ?? 'default'}'.${didYouMean(exportName ?? '', this.namesIn(found))}`;
    }
    const [provider] = this.candidates(name);
    if (provider)
      return `Vernal has no counterpart of this class.${didYouMean(provider.exportName, this.namesIn(provider))}`;
    if (name.startsWith('org.springframework.'))
      return 'no installed package answers to this Spring class. Install the Vernal package that offers it, or name a class of your own.';
    if (!name.includes('.') && this.inModule(`${name}#default`).length > 0)
      return `it is a package. Name one of its exports: '${name}#Name', or '${name}#default'.`;
    const folder = name.split('.').slice(0, -1).join('/');
    return `no module in ${folder ? `${folder}/ of ` : ''}the class path (${this.describeRoots()}) exports '${name.split('.').at(-1)}'.${this.suggest(name)}`;
  }

  /** ` Did you mean ...?` for a name that is misspelt, or that is in another folder. */
  suggest(name: string): string {
    const segments = name.split('.');
    const prefix = segments
      .slice(0, -1)
      .map((each) => `${each}.`)
      .join('');
    const neighbours = this.foldersOf(prefix).flatMap((folder) => [...folder.exports().keys()]);
    const misspelt = didYouMean(segments.at(-1)!, neighbours).replace(" '", ` '${prefix}`);
    if (misspelt) return misspelt;
    const pending = this.roots.map((root) => ({ folder: this.folderAt(root), prefix: '' }));
    for (const [i, { folder, prefix }] of pending.entries()) {
      if (i >= MOST_FOLDERS_SEARCHED) break;
      const elsewhere = prefix + segments.at(-1)!;
      if (elsewhere !== name && folder.exports().has(segments.at(-1)!)) return ` Did you mean '${elsewhere}'?`;
      for (const each of folder.subfolders.filter(isPackageFolder))
        pending.push({ folder: this.folderAt(path.join(folder.path, each)), prefix: `${prefix}${each}.` });
    }
    return '';
  }

  private namesIn(found: NamedExport): string[] {
    const module = this.typesOf(found);
    return module ? exportedNames(module) : [];
  }

  private inFolders(name: string): NamedExport | undefined {
    const start = name.lastIndexOf('.') + 1;
    const last = name.slice(start);
    const folders = this.foldersOf(name.slice(0, start));
    let found: NamedExport | undefined;
    for (let index = 0; index < folders.length && !found; index++) found = inFolder(folders[index]!, last, name);
    return found;
  }

  /** A folder's own name may hold dots, as `v1.0` does. */
  private foldersBelow(folder: Folder, segments: readonly string[]): Folder[] {
    if (segments.length === 0) return [folder];
    return segments.flatMap((_, last) => {
      const name = segments.slice(0, last + 1).join('.');
      if (last > 0 ? !folder.subfolders.includes(name) : !/^[^\\/\0]+$/.test(name)) return [];
      return this.foldersBelow(this.folderAt(path.join(folder.path, name)), segments.slice(last + 1));
    });
  }

  /** `pg#Pool` and `./mail.js#Mailer`. With nothing after the `#`, the module itself. */
  private inModule(name: string): NamedExport[] {
    const [specifier, exportName = 'default'] = splitAtHash(name);
    if (isBuiltin(specifier)) return [{ file: specifier, exportName, specifier }];
    if (isRelative(specifier) || path.isAbsolute(specifier)) {
      const exists = (file: string): boolean => currentBundle()?.index.has(file) || isFile(file);
      const file = this.roots
        .map((root) => resolveRelative(specifier, path.join(root, runsTypeScript() ? '_.ts' : '_.js'), exists))
        .find(Boolean);
      return file === undefined ? [] : [{ file, exportName }];
    }
    const known = [...this.packages(true), ...(currentBundle() ? this.packages(false) : [])];
    const own = known.find((each) => each.name === canonicalSpecifier(specifier))?.main();
    const file =
      own ??
      (corePackage() &&
        this.fromEachFolder((importer) =>
          resolveCode(specifier, importer, isEsModule(importer) ? 'import' : 'require'),
        ));
    return file ? [{ file, exportName, specifier }] : [];
  }

  private fromEachFolder<T>(resolve: (importer: string) => T | undefined): T | undefined {
    for (const folder of [...this.roots, ...this.callerFolders]) {
      const found = resolve(path.join(folder, '_.js'));
      if (found !== undefined) return found;
    }
    return undefined;
  }

  private describeRoots(): string {
    return this.roots.join(', ');
  }
}

function inFolder(folder: Folder, last: string, name: string): NamedExport | undefined {
  // `Outer$Inner` is Java's name for what is here a member of a namespace.
  const nested = last.includes('$') ? last.split(/(?<=\w)\$(?=[A-Z])/) : undefined;
  if (nested === undefined || nested.length === 1) {
    const obvious = folder.isIndexed ? undefined : plainExporter(folder, last);
    return obvious === undefined ? soleExport(folder, last, name) : { file: obvious, exportName: last };
  }
  const whole = soleExport(folder, last, name);
  const outer = whole ? undefined : soleExport(folder, nested.shift()!, name);
  return outer ? { ...outer, exportName: [outer.exportName, ...nested].join('.') } : whole;
}

function soleExport(folder: Folder, simple: string, name: string): NamedExport | undefined {
  const { 0: found, 1: other } = folder.find(simple);
  if (other === undefined) return found;
  throw new ClassNotFoundException(
    name,
    `both ${found!.file} and ${other.file} export '${simple}'. Name the file too, as in './${path.basename(other.file)}#${simple}'.`,
  );
}

/** A leading `#` belongs to the specifier, as in a package's `imports`. */
function splitAtHash(name: string): [specifier: string, exportName: string | undefined] {
  const at = name.lastIndexOf('#');
  return at <= 0 ? [name, undefined] : [name.slice(0, at), name.slice(at + 1)];
}

/** The usual case, a class in a file named after it, is settled without the parser. */
function plainExporter(folder: Folder, name: string): string | undefined {
  return folder.filesNamedAfter(name).find((file) => plainlyExports(file, name));
}

function plainlyExports(file: string, name: string): boolean {
  if (isTypeScript(file) && !runsTypeScript()) return false;
  const text = readIfPresent(file) ?? '';
  return [`export class ${name} `, `export { ${name} };`, `exports.${name} = ${name};`].some(
    (line) => text.startsWith(line) || text.includes(`\n${line}`),
  );
}
