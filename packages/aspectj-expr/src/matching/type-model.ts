import type { Modifier } from '../syntax/syntax-tree.js';

// The matcher reads a property only when the expression needs it, so a model may compute each in a getter, and
// throw `MissingTypeException` from those that it cannot answer.

/** A type, as far as pointcuts care. */
export interface TypeInfo {
  /** The same value for the same type, whatever its type arguments. */
  readonly id: unknown;
  /** `any` is the type of every value; `other` is one that rules nothing out, such as a union. */
  readonly kind: 'class' | 'interface' | 'annotation' | 'primitive' | 'array' | 'any' | 'other';
  /** The qualified names that wildcards are matched against, the usual one first. */
  readonly names: readonly string[];
  /** False where it is certain to take no type arguments, so that a pattern which gives it some is a mistake. */
  readonly generic?: boolean;
  /** An array has one: its element type. */
  readonly typeArguments: readonly TypeInfo[];
  /** The class that it extends, unless that is the root of all classes. */
  readonly superclass: TypeInfo | undefined;
  /** All of them, direct or not, without the type itself. */
  readonly supertypes: readonly TypeInfo[];
  /** Inherited ones too. */
  readonly annotations: readonly AnnotationInfo[];
  isInstance(value: unknown): boolean;
}

/** An annotation where it is applied. */
export interface AnnotationInfo {
  readonly type: TypeInfo;
  /** What a parameter is bound to. */
  readonly value: unknown;
  /** True where a class has it only from a superclass. */
  readonly inherited?: boolean;
}

/** A declared parameter. */
export interface ParameterInfo {
  /** For a rest parameter, the array. */
  readonly type: TypeInfo;
  readonly rest: boolean;
  readonly annotations: readonly AnnotationInfo[];
}

/** A method as one type declares it. */
export interface SignatureInfo {
  readonly returnType: TypeInfo;
  readonly parameters: readonly ParameterInfo[];
}

/** The method that runs. */
export interface MethodInfo {
  readonly name: string;
  /** The class that holds its code. */
  readonly declaringType: TypeInfo;
  /** Where to look for the declarations that it overrides or implements: as a rule, `declaringType.supertypes`. */
  readonly supertypes: readonly TypeInfo[];
  readonly annotations: readonly AnnotationInfo[];
  /** Undefined where no single list describes its calls. `args` then goes by the arguments of each call. */
  readonly parameters: readonly ParameterInfo[] | undefined;
  hasModifier(modifier: Modifier): boolean;
  /** The method as a type declares or inherits it: one for each overload, and none if the type lacks it. */
  signaturesIn(type: TypeInfo): readonly SignatureInfo[];
}

/** The object whose methods are matched. */
export interface Subject {
  /** The class of the target. */
  readonly type: TypeInfo;
  /** False if none of its methods has the annotation, which spares `@annotation()` a look at each. */
  mayHaveMethodWith?(annotation: TypeInfo): boolean;
  /** The names that `bean()` matches. */
  readonly beanNames?: readonly string[];
  /** What the proxy is, for `this()`. By default it is all that the target is. */
  readonly proxy?: ProxyInfo;
}

/** What is known of the object that receives the calls. */
export interface ProxyInfo {
  /** Whether it is an instance of the type; undefined if that must be tested on each call. */
  isInstanceOf(type: TypeInfo): boolean | undefined;
}

/** One call of a method. */
export interface Call {
  readonly proxy: unknown;
  readonly target: unknown;
  /** As they were passed, with those of a rest parameter spread. */
  readonly args: readonly unknown[];
}

/** Gives the names in an expression their meaning. */
export interface Scope {
  findType(name: string): TypeInfo | undefined;
  /** For a model in which annotations are not among the types. It is asked first where only an annotation can stand. */
  findAnnotation?(name: string): TypeInfo | undefined;
  /** The class of a value, for `@args`. */
  typeOf?(value: unknown): TypeInfo | undefined;
  findPointcut?(name: string): NamedPointcut | undefined;
  /** A sentence to add to the error about a name that was not found. */
  suggest?(kind: 'type' | 'pointcut' | 'annotation', name: string): string;
}

/** A parameter that an expression binds. Its type narrows the match. */
export interface Formal {
  readonly name: string;
  readonly type: TypeInfo;
  /** The annotation that it stands for in `@annotation(name)` and the like, if that is not `type`. */
  readonly annotation?: TypeInfo;
}

/** A pointcut that expressions refer to by name. */
export interface NamedPointcut {
  /** Qualified, so that it tells this pointcut from all others. */
  readonly name: string;
  readonly expression: string;
  readonly parameters: readonly Formal[];
  /** The scope of its own expression. */
  readonly scope: Scope;
}

export function isSubtype(type: TypeInfo, supertype: TypeInfo): boolean {
  const { id } = supertype;
  return type.id === id || type.supertypes.some((candidate) => candidate.id === id);
}
