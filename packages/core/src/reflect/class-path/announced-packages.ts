import path from 'node:path';
import { currentBundle } from '../modules/bundle.js';
import { listFolder } from '../modules/files.js';
import {
  type Announcement,
  canonicalSpecifier,
  corePackage,
  dependenciesOf,
  findPackage,
  type Package,
  packageAt,
  packageOf,
  vernalMainFile,
} from '../modules/packages.js';
import { resolveCode } from '../modules/resolver.js';

/** A package that offers XML namespaces or answers to Java class names. */
export interface AnnouncedPackage {
  readonly name: string;
  readonly announcement: Announcement;
  /** The file whose exports the announcement names. */
  main(): string | undefined;
}

/** Vernal's own packages, which lie beside core however it was installed. */
export function vernalPackages(): AnnouncedPackage[] {
  const core = corePackage();
  if (core === undefined) return bundledPackages();
  const parent = path.dirname(core.root);
  const siblings = listFolder(parent).folders.flatMap((name) => packageAt(path.join(parent, name)) ?? []);
  return announced([core, ...siblings.filter(({ manifest }) => manifest.name?.startsWith('@vernal/'))]);
}

/** The packages that hold some folders, their dependencies, and the dependencies of those that build on Vernal. */
export function applicationPackages(folders: readonly string[]): AnnouncedPackage[] {
  if (currentBundle()) return bundledPackages();
  const applications = new Set(folders.flatMap((folder) => packageOf(folder) ?? []));
  const reached = new Set(applications);
  // A package that no manifest lists is still found if Node could resolve it.
  for (const folder of folders)
    for (const name of ['aop', 'tx', 'web']) addIfFound(reached, findPackage(`@vernal/${name}`, folder));
  for (const each of reached) {
    if (!applications.has(each) && !buildsOnVernal(each)) continue;
    const names = applications.has(each) ? dependenciesOf(each) : Object.keys(each.manifest.dependencies ?? {});
    for (const name of names) addIfFound(reached, findPackage(name, each.root));
  }
  return announced([...reached]);
}

export function buildsOnVernal(owner: Package): boolean {
  return (
    owner.manifest.vernal !== undefined ||
    dependenciesOf(owner).some((name) => canonicalSpecifier(name).startsWith('@vernal/'))
  );
}

/** The export that answers to a Java class name. */
export function exportForJavaName({ classes = {}, javaPackages = [] }: Announcement, name: string): string | undefined {
  if (Object.hasOwn(classes, name)) return classes[name];
  return javaPackages.some((prefix) => name.startsWith(`${prefix}.`)) ? name.split(/[.$]/).at(-1) : undefined;
}

function bundledPackages(): AnnouncedPackage[] {
  const { packages = [], index } = currentBundle() ?? {};
  return packages.map(({ name, main, announcement }) => ({ name, announcement, main: () => index!.fileOf(main) }));
}

function addIfFound(packages: Set<Package>, found: Package | undefined): void {
  if (found !== undefined) packages.add(found);
}

function announced(packages: Package[]): AnnouncedPackage[] {
  return [...new Set(packages)].flatMap((each) => {
    const { name = each.root, vernal: announcement } = each.manifest;
    return announcement ? [{ name, announcement, main: () => mainFileOf(each) }] : [];
  });
}

function mainFileOf(owner: Package): string | undefined {
  const { root, manifest } = owner;
  const specifier = manifest.exports === undefined ? root : manifest.name!;
  return vernalMainFile(owner) ?? resolveCode(specifier, path.join(root, 'package.json'), 'import');
}
