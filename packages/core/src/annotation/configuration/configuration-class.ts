import { annotatedMembers, annotationsOf, hasAnnotations } from '../../reflect/annotations.js';
import { lineageOf } from '../../reflect/runtime/classes.js';
import type { Class } from '../../reflect/type-model.js';
import type { AnnotationMetadata } from '../annotation-metadata.js';
import { Bean } from '../bean-annotations.js';
import { ComponentScan, Conditional, Import, ImportResource, PropertySource } from '../configuration-annotations.js';
import type { ImportBeanDefinitionRegistrar } from '../extension-points.js';
import { Configuration } from '../stereotypes.js';

/** A class that adds to the configuration, and what parsing it has left for the registering of beans. */
export interface ConfigurationClass {
  readonly metadata: AnnotationMetadata;
  /** Undefined while the class is known only from `@Import`. */
  beanName: string | undefined;
  readonly importedBy: { readonly importer: ConfigurationClass; readonly metadata: AnnotationMetadata }[];
  readonly resources: { readonly location: string; readonly metadata: AnnotationMetadata }[];
  readonly registrars: { readonly registrar: ImportBeanDefinitionRegistrar; readonly metadata: AnnotationMetadata }[];
}

const CONFIGURING = new Set<unknown>([
  Configuration,
  ComponentScan,
  Conditional,
  Import,
  ImportResource,
  PropertySource,
]);

/** Whether a class adds to the configuration, or may be ruled out of it. It need not be a `@Configuration` for that. */
export function isConfigurationClass(c: Class): boolean {
  if (!hasAnnotations(c)) return false;
  const configures = (each: Class): boolean =>
    annotationsOf(each).some(({ annotation }) => CONFIGURING.has(annotation));
  return lineageOf(c).some(configures) || annotatedMembers(c, Bean).length > 0;
}
