import fs from 'node:fs';
import path from 'node:path';
import { IllegalStateException } from '@vernal/core';
import {
  findPackage,
  INDEX_FILE,
  IndexBuilder,
  isDeclarationFile,
  isFile,
  isInside,
  isVernalFile,
  moduleAt,
  packageOf,
  sibling,
  type SourceModule,
  typesOfPackage,
  typingsPackage,
} from '@vernal/core/tooling';
import { moduleFilesIn } from './module-files.js';
import type { Project } from './projects.js';

export interface IndexReport {
  readonly file: string;
  readonly moduleCount: number;
  readonly warnings: readonly string[];
}

/** Writes the index of a project that has been built. */
export function writeIndex(project: Project): IndexReport {
  const file = path.join(project.outDir, INDEX_FILE);
  // The old index would otherwise be read in place of the sources.
  fs.rmSync(file, { force: true });
  const built = moduleFilesIn(project.outDir)
    .filter((each) => /\.[cm]?js$/.test(each))
    .map((each) => moduleAt(each));
  const orphans = built.filter((module) => !hasSource(module));
  const modules = built.filter(hasSource);
  if (modules.every((module) => module.file === module.runtimeFile)) {
    throw new IllegalStateException(
      `${project.outDir} holds no files built from the sources. Build first, then run 'vernal index'.`,
    );
  }

  const builder = builderFor(project, modules);
  for (const module of modules) builder.add(module);
  addTypingsOfDependencies(builder, project);
  // Renamed into place, so that a starting application never reads half of it.
  fs.writeFileSync(`${file}.tmp`, `${JSON.stringify(builder.build())}\n`);
  fs.renameSync(`${file}.tmp`, file);

  const outdated = project.incremental ? [] : modules.filter(isOutdated);
  const warnings = [
    ...describe(
      orphans.map((module) => module.runtimeFile!),
      'has no source, and is left out. Delete what an earlier build left behind.',
    ),
    ...describe(
      outdated.map((module) => module.file),
      "is newer than its built file. Build again, then run 'vernal index'.",
    ),
  ];
  return { file, moduleCount: builder.modules.size, warnings };
}

function builderFor({ folder, outDir }: Project, built: readonly SourceModule[]): IndexBuilder {
  const application = packageOf(folder);
  const { dependencies = {}, devDependencies = {} } = application?.manifest ?? {};
  const sample = built.find((module) => module.file !== module.runtimeFile)!;
  return new IndexBuilder({
    folder: outDir,
    fingerprints: true,
    fileOf(module) {
      if (module.runtimeFile !== undefined)
        return isInside(outDir, module.runtimeFile) ? module.runtimeFile : undefined;
      if (packageOf(path.dirname(module.file)) !== application) return undefined;
      // Typings among the sources are not copied by the build, so they are given the place that they would have.
      return sibling(
        path.join(path.dirname(sample.runtimeFile!), path.relative(path.dirname(sample.file), module.file)),
        'd.ts',
      );
    },
    embeds({ file }) {
      const name = packageOf(path.dirname(file))?.manifest.name ?? '';
      return !isVernalFile(file) && !(name in dependencies) && (name.startsWith('@types/') || name in devDependencies);
    },
  });
}

/** `@types/pg` is not deployed, yet XML may name `pg#Pool`. */
function addTypingsOfDependencies(builder: IndexBuilder, { folder }: Project): void {
  for (const name of Object.keys(packageOf(folder)?.manifest.dependencies ?? {})) {
    const hasTypings = findPackage(typingsPackage(name), folder) !== undefined;
    const main = hasTypings ? typesOfPackage(name, path.join(folder, 'package.json')) : undefined;
    if (main !== undefined) builder.addLibrary(name, main);
  }
}

/** Plain JavaScript is its own source. */
function hasSource(module: SourceModule): boolean {
  return !isDeclarationFile(module.file) && (module.defect === undefined || module.syntaxError !== undefined);
}

function isOutdated({ file, runtimeFile }: SourceModule): boolean {
  return isFile(file) && fs.statSync(file).mtimeMs > fs.statSync(runtimeFile!).mtimeMs;
}

function describe(files: readonly string[], problem: string): string[] {
  const others = files.length > 1 ? ` (like ${files.length - 1} more)` : '';
  return files.slice(0, 1).map((file) => `${path.relative(process.cwd(), file)}${others} ${problem}`);
}
