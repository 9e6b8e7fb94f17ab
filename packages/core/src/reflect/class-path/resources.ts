import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { IllegalArgumentException } from '../../support/errors.js';
import { simpleMatch } from '../../support/wildcard.js';
import { isFile, listFolder, realPath } from '../modules/files.js';
import { packageOf } from '../modules/packages.js';

/** Finds files by Spring's resource locations. */
export class Resources {
  /** The class path, then each package's `resources/` and root, since `tsc` copies no XML. */
  readonly folders: readonly string[];

  constructor(classPath: readonly string[]) {
    const roots = classPath.flatMap((folder) => packageOf(folder)?.root ?? []);
    this.folders = [...new Set([...classPath, ...roots.flatMap((root) => [root, path.join(root, 'resources')])])];
  }

  /** The files at a location or matching a pattern. Without `classpath*:`, only those of the first folder that has any. */
  find(location: string, relativeTo: string | undefined): string[] {
    const { bases, pattern, searchesAll } = this.parse(location, relativeTo);
    const found = new Set<string>();
    for (const base of bases) {
      const matches = /[*?]/.test(pattern)
        ? match(base, pattern.split(/[\\/]/).filter(Boolean)).sort()
        : [path.join(base, pattern)].filter(isFile);
      for (const file of matches) found.add(file);
      if (found.size > 0 && !searchesAll) break;
    }
    return [...found];
  }

  private parse(
    location: string,
    relativeTo: string | undefined,
  ): { bases: readonly string[]; pattern: string; searchesAll?: boolean } {
    const [, prefix, rest = location] = /^([a-z][a-z+*-]+):(.*)$/is.exec(location) ?? [];
    if (prefix === 'classpath' || prefix === 'classpath*')
      return { bases: this.folders, pattern: rest, searchesAll: prefix === 'classpath*' };
    if (prefix === 'file') {
      const file = rest.startsWith('//') ? fileURLToPath(location.replaceAll('?', '%3F')) : path.resolve(rest);
      return { bases: [path.parse(file).root], pattern: file.slice(path.parse(file).root.length) };
    }
    if (prefix !== undefined) {
      throw new IllegalArgumentException(
        `The resource prefix '${prefix}:' is not supported. Use classpath:, classpath*: or file:. Nothing is fetched.`,
      );
    }
    // As in Spring, a leading slash does not stop a location from being relative.
    const { root } = path.parse(location);
    const beside =
      relativeTo === undefined ? [] : [path.dirname(relativeTo), ...this.twinsOf(path.dirname(relativeTo))];
    const bases = [...(root ? [root] : []), ...beside, ...(relativeTo === undefined ? this.folders : [])];
    // A pattern is never matched against the whole disk.
    return { bases: /^[\\/][^\\/]*[*?]/.test(location) ? bases.slice(1) : bases, pattern: location.slice(root.length) };
  }

  /** The class path is one tree, so a folder in one part of it stands for the same folder in the others. */
  private twinsOf(folder: string): string[] {
    const inner = this.folders
      .map((root) => path.relative(root, folder))
      .filter((each) => !each.startsWith('..') && !path.isAbsolute(each));
    const nearest = inner.toSorted((a, b) => a.length - b.length)[0];
    return nearest === undefined ? [] : this.folders.map((root) => path.join(root, nearest));
  }
}

/** Walks only the folders that an Ant pattern can reach, and each of them once for each place in the pattern. */
function match(base: string, segments: readonly string[]): string[] {
  const found = new Set<string>();
  const visited = new Set<string>();
  const visit = (folder: string, at: number): void => {
    const segment = segments[at];
    const key = `${at} ${realPath(folder)}`;
    if (segment === undefined || visited.has(key)) return;
    visited.add(key);
    const isLast = at === segments.length - 1;
    if (!isLast && !/[*?]/.test(segment)) return visit(path.join(folder, segment), at + 1);
    const { files, folders } = listFolder(folder);
    for (const name of isLast ? files : []) if (matchesSegment(segment, name)) found.add(path.join(folder, name));
    if (segment === '**') visit(folder, at + 1);
    for (const name of folders) {
      if (name === 'node_modules' || name.startsWith('.') || !matchesSegment(segment, name)) continue;
      visit(path.join(folder, name), segment === '**' ? at : at + 1);
    }
  };
  visit(base, 0);
  return [...found];
}

/** `*` is any run of characters and `?` any one. Takes time in proportion to the product of the lengths, at worst. */
export function matchesSegment(pattern: string, name: string): boolean {
  if (!pattern.includes('?')) return simpleMatch(pattern, name);
  let reachable = [true, ...Array.from(name, () => false)];
  const characters = Array.from(name);
  for (const wanted of pattern) {
    const first = reachable.indexOf(true);
    reachable = reachable.map((_, i) =>
      wanted === '*'
        ? first >= 0 && i >= first
        : i > 0 && reachable[i - 1]! && (wanted === '?' || wanted === characters[i - 1]),
    );
  }
  return reachable.at(-1)!;
}
