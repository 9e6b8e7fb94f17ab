import { ClassPath } from '@vernal/core';
import {
  type AnnouncedPackage,
  canonicalSpecifier,
  dependenciesOf,
  importsIn,
  findPackage,
  packageOf,
  readIfPresent,
  type SourceModule,
} from '@vernal/core/tooling';

/**
 * Tells which announcing packages belong in a bundle. All of Vernal's may be installed together, and one that the
 * application does not use would bring in its drivers, so those count only if something names them.
 */
export function usageTest(
  root: string,
  modules: readonly SourceModule[],
  libraries: readonly string[],
): (candidate: AnnouncedPackage) => boolean {
  const application = packageOf(root);
  const imported = modules.flatMap(({ summary }) => [
    ...Object.values(importsIn(summary)).map(([specifier]) => specifier),
    ...summary.stars,
  ]);
  const named = new Set(
    [...(application ? dependenciesOf(application) : []), ...imported, ...libraries].map(canonicalSpecifier),
  );
  // Core itself turns to aop, for scoped proxies and pointcut filters.
  if (named.has('@vernal/core') && (findPackage('vernal', root) ?? findPackage('@vernal/aop', root)))
    named.add('@vernal/aop');
  let xml: string[] | undefined;
  return ({ name, announcement: { namespaces = {}, javaPackages = [], classes = {}, decoratorReaders = {} } }) => {
    if (!name.startsWith('@vernal/') || name === '@vernal/core' || named.has(name)) return true;
    if (Object.keys(decoratorReaders).some((library) => named.has(library))) return true;
    xml ??= new ClassPath([root]).findResources('classpath*:**/*.xml').map((file) => readIfPresent(file) ?? '');
    const marks = [`${name.slice(1)}#`, ...Object.keys(namespaces), ...javaPackages, ...Object.keys(classes)];
    return xml.some((text) => marks.some((mark) => text.includes(mark)));
  };
}
