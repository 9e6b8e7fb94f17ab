import path from 'node:path';
import type { Annotation } from '../annotation-model.js';
import { isAnnotation, mayCarry } from '../create-annotation.js';
import type { Declaration } from '../declarations/declaration.js';
import { declarations } from '../declarations/registry.js';
import { superclassChain } from '../declarations/supertypes.js';
import { reference } from '../declarations/types.js';
import { isDeclarationFile, memoized, realPath } from '../modules/files.js';
import { type FileExport, type Folder, isPackageFolder, isTestFile, isTestFolder } from '../modules/folder-exports.js';
import { runsTypeScript } from '../modules/module-loader.js';
import { canonicalSpecifier, findPackage, packageNameIn } from '../modules/packages.js';
import { isRelative } from '../modules/resolver.js';
import { isOutputFolder } from '../modules/source-finder.js';
import { moduleAt, type SourceModule } from '../modules/source-module.js';
import { exportNameOf, resolveName } from '../modules/symbols.js';
import { importsIn } from '../summary/packing.js';
import { entryOf } from '../summary/summary-model.js';
import type { Class, TypeDeclaration } from '../type-model.js';
import { buildsOnVernal } from './announced-packages.js';
import { ClassNotFoundException } from './errors.js';
import type { ExportFinder } from './export-finder.js';
import { exportAt, importExport } from './export-loader.js';
import { matchesSegment } from './resources.js';

/** A class found by scanning. Its module has not been imported. */
export interface ScannedClass {
  /** Its name on the class path. */
  readonly name: string;
  readonly declaration: TypeDeclaration;
  /** Whether its module exports it. If not, `load` fails, unless it is decorated and its module was imported before. */
  readonly exported: boolean;
  /** The names of its decorators as written, such as `Service`. */
  readonly decorators: readonly string[];
  /** False if it certainly lacks an annotation, composed or inherited. Imports only what defines its decorators. */
  mayHaveAnnotation(annotation: Annotation<object>): Promise<boolean>;
  load(): Promise<Class>;
}

/** Lists the classes of packages from their summaries. */
export class Scanner {
  /** One of Vernal's own exports, which nearly every class asks for. */
  private readonly ownExport = memoized((name: string) => {
    const [found] = this.finder.candidates(name);
    return found && importExport(found);
  });

  constructor(
    private readonly roots: readonly string[],
    private readonly finder: ExportFinder,
    private readonly load: (name: string, found: FileExport) => Promise<unknown>,
  ) {}

  /** `packageName` may hold the wildcards `*` and `**`. The empty name is the whole class path. */
  scan(packageName: string): ScannedClass[] {
    const found = new Map<TypeDeclaration, ScannedClass>();
    const visited = new Set<string>();
    const visit = (folder: Folder, prefix: string, wanted: readonly string[]): void => {
      const key = `${wanted.length} ${realPath(folder.path)}`;
      if (visited.has(key)) return;
      visited.add(key);
      const [segment, ...rest] = wanted;
      if (segment === '**') visit(folder, prefix, rest);
      for (const file of segment === undefined ? folder.files : [])
        for (const each of this.classesIn(file, prefix)) found.set(each.declaration, each);
      for (const name of folder.subfolders) {
        const below = path.join(folder.path, name);
        const parts = name.split('.');
        const isNamed = parts.every((part, i) => part === wanted[i]);
        if (!isNamed && !(matchesSegment(segment ?? '*', name) && holdsComponents(below))) continue;
        const remaining = isNamed ? wanted.slice(parts.length) : segment === '**' ? wanted : rest;
        visit(this.finder.folderAt(below), `${prefix}${name}.`, remaining);
      }
    };
    for (const root of this.roots) visit(this.finder.folderAt(root), '', packageName.split(/[./]/).filter(Boolean));
    return [...found.values()].sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
  }

  private classesIn(file: string, prefix: string): ScannedClass[] {
    if (isTestFile(file) || isDeclarationFile(file)) return [];
    const module = moduleAt(file);
    if (module.syntaxError) throw new ClassNotFoundException(`${prefix}*`, module.syntaxError);
    return Object.entries(module.summary.types).flatMap(([id, type]) => {
      if (type.kind !== 'class' || /^\d/.test(id)) return [];
      const exportName = exportNameOf(module, id)?.replace(/^=/, 'default');
      const decorators = module.decoratorsOf(id);
      if (exportName === undefined && decorators.length === 0) return [];
      const declaration = declarations.declare({ kind: 'declared', module, id, type, value: undefined }) as Declaration;
      const name =
        prefix + (exportName === undefined || exportName === 'default' ? type.name : exportName.replaceAll('.', '$'));
      let loading: Promise<unknown> | undefined;
      return {
        name,
        declaration,
        exported: exportName !== undefined,
        decorators,
        mayHaveAnnotation: (annotation) => this.mayHave(declaration, annotation),
        load: () => (loading ??= this.load(name, { file, exportName: exportName ?? id })) as Promise<Class>,
      };
    });
  }

  private async mayHave(declaration: Declaration, wanted: Annotation): Promise<boolean> {
    if (await this.isWritten(declaration, wanted, false)) return true;
    for (const superclass of declaration.summary?.superclass ? superclassChain(reference(declaration)).slice(1) : []) {
      if (await this.isWritten(superclass.declaration as Declaration, wanted, true)) return true;
    }
    return false;
  }

  private async isWritten({ place }: Declaration, wanted: Annotation, onlyInherited: boolean): Promise<boolean> {
    for (const name of place && !place.module.isLibrary ? place.module.decoratorsOf(place.id) : []) {
      const value = await this.decorator(place!.module.decoratedForm, name);
      // Any function of the application's may apply the annotation.
      if (isAnnotation(value) ? (value.inherited || !onlyInherited) && mayCarry(value, wanted) : value !== FOREIGN)
        return true;
    }
    return false;
  }

  /** The value of a decorator's name; undefined where that cannot be had without the module itself. */
  private decorator(module: SourceModule, name: string): Promise<unknown> | undefined {
    const [head = '', ...rest] = name.split('.');
    const [specifier, imported] = entryOf(importsIn(module.summary), head) ?? [];
    if (specifier === undefined) return undefined;
    const exportName = (imported === '*' ? rest : [imported, ...rest]).join('.');
    if (canonicalSpecifier(specifier).startsWith('@vernal/')) {
      const own = this.ownExport(`${specifier}#${exportName}`);
      if (own) return own;
    }
    const library = isRelative(specifier)
      ? undefined
      : findPackage(packageNameIn(specifier), path.dirname(module.runtimeFile ?? module.file));
    if (library) return buildsOnVernal(library) ? undefined : Promise.resolve(FOREIGN);
    const symbol = resolveName(module, name);
    const found = symbol?.kind === 'declared' ? exportAt(symbol) : undefined;
    return found && importExport(found);
  }
}

/** Stands for a decorator from a package that knows nothing of Vernal. */
const FOREIGN = Symbol('foreign decorator');

/** Where the sources are run, an earlier build of them may lie on the class path too. */
function holdsComponents(folder: string): boolean {
  const name = path.basename(folder);
  return isPackageFolder(name) && !isTestFolder(name) && !(runsTypeScript() && isOutputFolder(folder));
}
