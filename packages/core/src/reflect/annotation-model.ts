import type { Class } from './type-model.js';

/** What an annotation can be written on. `accessor` is a getter, a setter or an `accessor` field. */
export type AnnotationTarget = 'class' | 'method' | 'field' | 'accessor' | 'parameter';

/** An annotation with its attributes: a standard decorator, a legacy decorator, and a function to call by hand. */
export interface AppliedAnnotation<Attributes = object> {
  (
    target: object | undefined,
    context?: DecoratorContext | string | symbol,
    detail?: PropertyDescriptor | number,
  ): void;
  readonly annotation: Annotation;
  readonly attributes: Attributes;
}

/** What `createAnnotation` makes. `Main` is the type of the attribute that may be given alone. */
export interface Annotation<Attributes = object, Main = never> {
  (attributes?: Partial<Attributes> | Main | (Partial<Attributes> & { value: Main })): AppliedAnnotation<Attributes>;
  readonly annotationName: string;
  readonly inherited: boolean;
}

/** The attributes of an annotation: `AttributesOf<typeof Audited>`. */
export type AttributesOf<A> = A extends (attributes: never) => AppliedAnnotation<infer Attributes> ? Attributes : never;

/** How an annotation made by `createAnnotation` behaves. */
export interface AnnotationOptions<Attributes> {
  /** Whether a subclass has it when its superclass does. */
  readonly inherited?: boolean;
  /** The attribute that may be given alone, as in `@Scope('prototype')`. As in Spring, `value` is another name for it. */
  readonly main?: keyof Attributes & string;
  readonly defaults?: Partial<Attributes>;
  /** All of its attributes, so that a misspelt one is refused in plain JavaScript too. A `value` here is its own. */
  readonly attributeNames?: readonly (keyof Attributes & string)[];
  /** The annotations that it carries, as `@Service` carries `@Component`. */
  readonly composes?: readonly AppliedAnnotation[] | ((attributes: Attributes) => readonly AppliedAnnotation[]);
  /** Where it may be written. By default, anywhere. */
  readonly targets?: readonly AnnotationTarget[];
  /** Whether it may be written more than once in one place. */
  readonly repeatable?: boolean;
}

/** An annotation as found on a class, a member or a parameter. */
export interface AnnotationUse<Attributes = object> {
  readonly annotation: Annotation;
  readonly attributes: Attributes;
  /** The annotation that carries this one, where it was not written itself. */
  readonly composedBy: AnnotationUse | undefined;
}

/** A member that bears an annotation. `get` and `set` reach `#private` members too. */
export interface AnnotatedMember<Attributes = object> {
  readonly name: string | symbol;
  readonly kind: 'method' | 'field' | 'accessor';
  readonly static: boolean;
  readonly declaringClass: Class;
  readonly attributes: Attributes;
  /** For a static member, `instance` is ignored. */
  get(instance: object): unknown;
  set(instance: object, value: unknown): void;
}
