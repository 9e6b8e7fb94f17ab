import type { Annotation } from './annotation-model.js';
import { exportAt, requireExport } from './class-path/export-loader.js';
import { isAnnotation } from './create-annotation.js';
import type { Declaration, Place } from './declarations/declaration.js';
import { aliasSymbols } from './declarations/type-resolver.js';
import { entryOf } from './summary/summary-model.js';
import type { Type } from './type-model.js';

/**
 * The annotation that a parameter's type stands for: `AttributesOf<typeof Audited>`, a type of the annotation's own name,
 * or the type given to `createAnnotation` in the same module, if only one annotation has it.
 */
export function annotationOfType(type: Type): Annotation | undefined {
  for (const use of type.aliases ?? []) {
    const [argument] = use.typeArguments;
    const found =
      use.name === 'AttributesOf' && argument ? annotationOfType(argument) : annotationAt(aliasSymbols.get(use));
    if (found !== undefined) return found;
  }
  return type.kind === 'reference' ? annotationAt((type.declaration as Declaration).facts.place) : undefined;
}

function annotationAt(place: Place | undefined): Annotation | undefined {
  if (place === undefined) return undefined;
  const { module } = place;
  const { values } = module.summary;
  const users = Object.entries(values).filter(
    ([, value]) => value.kind === 'annotation' && value.attributes === place.id,
  );
  const id =
    entryOf(values, place.id)?.kind === 'annotation' ? place.id : users.length === 1 ? users[0]![0] : undefined;
  if (id === undefined) return undefined;
  const value = requireExport(
    exportAt({ module, id }) ?? { file: module.runtimeFile ?? module.file, exportName: id.replace(/^\d+\./, '') },
  );
  return isAnnotation(value) ? value : undefined;
}
