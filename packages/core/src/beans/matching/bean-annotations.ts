import { type Annotation, findAnnotation, isAnnotation } from '../../reflect/annotations.js';
import { IllegalArgumentException } from '../../support/errors.js';
import type { BeanCatalog } from '../registry/bean-catalog.js';
import type { BeanFinder } from './bean-finder.js';
import type { TypePredictor } from './type-predictor.js';

interface Sources {
  readonly catalog: BeanCatalog;
  readonly finder: BeanFinder;
  readonly predictor: TypePredictor;
}

/** An annotation on a bean's class, which a proxy may hide, or else on its factory method. */
export function annotationOnBean<A>(name: string, annotation: Annotation<A>, sources: Sources): A | undefined {
  if (!isAnnotation(annotation as unknown))
    throw new IllegalArgumentException('Expected an annotation itself, such as Service: not its name, nor Service().');
  const { catalog, finder, predictor } = sources;
  const declared = predictor.typeOf(name);
  for (const each of [finder.classOf(name), finder.hiddenClasses.get(catalog.canonicalName(name)), declared]) {
    const attributes = typeof each === 'function' ? findAnnotation(annotation, each) : undefined;
    if (attributes !== undefined) return attributes;
  }
  const record = catalog.record(catalog.canonicalName(name));
  if (record?.definition.factoryMethod === undefined) return undefined;
  const { owner, method } = predictor.executableOf(record);
  return owner && findAnnotation(annotation, owner, method);
}

export function namesWithAnnotation<A>(annotation: Annotation<A>, sources: Sources): string[] {
  const { catalog } = sources;
  return [...catalog.definitionNames(), ...catalog.manualSingletons].filter(
    (name) => !catalog.mergedDefinition(name)?.abstract && annotationOnBean(name, annotation, sources) !== undefined,
  );
}
