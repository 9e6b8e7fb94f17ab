import {
  type Annotation,
  annotationsOf,
  type AnnotationUse,
  type AppliedAnnotation,
  isAnnotation,
} from '../reflect/annotations.js';
import type { Class } from '../reflect/type-model.js';
import { classType, declarationOf, findMethods } from '../reflect/type-reader.js';
import { IllegalArgumentException } from '../support/errors.js';
import { formatLocation, type SourceLocation } from '../support/source-location.js';

/** The annotations of a class or of one of its methods, as conditions, selectors and registrars see them. */
export class AnnotationMetadata {
  /** Composed annotations are among them, after those that are written. */
  readonly annotations: readonly AnnotationUse[];

  constructor(
    readonly annotatedClass: Class,
    /** Undefined where the class itself is meant. */
    readonly methodName?: string,
  ) {
    checkIsClass(annotatedClass);
    this.annotations = annotationsOf(annotatedClass, methodName);
  }

  /** Where the class or the method is declared. */
  get source(): SourceLocation | undefined {
    const { annotatedClass, methodName } = this;
    if (methodName === undefined) return declarationOf(annotatedClass).location;
    const isStatic = !(methodName in annotatedClass.prototype);
    const [method] = findMethods(classType(annotatedClass), methodName, isStatic);
    return method?.location ?? declarationOf(annotatedClass).location;
  }

  isAnnotated<A>(annotation: Annotation<A>): boolean {
    return this.getAnnotationAttributes(annotation) !== undefined;
  }

  /** The attributes of an annotation, if it is there. One that is written wins over a composed one. */
  getAnnotationAttributes<A>(annotation: Annotation<A>): A | undefined {
    for (const use of this.annotations) if (use.annotation === (annotation as unknown)) return use.attributes as A;
    return undefined;
  }

  /** The attributes of each use of an annotation. */
  getAllAnnotationAttributes<A>(annotation: Annotation<A>): A[] {
    return this.annotations
      .filter((use) => use.annotation === (annotation as unknown))
      .map((use) => use.attributes as A);
  }

  /** `AppConfig.dataSource() (app-config.ts:12)`, for messages. */
  toString(): string {
    const { source, methodName } = this;
    const name = declarationOf(this.annotatedClass).name + (methodName === undefined ? '' : `.${methodName}()`);
    return source ? `${name} (${formatLocation(source)})` : name;
  }
}

/** A legacy `@Service` with no parentheses takes the class for its attribute, and leaves a decorator in its place. */
function checkIsClass(c: Class): void {
  const { annotation, attributes } = c as Partial<AppliedAnnotation>;
  if (!isAnnotation(annotation)) return;
  const lost = Object.values(attributes!).find((value) => typeof value === 'function');
  const place = lost ? ` on ${new AnnotationMetadata(lost)}` : '';
  throw new IllegalArgumentException(`Write @${annotation.annotationName}()${place} with its parentheses.`);
}
