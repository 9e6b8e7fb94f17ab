import type { SourceLocation } from '../support/source-location.js';

/** A class, abstract or not, whose instances are `T`. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** A type as TypeScript declares it, with aliases and imports resolved. */
export type Type = (
  | PrimitiveType
  | UnknownType
  | UnreadType
  | LiteralType
  | ArrayType
  | TupleType
  | UnionType
  | IntersectionType
  | ReferenceType
  | TypeVariable
  | FunctionType
  | ConstructorType
  | ObjectType
) & {
  /** The aliases it was written through, outermost first. They carry marks such as `Qualified<T, 'name'>`. */
  readonly aliases?: readonly AliasUse[];
};

/** A type that is a keyword. */
export interface PrimitiveType {
  readonly kind: 'primitive';
  readonly name:
    | 'string'
    | 'number'
    | 'boolean'
    | 'bigint'
    | 'symbol'
    | 'object'
    | 'void'
    | 'null'
    | 'undefined'
    | 'never';
}

/** Declared as `unknown` or `any`: every value fits. */
export interface UnknownType {
  readonly kind: 'unknown';
  /** Where an alias mentions itself, as in `type Nested = number | Nested[]`: gives the alias. */
  readonly recursion?: () => Type;
}

/** No source has the answer. Whoever needs it must fail with `reason`, never guess. */
export interface UnreadType {
  readonly kind: 'unread';
  /** Why, and how to mend it, as whole sentences. */
  readonly reason: string;
  /**
   * True where a type was declared but did not reach this deployment (no source, no index).
   * False where the answer is the same everywhere: plain JavaScript, no annotation, or a computed type.
   */
  readonly erased: boolean;
  /** True where a type is written, but only a compiler could work it out. */
  readonly computed?: boolean;
}

/** `'a'`, `1`, `true` or `1n`. */
export interface LiteralType {
  readonly kind: 'literal';
  readonly value: string | number | boolean | bigint;
}

/** `T[]`, `readonly T[]`, `Array<T>` and `ReadonlyArray<T>`. */
export interface ArrayType {
  readonly kind: 'array';
  readonly element: Type;
}

/** `[A, B]` */
export interface TupleType {
  readonly kind: 'tuple';
  readonly elements: readonly Type[];
}

/** Flat: no member is itself a union. */
export interface UnionType {
  readonly kind: 'union';
  readonly members: readonly Type[];
}

/** `A & B` */
export interface IntersectionType {
  readonly kind: 'intersection';
  readonly members: readonly Type[];
}

/** A class, an interface or an enum. No type arguments means any. */
export interface ReferenceType {
  readonly kind: 'reference';
  readonly declaration: TypeDeclaration;
  readonly typeArguments: readonly Type[];
}

/** A type parameter that no argument has filled. */
export interface TypeVariable {
  readonly kind: 'variable';
  readonly name: string;
  readonly constraint?: Type;
}

/** Any function type. Its parameters are not kept. */
export interface FunctionType {
  readonly kind: 'function';
}

/** `Class<T>`, `typeof SomeClass` and `new () => T`. */
export interface ConstructorType {
  readonly kind: 'constructor';
  readonly instance: Type;
}

/** An object literal type, or a `Record`. */
export interface ObjectType {
  readonly kind: 'object';
  readonly fields: readonly FieldDeclaration[];
  /** The type of the values under any other key. */
  readonly indexValue?: Type;
}

/** A type alias that a type was written through, with its arguments. */
export interface AliasUse {
  readonly name: string;
  readonly packageName: string | undefined;
  readonly typeArguments: readonly Type[];
}

/**
 * What a class, interface or enum declares. There is one object for each, in the whole process, so compare by
 * identity. Members are its own, not inherited ones, and are read when first asked for.
 */
export interface TypeDeclaration {
  readonly kind: 'class' | 'interface' | 'enum';
  /** As in the source, whatever a minifier has done. */
  readonly name: string;
  /** The npm package that holds it, as `@vernal/core` under either way of installing. */
  readonly packageName: string | undefined;
  /** A built-in such as `Map`, `Date`, `Promise` or `Error`. `ReadonlyMap` and `ReadonlySet` are `Map` and `Set`. */
  readonly global: boolean;
  readonly location: SourceLocation | undefined;
  /**
   * Set where not all members are known. A class then has only what JavaScript shows: method names, but no interfaces,
   * fields or parameters. An interface extends a type that cannot be read.
   */
  readonly unread: UnreadType | undefined;
  readonly abstract: boolean;
  readonly typeParameters: readonly string[];
  readonly superclass: ReferenceType | undefined;
  /** What a class implements, or what an interface extends. */
  readonly interfaces: readonly ReferenceType[];
  /** One for each overload; none where the class declares no constructor. */
  readonly constructors: readonly Signature[];
  /** One for each overload. Arrow-function properties are methods too. */
  readonly methods: readonly MethodDeclaration[];
  /** Fields, parameter properties and accessors. */
  readonly fields: readonly FieldDeclaration[];
  /** The type of the values under any other key, where it has an index signature. */
  readonly indexValue?: Type | undefined;
  readonly enumMembers: ReadonlyMap<string, string | number>;
}

/** Who may use a member. */
export type Visibility = 'public' | 'protected' | 'private';

/** One overload of a constructor or a method. */
export interface Signature {
  /** Undefined where the source omits them, as a `.d.ts` does for a private method. */
  readonly parameters: readonly ParameterDeclaration[] | undefined;
  readonly location: SourceLocation | undefined;
}

/** One overload of a method. */
export interface MethodDeclaration extends Signature {
  /** A `#private` member's name starts with `#`. */
  readonly name: string;
  readonly visibility: Visibility;
  readonly static: boolean;
  readonly abstract: boolean;
  readonly async: boolean;
  /** Marked `?` in an interface. */
  readonly optional?: boolean;
  readonly returnType: Type;
}

/** A parameter of a constructor or a method. */
export interface ParameterDeclaration {
  /** Undefined for a destructuring pattern. */
  readonly name: string | undefined;
  /** For a rest parameter, the array. */
  readonly type: Type;
  /** Marked `?`, or given a default. */
  readonly optional: boolean;
  readonly rest: boolean;
}

/** A field, a parameter property or an accessor. */
export interface FieldDeclaration {
  readonly name: string;
  readonly type: Type;
  readonly visibility: Visibility;
  readonly static: boolean;
  readonly optional: boolean;
  /** Marked `readonly`, or an accessor with no setter. */
  readonly readonly: boolean;
  readonly location: SourceLocation | undefined;
}
