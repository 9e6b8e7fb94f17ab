import type { ClassPath } from '../../reflect/class-path.js';
import type { Class } from '../../reflect/type-model.js';
import { declarationOf } from '../../reflect/type-reader.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { AnnotationMetadata } from '../annotation-metadata.js';
import type { ComponentScanAttributes, ScanFilter } from '../configuration-annotations.js';
import type { ConditionContext } from '../extension-points.js';
import { listOf } from '../one-or-many.js';
import { instantiateExtension } from '../reading.js';
import { ComponentScanner } from './component-scanner.js';
import { type ClassTest, classTestOf } from './type-filters.js';

/** Runs the scan that a `@ComponentScan` asks for. Gives the classes that became beans, by bean name. */
export async function scanFor(
  attributes: ComponentScanAttributes,
  { annotatedClass }: AnnotationMetadata,
  context: ConditionContext,
): Promise<Map<string, Class>> {
  const { useDefaultFilters, scopedProxy, lazyInit, nameGenerator } = attributes;
  const testsOf = (filters: readonly ScanFilter[]): Promise<ClassTest[]> =>
    Promise.all(filters.map((filter) => classTestOf(filter, context)));
  const own = declarationOf(annotatedClass);
  const itself: ClassTest = { mayImport: false, matches: ({ declaration }) => declaration === own };
  const scanner = new ComponentScanner(context, {
    useDefaultFilters,
    scopedProxy,
    includes: await testsOf(listOf(attributes.includeFilters)),
    excludes: [itself, ...(await testsOf(listOf(attributes.excludeFilters)))],
    nameGenerator: nameGenerator && instantiateExtension(nameGenerator, context),
    applyDefaults: lazyInit ? (definition) => void (definition.lazyInit = true) : undefined,
  });
  const packages = [
    ...listOf(attributes.basePackages),
    ...listOf(attributes.basePackageClasses).map((c) => packageOf(c, context.classPath)),
  ];
  return scanner.scan(packages.length > 0 ? packages : [packageOf(annotatedClass, context.classPath)]);
}

function packageOf(c: Class, classPath: ClassPath): string {
  const declaration = declarationOf(c);
  const name = classPath.nameOf(declaration);
  // A class outside the class path has a bare name, as one at its root has.
  const isOnClassPath = name.includes('.')
    ? !name.includes('#')
    : classPath.scan('').some((each) => each.declaration === declaration);
  if (isOnClassPath) return name.slice(0, Math.max(0, name.lastIndexOf('.')));
  throw new IllegalArgumentException(
    `${declaration.name} is in no package of the class path (${classPath.folders.join(', ')}). ` +
      'Name the packages to scan, or add its folder to the classpath option.',
  );
}
