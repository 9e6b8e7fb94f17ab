import type { BeanQualifier } from '../../beans/definition/bean-definition.js';
import type { AnnotationUse, AppliedAnnotation } from '../../reflect/annotations.js';
import { Qualifier } from '../injection-annotations.js';

/** The type that `<qualifier value="…">` has too, so that XML and decorators match each other. */
const QUALIFIER_TYPE = 'org.springframework.beans.factory.annotation.Qualifier';

/** The marks among some annotations: `@Qualifier('name')`, and each annotation that composes a bare `Qualifier()`. */
export function qualifiersIn(annotations: readonly AnnotationUse[]): BeanQualifier[] {
  const qualifiers: BeanQualifier[] = [];
  for (const { annotation, attributes, composedBy } of annotations) {
    if (annotation !== Qualifier) continue;
    const { value } = attributes as { value?: string };
    if (value !== undefined) qualifiers.push(toQualifier(value));
    else qualifiers.push(composedBy ? toQualifier(composedBy) : { type: QUALIFIER_TYPE, attributes: {} });
  }
  return qualifiers;
}

export function toQualifier(mark: string | AnnotationUse | AppliedAnnotation): BeanQualifier {
  if (typeof mark === 'string') return { type: QUALIFIER_TYPE, attributes: { value: mark } };
  const type = mark.annotation === Qualifier ? QUALIFIER_TYPE : mark.annotation.annotationName;
  return { type, attributes: { ...mark.attributes } };
}
