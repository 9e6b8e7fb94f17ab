import fs from 'node:fs';
import path from 'node:path';
import { readTextFile } from '../../support/decode-text.js';

const MODULE_EXTENSION = /(\.d)?\.([cm]?[jt]s|[jt]sx)$/;
const NODE_MODULES = `${path.sep}node_modules${path.sep}`;

export const isModuleFile = (file: string): boolean => MODULE_EXTENSION.test(file);
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);
export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file);
export const isInNodeModules = (file: string): boolean => file.includes(NODE_MODULES);

/** A module's path without its extension, `.d.ts` included. */
export function stemOf(file: string): string {
  return file.replace(MODULE_EXTENSION, '');
}

/** The same module with another extension, keeping the `m` or `c` that sets its format: `a.mjs` gives `a.d.mts`. */
export function sibling(file: string, extension: 'js' | 'ts' | 'd.ts'): string {
  const format = /\.([cm])[jt]s$/.exec(file)?.[1] ?? '';
  return `${stemOf(file)}.${extension === 'd.ts' ? `d.${format}ts` : format + extension}`;
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // A file where a folder should be, or a name too long: either way there is nothing.
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

/** Reads as the compiler does: UTF-8, or UTF-16 behind a mark. Asks first, since a thrown ENOENT costs ten times as much. */
export function readIfPresent(file: string): string | undefined {
  if (!fs.existsSync(file)) return undefined;
  let text: string;
  try {
    text = fs.readFileSync(file, 'utf8');
  } catch (error) {
    if (isFolder(file)) return undefined;
    throw error;
  }
  // The mark of UTF-16 is two bytes that UTF-8 does not have.
  if (text.startsWith('\uFFFD\uFFFD')) return readTextFile(file);
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

/** Node knows a module by its real path. */
export function realPath(file: string): string {
  return statOf(file) ? fs.realpathSync.native(file) : file;
}

/** What a folder holds, sorted, with links followed. */
export function listFolder(folder: string): { files: string[]; folders: string[] } {
  const listing = { files: [] as string[], folders: [] as string[] };
  for (const entry of isFolder(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : []) {
    const target = entry.isSymbolicLink() ? statOf(path.join(folder, entry.name)) : entry;
    if (target) (target.isDirectory() ? listing.folders : listing.files).push(entry.name);
  }
  return { files: listing.files.sort(), folders: listing.folders.sort() };
}

/** A folder and all above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** A relative path with forward slashes, the same on every system. */
export function portablePath(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, '/');
}

const fileCaches: Map<unknown, unknown>[] = [];

/** Like `memoized`, for what is read from files. */
export function memoizedUntilForgotten<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  fileCaches.push(results);
  return memoized(compute, results);
}

/** Has files read anew, for a tool that builds again after they have changed. An application reads each once. */
export function forgetFiles(): void {
  for (const cache of fileCaches) cache.clear();
}

/** Remembers a function's results, `undefined` too. */
export function memoized<K, V>(compute: (key: K) => V, results = new Map<K, V>()): (key: K) => V {
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)));
    return result as V;
  };
}
