import path from 'node:path';
import { summarizeModule } from '../summary/summarize-module.js';
import { emptySummary, entryOf, type ModuleSummary } from '../summary/summary-model.js';
import { Syntax } from '../summary/syntax.js';
import { currentBundle } from './bundle.js';
import {
  isDeclarationFile,
  isFile,
  isInNodeModules,
  isTypeScript,
  memoized,
  memoizedUntilForgotten,
  readIfPresent,
  sibling,
} from './files.js';
import { canonicalSpecifier, corePackage, describedPackage, isVernalFile, packageOf } from './packages.js';
import { isRelative, resolveRelative, resolveTypes } from './resolver.js';
import { findSource, looksCompiled, mirrorsOf } from './source-finder.js';
import { embeddedLibrary, type IndexEntry, indexOver, type TypeIndex } from './type-index.js';

interface Content {
  readonly summary: ModuleSummary;
  readonly defect?: string | undefined;
  readonly hasSyntaxError?: boolean;
}

interface Indexed {
  readonly index: TypeIndex;
  readonly entry: IndexEntry;
  /** The place that the index gives the module. */
  readonly file: string;
}

/** One module, whether it is met as source, as built code or as typings. */
export class SourceModule {
  /** The file to import, once it is known. */
  runtimeFile: string | undefined;
  /** The text, where a source map holds what is not on disk. */
  text: string | undefined;
  indexed: Indexed | undefined;
  private content: Content | undefined;
  private code: SourceModule | undefined;
  private readonly imported = memoized((specifier: string) => this.resolve(specifier));

  /** `file` is the best source of its types, and what messages name. */
  constructor(readonly file: string) {}

  get summary(): ModuleSummary {
    return (this.content ??= this.read()).summary;
  }

  /** Why the types that its author declared cannot be had, with the mend. */
  get defect(): string | undefined {
    return (this.content ??= this.read()).defect;
  }

  get syntaxError(): string | undefined {
    return (this.content ??= this.read()).hasSyntaxError ? this.defect : undefined;
  }

  /** Typings omit decorators, so these are read from the code. */
  get decoratedForm(): SourceModule {
    return isDeclarationFile(this.file) && this.runtimeFile && !this.indexed
      ? (this.code ??= new SourceModule(this.runtimeFile))
      : this;
  }

  decoratorsOf(id: string): readonly string[] {
    return entryOf(this.decoratedForm.summary.types, id)?.decorators ?? [];
  }

  /** The paths by which it may stand on a class path, those that cost least to learn first. */
  *places(): Iterable<string> {
    yield this.runtimeFile ?? this.indexed?.file ?? this.file;
    yield this.file;
    if (this.runtimeFile === undefined && !this.indexed && !this.isLibrary) yield* mirrorsOf(this.file);
  }

  get packageName(): string | undefined {
    const name = this.indexed?.entry.package ?? packageOf(path.dirname(this.file))?.manifest.name;
    return name && describedPackage(name);
  }

  get isLibrary(): boolean {
    if (this.indexed?.entry.package !== undefined) return true;
    return isLibraryFile(this.runtimeFile ?? this.file);
  }

  /** The module behind one of its import specifiers. */
  import(specifier: string): SourceModule | undefined {
    return this.imported(specifier);
  }

  private read(): Content {
    if (this.indexed) return { summary: this.indexed.entry.summary };
    const text = this.text ?? readIfPresent(this.file);
    if (text === undefined) return { summary: emptySummary(), defect: `${this.file} cannot be read.` };
    if (!currentBundle() && !corePackage()) {
      return {
        summary: emptySummary(),
        defect: `${this.file} is a bundle without types. Build it with the plugin of '@vernal/cli/plugin'.`,
      };
    }
    const syntax = new Syntax(this.file, text);
    const summary = summarizeModule(syntax);
    if (syntax.error)
      return { summary, defect: `${this.file} has a syntax error: ${syntax.error}.`, hasSyntaxError: true };
    const isErased = !isTypeScript(this.file) && this.file === this.runtimeFile && !this.isLibrary;
    return { summary, defect: isErased ? erasureOf(this.file, text) : undefined };
  }

  private resolve(specifier: string): SourceModule | undefined {
    const { index, entry } = this.indexed ?? {};
    const linked = entryOf(entry?.links, specifier);
    const target = linked === undefined ? undefined : index!.fileOf(linked);
    // A link into another project's output holds only where the two are deployed as they were built.
    if (target !== undefined && (index!.has(target) || isFile(target))) return moduleAt(target, index);
    if (!isRelative(specifier)) return this.resolvePackage(specifier);
    const built =
      this.runtimeFile && resolveRelative(specifier, this.runtimeFile, (file) => index?.has(file) || isFile(file));
    const file = built ?? resolveRelative(specifier, this.file);
    return file === undefined ? undefined : moduleAt(file, index);
  }

  private resolvePackage(specifier: string): SourceModule | undefined {
    const found =
      typesOfPackage(specifier, this.file) ??
      (this.runtimeFile ? typesOfPackage(specifier, this.runtimeFile) : undefined);
    if (found === undefined || found.isLibrary || this.runtimeFile === undefined || this.runtimeFile === this.file)
      return found;
    // An alias in `paths` leads to a source, whose built file lies to this one's as the sources lie to each other.
    const built = sibling(
      path.join(path.dirname(this.runtimeFile), path.relative(path.dirname(this.file), found.file)),
      'js',
    );
    return isFile(built) ? moduleAt(built) : found;
  }
}

const located = memoizedUntilForgotten<string, { module?: SourceModule }>(() => ({}));

/** The module that a file is a form of. Nothing is parsed yet. */
export function moduleAt(file: string, index?: TypeIndex): SourceModule {
  return (located(file).module ??= locate(file, index?.has(file) ? index : undefined));
}

/** The module that declares the types of a package, as seen from a file. */
export function typesOfPackage(specifier: string, importer: string): SourceModule | undefined {
  const canonical = canonicalSpecifier(specifier);
  const core = corePackage();
  // Vernal's packages are found beside core from anywhere, under either spelling.
  const beside =
    core &&
    /^@vernal\/[\w-]+$/.test(canonical) &&
    path.join(core.root, '..', path.basename(canonical), 'dist', 'index.js');
  if (beside && isFile(beside)) return moduleAt(beside);
  const isBundled = currentBundle() !== undefined;
  const embedded = embeddedLibrary(canonical);
  if (embedded && isBundled) return moduleAt(embedded.file, embedded.index);
  const file = core && resolveTypes(specifier, importer);
  // Installed typings are never stale, so the index's copy stands in only where they are missing.
  return embedded && !(file && isTypeScript(file))
    ? moduleAt(embedded.file, embedded.index)
    : file
      ? moduleAt(file)
      : undefined;
}

export const isLibraryFile = memoizedUntilForgotten((file: string) => isInNodeModules(file) || isVernalFile(file));

/** Takes the sources of types in order: the index, the source, the typings, and last the JavaScript itself. */
function locate(file: string, known: TypeIndex | undefined): SourceModule {
  const bundled = currentBundle()?.index;
  const isSource = isTypeScript(file) && !isDeclarationFile(file);
  const index = known ?? (bundled?.has(file) ? bundled : isSource ? undefined : indexOver(path.dirname(file)));
  const entry = index?.freshEntry(file);
  if (index && entry) {
    const module = moduleOf(index.fileOf(entry.source), isDeclarationFile(file) ? undefined : file);
    module.indexed = { index, entry, file };
    return module;
  }
  if (isDeclarationFile(file))
    return isFile(sibling(file, 'js')) ? moduleAt(sibling(file, 'js')) : moduleOf(file, undefined);
  if (isTypeScript(file)) return moduleOf(file, undefined);
  const source = isLibraryFile(file) ? undefined : findSource(file);
  const module = moduleOf(source?.file ?? (isFile(sibling(file, 'd.ts')) ? sibling(file, 'd.ts') : file), file);
  module.text = source?.text;
  return module;
}

const bySource = memoizedUntilForgotten((file: string) => new SourceModule(file));

function moduleOf(file: string, runtimeFile: string | undefined): SourceModule {
  const module = bySource(file);
  module.runtimeFile ??= runtimeFile;
  return module;
}

function erasureOf(file: string, text: string): string | undefined {
  const index = indexOver(path.dirname(file));
  if (index === undefined && !looksCompiled(file, text)) return undefined;
  const problem = index ? `the type index ${index.defect ?? 'is stale'}` : 'there is no type index';
  return `The TypeScript source of ${path.relative(process.cwd(), file)} is not here, and ${problem}. Run 'vernal index' after each build, and deploy what it writes with the built files.`;
}
