import { isBuiltin } from 'node:module';
import path from 'node:path';
import { IllegalArgumentException, messageOf } from '../support/errors.js';
import type { Annotation } from './annotation-model.js';
import type { AnnouncedPackage } from './class-path/announced-packages.js';
import { ClassNotFoundException } from './class-path/errors.js';
import { ExportFinder, type NamedExport } from './class-path/export-finder.js';
import { exportAt, importExport, loadedExport, requireExport } from './class-path/export-loader.js';
import { callerFolder, folderOf } from './class-path/folders.js';
import { nameOfAnnotation, nameOfDeclaration } from './class-path/names.js';
import { Resources } from './class-path/resources.js';
import { type ScannedClass, Scanner } from './class-path/scanner.js';
import { builtInClass, builtInType, isPrimitiveName, parseTypeName } from './class-path/type-names.js';
import { isAnnotation } from './create-annotation.js';
import type { Declaration } from './declarations/declaration.js';
import { MemberReader } from './declarations/members.js';
import { declarations } from './declarations/registry.js';
import { NO_TYPES, reference } from './declarations/types.js';
import { realPath } from './modules/files.js';
import { importModule, keepsItsTurn } from './modules/module-loader.js';
import { moduleAt } from './modules/source-module.js';
import { type ResolvedSymbol, resolveExport } from './modules/symbols.js';
import { entryOf } from './summary/summary-model.js';
import type { Class, MethodDeclaration, Type, TypeDeclaration } from './type-model.js';
import { classType } from './type-reader.js';
import { type BeanType, TypeToken } from './type-token.js';

export { ClassNotFoundException } from './class-path/errors.js';
export type { ScannedClass } from './class-path/scanner.js';

/** The folders of a class path, as a context's `classpath` option takes them. */
export type ClassPathOption = ClassPath | string | URL | readonly (string | URL)[];

/**
 * The folders in which classes, types and resources are found by name. `shop.service.OrderService` is what a module in
 * `shop/service/` exports as `OrderService`; `pg#Pool` and `./mail.js#Mailer` name an export directly.
 */
export class ClassPath {
  #finder: ExportFinder;
  #resources: Resources | undefined;
  readonly #loaded = new Map<string, unknown>();
  readonly #types = new Map<string, Type | undefined>();

  constructor(folders: readonly string[]) {
    this.#finder = new ExportFinder(
      folders.map((folder) => realPath(path.resolve(folder))),
      [callerFolder()],
    );
  }

  get folders(): readonly string[] {
    return this.#finder.roots;
  }

  /** @internal Puts the folders of another class path before these. A class that has been loaded keeps its name. */
  include(other: ClassPath): void {
    if (other.folders.every((folder, i) => folder === this.folders[i])) return;
    this.#finder = new ExportFinder([...new Set([...other.folders, ...this.folders])], this.#finder.callerFolders);
    this.#resources = undefined;
    this.#types.clear();
  }

  /** @internal Drops the listings by which names were found. A later question reads what it needs again. */
  forgetListings(): void {
    this.#finder = new ExportFinder(this.folders, this.#finder.callerFolders);
  }

  /** A class path of the given folders, or of the folder of the module that called into Vernal. */
  static from(option?: ClassPathOption): ClassPath {
    if (option instanceof ClassPath) return option;
    return new ClassPath([option ?? callerFolder()].flat().map(folderOf));
  }

  /** Imports a class, or any other export. */
  async loadClass(name: string): Promise<Class> {
    if (this.#loaded.has(name)) return this.#loaded.get(name) as Class;
    let value: unknown;
    for (const found of this.#finder.candidates(name)) value ??= await this.#import(name, found);
    return this.#keep(name, value);
  }

  /**
   * @internal Imports the modules of classes that will be asked for next, which is much faster than one by one. It goes
   * as far as they are still evaluated in order, and leaves any failure for `loadClass` to report.
   */
  async importAhead(names: Iterable<string>): Promise<void> {
    const imports = new Map<string, Promise<unknown>>();
    try {
      for (const name of names) {
        const file = this.#finder.candidates(name)[0]?.file;
        if (file !== undefined && imports.has(file)) continue;
        if (this.loadedClass(name)) continue;
        if (file === undefined || isBuiltin(file) || !keepsItsTurn(file)) break;
        imports.set(file, importModule(file));
      }
    } catch {
      // The name is ambiguous, which `loadClass` says in its turn.
    }
    await Promise.allSettled(imports.values());
  }

  /** Like `loadClass`, for a module that is loaded already or that `require` can load. */
  loadClassSync(name: string): Class {
    let value = this.#loaded.get(name);
    for (const found of value === undefined ? this.#finder.candidates(name) : []) {
      try {
        value ??= requireExport(found);
      } catch (error) {
        throw loadFailure(name, found, error);
      }
    }
    return this.#keep(name, value);
  }

  /** A class that can be had without evaluating a module. */
  loadedClass(name: string): Class | undefined {
    let value = this.#loaded.get(name);
    if (value !== undefined) return value as Class;
    const candidates = this.#finder.candidates(name);
    if (candidates.length === 0) value = builtInClass(name);
    for (let index = 0; index < candidates.length; index++) value ??= loadedExport(candidates[index]!);
    return value === undefined ? undefined : this.#keep(name, value);
  }

  /** Imports the class that a declaration declares. */
  async loadDeclaredClass(declaration: TypeDeclaration): Promise<Class> {
    const { runtimeClass, place, packageName, name } = declaration as Declaration;
    if (runtimeClass !== undefined) return runtimeClass;
    if (declaration.kind !== 'class')
      throw new ClassNotFoundException(this.nameOf(declaration), `it is an ${declaration.kind}, not a class.`);
    if (packageName && place?.module.isLibrary !== false && !(place?.module.runtimeFile && exportAt(place)))
      return this.loadClass(`${packageName}#${name}`);
    const found = place && exportAt(place);
    const value = found && (await this.#import(name, found));
    if (typeof value !== 'function')
      throw new ClassNotFoundException(this.nameOf(declaration), 'its module does not export it.');
    declarations.ofClass(value as Class);
    return value as Class;
  }

  /** @internal The overloads of an exported function, such as `redis#createClient`. None if they are not declared. */
  functionSignatures(name: string): readonly MethodDeclaration[] {
    const symbol = this.#symbolOf(name);
    if (symbol?.kind !== 'declared' || symbol.value?.kind !== 'function') return [];
    const reader = new MemberReader(
      declarations.resolver,
      { module: symbol.module, parameters: undefined, args: NO_TYPES },
      undefined,
      declarations,
    );
    return symbol.value.signatures.map((signature) => reader.method({ ...signature, static: true }));
  }

  /** The type of a name, such as `shop.Repository<shop.Order>`, `string[]` or `java.util.List`. Imports nothing. */
  findType(name: string): Type | undefined {
    if (!this.#types.has(name))
      this.#types.set(
        name,
        parseTypeName(name, (simple, args) => this.#findType(simple, args)),
      );
    return this.#types.get(name);
  }

  /** ` Did you mean 'x'?` for a name that `findType` does not know, or nothing. */
  suggestType(name: string): string {
    return this.#finder.suggest(name);
  }

  typeOf(type: BeanType | Type): Type {
    if (typeof type === 'function') return classType(type);
    if (!(type instanceof TypeToken)) {
      if (typeof type?.kind === 'string') return type;
      const mend =
        typeof type === 'string'
          ? `For a type's name, write typeToken('${type}').`
          : 'If this is a class, check that its module has finished loading.';
      throw new IllegalArgumentException(
        `Expected a class or a typeToken, not ${typeof type === 'object' ? 'an object' : String(type)}. ${mend}`,
      );
    }
    const named = type.packageName === undefined ? this.findType(type.name) : undefined;
    // A bare name such as 'Request' that only a global has is a plain token.
    const isGlobal = named?.kind === 'reference' && named.declaration.global && named.typeArguments.length === 0;
    return named && !isGlobal ? named : reference(declarations.ofToken(type));
  }

  /** The name on this class path. A library's type is `package#Name`; any other outside it has its simple name. */
  nameOf(subject: TypeDeclaration | Annotation<object>): string {
    return isAnnotation(subject) ? nameOfAnnotation(subject, this.folders) : nameOfDeclaration(subject, this.folders);
  }

  /** The folders in which resources are sought, in order. */
  get resourceFolders(): readonly string[] {
    return (this.#resources ??= new Resources(this.folders)).folders;
  }

  /** The file at a location: `classpath:`, `file:`, or a path, taken from beside the file `relativeTo` if that is given. */
  findResource(location: string, relativeTo?: string): string | undefined {
    return this.findResources(location, relativeTo)[0];
  }

  /** The files that match an Ant pattern, sorted within each folder. `classpath*:` searches all folders. */
  findResources(pattern: string, relativeTo?: string): string[] {
    return (this.#resources ??= new Resources(this.folders)).find(pattern, relativeTo);
  }

  /** The classes in a package and below it, sorted by name, without tests and `node_modules`. Imports nothing. */
  scan(packageName: string): ScannedClass[] {
    const load = async (name: string, found: NamedExport): Promise<unknown> => {
      const value = await this.#import(name, found);
      if (value === undefined)
        throw new ClassNotFoundException(name, `${found.file} does not export it. Add 'export' to the class.`);
      if (!this.#loaded.has(name)) this.#loaded.set(name, value);
      return value;
    };
    return new Scanner(this.folders, this.#finder, load).scan(packageName);
  }

  /** @internal The handler that an installed package announces for an XML namespace. */
  async namespaceHandlerClass(uri: string): Promise<Class | undefined> {
    for (const owner of this.#finder.announcedPackages()) {
      const exportName = entryOf(owner.announcement.namespaces, uri);
      if (exportName !== undefined) return this.#importAnnounced(owner, exportName, uri);
    }
    return undefined;
  }

  /** @internal The post-processors that Vernal's packages announce for the decorators of installed libraries. */
  async decoratorReaderClasses(): Promise<Class[]> {
    const readers: Class[] = [];
    // Every annotated application asks, so the manifests of all its dependencies are too much to read.
    for (const owner of this.#finder.vernalPackages()) {
      for (const [library, exportName] of Object.entries(owner.announcement.decoratorReaders ?? {})) {
        if (this.#finder.isInstalled(library)) readers.push(await this.#importAnnounced(owner, exportName, library));
      }
    }
    return readers;
  }

  async #importAnnounced({ name, main }: AnnouncedPackage, exportName: string, purpose: string): Promise<Class> {
    const file = main();
    const value = file && (await this.#import(`${name}#${exportName}`, { file, exportName }));
    if (typeof value === 'function') return value as Class;
    throw new ClassNotFoundException(
      `${name}#${exportName}`,
      `the package announces it for ${purpose}, but its main module does not export it.`,
    );
  }

  async #import(name: string, found: NamedExport): Promise<unknown> {
    try {
      return await importExport(found);
    } catch (error) {
      throw loadFailure(name, found, error);
    }
  }

  #keep(name: string, loaded: unknown): Class {
    const value = loaded ?? builtInClass(name);
    if (value !== undefined) {
      this.#loaded.set(name, value);
      return value as Class;
    }
    const symbol = this.#symbolOf(name);
    const kind = symbol?.kind === 'declared' && !symbol.value ? symbol.type?.kind : undefined;
    const isType = kind === 'interface' || kind === 'alias';
    throw new ClassNotFoundException(
      name,
      isType
        ? `it is ${kind === 'alias' ? 'a type' : 'an interface'}, which does not exist at run time. Name a class that implements it.`
        : this.#finder.explain(name),
    );
  }

  #symbolOf(name: string): ResolvedSymbol | undefined {
    for (const found of this.#finder.candidates(name)) {
      const module = this.#finder.typesOf(found);
      const symbol = module && resolveExport(module, found.exportName);
      if (symbol !== undefined) return symbol;
      if (found.specifier && (module === undefined || module.file === module.runtimeFile)) {
        return {
          kind: 'external',
          specifier: found.specifier,
          name: found.exportName,
          importer: moduleAt(path.join(this.folders[0] ?? '', '_.ts')),
        };
      }
    }
    return undefined;
  }

  #findType(name: string, args: readonly Type[]): Type | undefined {
    // Java's own names come first, as `java.lang` does. Any other global gives way to a class of the application's.
    const builtIn =
      isPrimitiveName(name) || /^(java\.|(String|Object)$)/.test(name) ? builtInType(name, args) : undefined;
    const symbol = builtIn ? undefined : this.#symbolOf(name);
    if (symbol === undefined) return builtIn ?? builtInType(name, args);
    if (symbol.kind !== 'declared' || symbol.type !== undefined) return declarations.resolver.ofSymbol(symbol, args);
    return symbol.value?.kind === 'namespace' ? undefined : reference(declarations.ofValue(symbol));
  }
}

function loadFailure(name: string, { file }: NamedExport, cause: unknown): Error {
  return new ClassNotFoundException(name, `loading ${file} failed: ${messageOf(cause)}`, { cause });
}
