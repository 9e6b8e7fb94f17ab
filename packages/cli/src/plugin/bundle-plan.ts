import fs from 'node:fs';
import path from 'node:path';
import { IllegalArgumentException } from '@vernal/core';
import {
  applicationPackages,
  type BundleData,
  canonicalSpecifier,
  exportedNames,
  findPackage,
  IndexBuilder,
  type IndexData,
  isDeclarationFile,
  isFile,
  isInside,
  isTestFile,
  isTestFolder,
  moduleAt,
  packageOf,
  portablePath,
  realPath,
  resolveExport,
  type SourceModule,
  typesOfPackage,
  vernalPackages,
} from '@vernal/core/tooling';
import { moduleFilesIn } from '../type-index/module-files.js';
import type { VernalPluginOptions } from './options.js';
import { usageTest } from './package-usage.js';

/** What the bundler has been told, as far as the plugin can learn it. */
export interface BuildFacts {
  readonly workingFolder: string;
  readonly entries: readonly string[];
  readonly outputFolder: string | undefined;
}

/** A package that the bundle can load by name. */
export interface BundledPackage extends Readonly<BundleData['packages'][number]> {
  /** How the application would import it. */
  readonly specifier: string;
  /** The classes that a library exports. Its code is not rewritten, so its loader registers them. */
  readonly classes: readonly { readonly exportName: string; readonly key: string; readonly id: string }[];
}

const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage'];
const BEANLESS_FOLDERS = ['bundle', 'reflect', 'expression'];
const CREATES_CONTEXT = /\bnew \w+ApplicationContext\(|ApplicationContext\.create\(/;

/** All that a bundle needs in place of the file system: the index, and what can be loaded by name. */
export class BundlePlan {
  readonly root: string;
  readonly index: IndexData;
  /** The files that scanning or XML may ask for, by their keys. */
  readonly loadable = new Map<string, string>();
  readonly packages: readonly BundledPackage[];
  private readonly builder: IndexBuilder;

  constructor(
    private readonly options: VernalPluginOptions,
    private readonly facts: BuildFacts,
  ) {
    this.root = this.findRoot();
    const { workingFolder, outputFolder } = facts;
    // From a folder outside the project, the way back to the sources would spell out this machine's paths.
    const deployedFolder = outputFolder && isInside(workingFolder, outputFolder) ? outputFolder : undefined;
    this.builder = new IndexBuilder({
      folder: this.root,
      deployedFolder,
      fingerprints: false,
      fileOf: codeOf,
      embeds: () => true,
    });
    for (const entry of facts.entries) this.builder.add(moduleAt(entry));
    for (const file of this.filesIn(this.root)) {
      // An entry point is running already, and importing it again could only wait for itself.
      if (facts.entries.includes(file) || !declaresSomething(moduleAt(file))) continue;
      this.builder.add(moduleAt(file));
      if (hasNameableValue(moduleAt(file))) this.loadable.set(portablePath(this.root, file), file);
    }
    const libraries = (options.libraries ?? []).filter((name) => !canonicalSpecifier(name).startsWith('@vernal/'));
    this.packages = [...this.announcedPackages(), ...libraries.map((name) => this.library(name))];
    this.index = this.builder.build();
  }

  keyOf(module: SourceModule): string | undefined {
    return this.builder.keyOf(module);
  }

  /** The application's files, for a bundler to watch. */
  get files(): string[] {
    return [...this.builder.modules.keys()].map(({ file }) => file);
  }

  private findRoot(): string {
    const { workingFolder, entries } = this.facts;
    if (this.options.root !== undefined) return existing(path.resolve(workingFolder, this.options.root));
    const [entry] = entries;
    if (entry === undefined) return existing(path.join(workingFolder, 'src'));
    const createsContext = (file: string): boolean => CREATES_CONTEXT.test(fs.readFileSync(file, 'utf8'));
    const creators = createsContext(entry) ? [entry] : this.filesIn(path.dirname(entry)).filter(createsContext);
    return path.dirname(creators.length === 1 ? creators[0]! : entry);
  }

  private filesIn(root: string): string[] {
    const excluded = (this.options.exclude ?? []).map((each) => path.resolve(root, each));
    const isOutput = (folder: string): boolean =>
      OUTPUT_FOLDERS.includes(path.basename(folder)) && isFile(path.join(folder, '..', 'package.json'));
    const files = moduleFilesIn(root, (folder) => !isTestFolder(path.basename(folder)) && !isOutput(folder));
    return files.filter((file) => !isTestFile(file) && !excluded.some((each) => isInside(each, file)));
  }

  private announcedPackages(): BundledPackage[] {
    const hasUmbrella = findPackage('vernal', this.root) !== undefined;
    const all = new Map([...applicationPackages([this.root]), ...vernalPackages()].map((each) => [each.name, each]));
    const isUsed = usageTest(this.root, [...this.builder.modules.keys()], this.options.libraries ?? []);
    return [...all.values()].filter(isUsed).flatMap(({ name, announcement, main }) => {
      const file = main();
      if (file === undefined) return [];
      const spelling = name === '@vernal/core' ? 'vernal' : name.replace(/^@vernal\//, 'vernal/');
      const specifier = findPackage(name, this.root) ? name : hasUmbrella && spelling !== name ? spelling : file;
      if (!name.startsWith('@vernal/')) return { ...this.library(name), specifier, announcement };
      this.addAllClasses(name, path.join(packageOf(path.dirname(file))!.root, 'dist'));
      return { name, specifier, announcement, main: mainKey(name), classes: [] };
    });
  }

  /** Vernal's namespaces make beans of classes that it does not export. */
  private addAllClasses(name: string, dist: string): void {
    this.builder.addLibrary(name, moduleAt(path.join(dist, 'index.js')));
    const holdsBeans = (folder: string): boolean => !BEANLESS_FOLDERS.includes(path.relative(dist, folder));
    for (const module of moduleFilesIn(dist, holdsBeans).map((file) => moduleAt(file))) {
      for (const [id, { kind }] of Object.entries(module.summary.types))
        if (kind !== 'alias') this.builder.addDeclaration(module, id);
    }
  }

  private library(name: string): BundledPackage {
    const main = typesOfPackage(name, path.join(this.root, '_.js'));
    if (main === undefined)
      throw new IllegalArgumentException(`The library '${name}' cannot be found from ${this.root}. Is it installed?`);
    this.builder.addLibrary(name, main);
    const classes = [...new Set(['default', ...exportedNames(main)])].flatMap((exportName) => {
      const symbol = resolveExport(main, exportName);
      const key = symbol?.kind === 'declared' && symbol.type?.kind === 'class' ? this.keyOf(symbol.module) : undefined;
      return key !== undefined && symbol?.kind === 'declared' ? [{ exportName, key, id: symbol.id }] : [];
    });
    return { name, specifier: name, announcement: {}, main: mainKey(name), classes };
  }
}

function mainKey(packageName: string): string {
  return `node_modules/${packageName}/main.js`;
}

function codeOf(module: SourceModule): string {
  return module.runtimeFile ?? module.file;
}

/** Scripts such as the bundler's own configuration declare nothing, and must not be pulled in. */
function declaresSomething(module: SourceModule): boolean {
  return Object.keys(module.summary.types).length > 0 || hasNameableValue(module);
}

function hasNameableValue({ summary, file }: SourceModule): boolean {
  const exported = Object.values(summary.exports).filter((target) => typeof target === 'string');
  const isNameable = (id: string): boolean =>
    ['class', 'enum'].includes(summary.types[id]?.kind ?? '') ||
    (id !== 'default' && id !== '=' && summary.values[id] !== undefined);
  const isBarrel = summary.stars.length > 0 || exported.length < Object.keys(summary.exports).length;
  return (
    (isBarrel || exported.some(isNameable)) && (!isDeclarationFile(file) || isFile(file.replace(/\.d\.ts$/, '.js')))
  );
}

function existing(root: string): string {
  if (fs.existsSync(root)) return realPath(root);
  throw new IllegalArgumentException(
    `There is no folder ${root}. Give the Vernal plugin the class path as its 'root' option.`,
  );
}
