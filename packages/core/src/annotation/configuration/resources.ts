import { IllegalArgumentException } from '../../support/errors.js';
import type { AnnotationMetadata } from '../annotation-metadata.js';
import type { ConditionContext } from '../extension-points.js';

/** The files that an annotation names. A location that starts with `./` or `../` is beside the annotated class. */
export function findResourcesFor(
  location: string,
  metadata: AnnotationMetadata,
  { environment, classPath }: ConditionContext,
  optional: boolean = false,
): string[] {
  const resolved = optional
    ? environment.resolvePlaceholders(location)
    : environment.resolveRequiredPlaceholders(location);
  const relativeTo = /^\.\.?\//.test(resolved) ? metadata.source?.file : undefined;
  const files = classPath.findResources(resolved, relativeTo);
  // As in Spring, a pattern may match nothing.
  if (files.length > 0 || optional || /[*?]/.test(resolved)) return files;
  throw new IllegalArgumentException(
    `There is no file '${resolved}'. Looked in: ${classPath.resourceFolders.join(', ')}.`,
  );
}
