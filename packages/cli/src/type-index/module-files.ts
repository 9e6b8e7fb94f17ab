import path from 'node:path';
import { isDeclarationFile, isModuleFile, isPackageFolder, listFolder, realPath } from '@vernal/core/tooling';

/** The modules with code in a folder and below it, sorted. Packages and hidden folders are never entered. */
export function moduleFilesIn(root: string, enters: (folder: string) => boolean = () => true): string[] {
  const visited = new Set<string>();
  const visit = (folder: string): string[] => {
    if (visited.has(realPath(folder))) return [];
    visited.add(realPath(folder));
    const { files, folders } = listFolder(folder);
    const below = folders.filter(isPackageFolder).map((name) => path.join(folder, name));
    const own = files
      .filter((name) => isModuleFile(name) && !isDeclarationFile(name))
      .map((name) => path.join(folder, name));
    return [...own, ...below.filter(enters).flatMap(visit)];
  };
  return visit(root);
}
