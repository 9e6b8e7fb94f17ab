import path from 'node:path';
import { IllegalStateException, messageOf } from '../../support/errors.js';
import { ownFile } from '../runtime/lazy-require.js';
import { ancestorsOf, isFile, isInside, memoizedUntilForgotten, readIfPresent, realPath } from './files.js';

/** How a package announces itself, under `vernal` in its package.json. The values are names of its exports. */
export interface Announcement {
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Any class below one of these Java packages is the export of the same simple name. */
  readonly javaPackages?: readonly string[];
  readonly classes?: Readonly<Record<string, string>>;
  /** Post-processors for other libraries' decorators, by library: used if it is installed. Only `@vernal/*` can have any. */
  readonly decoratorReaders?: Readonly<Record<string, string>>;
}

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly main?: string;
  readonly exports?: unknown;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly vernal?: Announcement;
}

export interface Package {
  readonly root: string;
  readonly manifest: Manifest;
}

export const packageAt = memoizedUntilForgotten((root: string): Package | undefined => {
  const file = path.join(root, 'package.json');
  const text = readIfPresent(file);
  try {
    return text === undefined ? undefined : { root, manifest: JSON.parse(text) };
  } catch (error) {
    throw new IllegalStateException(`${file} is not valid JSON: ${messageOf(error)}`, { cause: error });
  }
});

/** The nearest package.json, which sets the format of the modules in a folder. */
export const packageScopeOf = memoizedUntilForgotten((folder: string): Package | undefined => {
  const parent = path.dirname(folder);
  return packageAt(folder) ?? (parent === folder ? undefined : packageScopeOf(parent));
});

/** The package that holds a folder. A package.json that only sets `type` does not make one. */
export const packageOf = memoizedUntilForgotten((folder: string): Package | undefined => {
  const scope = packageScopeOf(folder);
  if (scope === undefined || Object.keys(scope.manifest).join() !== 'type') return scope;
  const outer = path.dirname(scope.root) === scope.root ? undefined : packageOf(path.dirname(scope.root));
  return outer ?? scope;
});

/** An installed package, as Node would find it from a folder. */
export function findPackage(name: string, from: string): Package | undefined {
  for (const folder of ancestorsOf(from)) {
    const root = path.join(folder, 'node_modules', name);
    if (isFile(path.join(root, 'package.json'))) return packageAt(realPath(root));
  }
  return undefined;
}

export function dependenciesOf({ manifest }: Package): string[] {
  return Object.keys({
    ...manifest.dependencies,
    ...manifest.optionalDependencies,
    ...manifest.peerDependencies,
    ...manifest.devDependencies,
  });
}

/** `vernal` and `vernal/aop` are the other spelling of `@vernal/core` and `@vernal/aop`. */
export function canonicalSpecifier(specifier: string): string {
  if (specifier === 'vernal') return '@vernal/core';
  return specifier.startsWith('vernal/') ? `@${specifier}` : specifier;
}

/** `@a/b` for `@a/b/c.js`. */
export function packageNameIn(specifier: string): string {
  return /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
}

/** The package that typings describe: `pg` for `@types/pg`, and `@a/b` for `@types/a__b`. */
export function describedPackage(name: string): string {
  if (!name.startsWith('@types/')) return name;
  const described = name.slice('@types/'.length);
  return described.includes('__') ? `@${described.replace('__', '/')}` : described;
}

/** The reverse of `describedPackage`. */
export function typingsPackage(name: string): string {
  return `@types/${name.replace(/^@([^/]*)\//, '$1__')}`;
}

/** The package that this code runs from, unless it has been bundled. */
export function corePackage(): Package | undefined {
  const own = packageOf(path.dirname(ownFile()));
  return own?.manifest.name === '@vernal/core' ? own : undefined;
}

/** Whether a file is the built code of one of Vernal's packages. */
export const isVernalFile = memoizedUntilForgotten((file: string): boolean => {
  const owner = packageOf(path.dirname(file));
  if (!owner?.manifest.name?.startsWith('@vernal/') || !isInside(path.join(owner.root, 'dist'), file)) return false;
  return ['packages', '@vernal'].includes(path.basename(path.dirname(owner.root)));
});

/** The one file through which a package of Vernal's is loaded. Any other of its files would be a second copy. */
export function vernalMainFile({ root, manifest }: Package): string | undefined {
  const main = (manifest.exports as { '.'?: { default?: unknown } } | undefined)?.['.']?.default;
  return manifest.name?.startsWith('@vernal/') && typeof main === 'string' ? path.join(root, main) : undefined;
}

/** Whether Node loads a file as an ES module, going by its name and its package. */
export function isEsModule(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  return packageScopeOf(path.dirname(file))?.manifest.type === 'module';
}
