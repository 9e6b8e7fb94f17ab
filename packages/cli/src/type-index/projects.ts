import path from 'node:path';
import { IllegalStateException } from '@vernal/core';
import { isFile, readTsconfig, realPath } from '@vernal/core/tooling';
import type { TsConfigJsonResolved } from 'get-tsconfig';
import { UsageError } from '../commands/command.js';

/** A tsconfig that has output. */
export interface Project {
  readonly folder: string;
  /** Without an `outDir`, the built files lie beside their sources. */
  readonly outDir: string;
  /** Whether the compiler leaves a built file untouched when its text would be the same. */
  readonly incremental: boolean;
}

/** The project of a tsconfig, and those that it refers to, the referenced ones first. */
export function readProjects(given: string): Project[] {
  const first = configFile(given);
  if (!isFile(first))
    throw new UsageError(`There is no ${first}. Run 'vernal index' in the application's root, or give --project.`);
  const projects = new Map<string, Project>();
  const visited = new Set<string>();
  const visit = (file: string): void => {
    if (visited.has(file)) return;
    visited.add(file);
    const folder = path.dirname(file);
    const { compilerOptions = {}, references = [], files, include } = readConfig(file);
    for (const reference of references) visit(configFile(path.resolve(folder, reference.path)));
    const isOnlyReferences = files?.length === 0 && !include?.length;
    if (isOnlyReferences || (file !== first && compilerOptions.noEmit)) return;
    const outDir = realPath(path.resolve(folder, compilerOptions.outDir ?? '.'));
    projects.set(outDir, {
      folder,
      outDir,
      incremental: Boolean(compilerOptions.incremental ?? compilerOptions.composite),
    });
  };
  visit(first);
  return [...projects.values()];
}

function configFile(fileOrFolder: string): string {
  return realPath(path.resolve(fileOrFolder, fileOrFolder.endsWith('.json') ? '' : 'tsconfig.json'));
}

function readConfig(file: string): TsConfigJsonResolved {
  try {
    return readTsconfig(file);
  } catch (cause) {
    throw new IllegalStateException(`Cannot read ${file}: ${(cause as Error).message}`, { cause });
  }
}
