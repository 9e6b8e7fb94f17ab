/** A pointcut expression. Chains of one operator are flat, and parentheses leave no trace. */
export type PointcutNode =
  | { readonly kind: 'and' | 'or'; readonly operands: readonly PointcutNode[] }
  | { readonly kind: 'not'; readonly operand: PointcutNode }
  | { readonly kind: 'execution'; readonly method: MethodPattern }
  | { readonly kind: 'within'; readonly type: TypePattern }
  | { readonly kind: 'this' | 'target' | '@annotation' | '@within' | '@target'; readonly operand: NamePattern }
  | { readonly kind: 'args' | '@args'; readonly operands: readonly (NamePattern | '..')[] }
  | { readonly kind: 'bean'; readonly pattern: string }
  | PointcutReference;

/** A use of a named pointcut: `services()`, `shop.Pointcuts.paying(account)`. */
export interface PointcutReference {
  readonly kind: 'reference';
  readonly name: string;
  readonly operands: readonly NamePattern[];
  /** The offset in the expression, for errors. */
  readonly position?: number;
}

/** A set of types. */
export type TypePattern =
  | { readonly kind: 'and' | 'or'; readonly operands: readonly TypePattern[] }
  | { readonly kind: 'not'; readonly operand: TypePattern }
  | { readonly kind: 'annotated'; readonly annotations: readonly AnnotationPattern[]; readonly type: TypePattern }
  | NamePattern;

/** `shop..*Service+`, `Promise<shop.Order>`, `int[]`, `*`; or, where one may stand, a parameter's name. */
export interface NamePattern {
  readonly kind: 'name';
  readonly name: string;
  readonly typeArguments: readonly TypePattern[];
  /** Followed by `+`. */
  readonly subtypes: boolean;
  /** How many `[]` follow. */
  readonly dimensions: number;
  /** The offset in the expression, for errors. */
  readonly position?: number;
}

/** `@Audited`, `!@Audited` or `@(Audited || Cached)`. */
export interface AnnotationPattern {
  readonly negated: boolean;
  readonly type: TypePattern;
}

export const MODIFIERS = [
  'public',
  'protected',
  'private',
  'static',
  'abstract',
  'async',
  'final',
  'synchronized',
  'native',
  'strictfp',
] as const;

/** Java's modifiers of a method, and `async`. */
export type Modifier = (typeof MODIFIERS)[number];

/** What stands inside `execution(...)`. */
export interface MethodPattern {
  readonly annotations: readonly AnnotationPattern[];
  readonly modifiers: readonly { readonly negated: boolean; readonly modifier: Modifier }[];
  readonly returnType: TypePattern;
  /** Only here may a name end in `..`: `shop..find*` is the method `find*` of `shop..`. */
  readonly declaringType: TypePattern | undefined;
  readonly name: string;
  readonly parameters: readonly (ParameterPattern | '..')[];
}

/** One parameter of a method pattern. */
export interface ParameterPattern {
  /** On the parameter itself, `@Valid (*)`, as opposed to its type, `@Entity *`. */
  readonly annotations: readonly AnnotationPattern[];
  /** For a rest parameter, the type of its elements. */
  readonly type: TypePattern;
  /** Followed by `...`. */
  readonly rest: boolean;
}

export function namePattern(name: string, position?: number): NamePattern {
  return { kind: 'name', name, typeArguments: [], subtypes: false, dimensions: 0, position };
}

export function hasWildcard(name: string): boolean {
  return name.includes('*') || withoutModule(name).includes('..');
}

/** Whether the pattern is a name and nothing more. */
export function isPlainName(pattern: TypePattern): pattern is NamePattern {
  return pattern.kind === 'name' && pattern.typeArguments.length === 0 && !pattern.subtypes && pattern.dimensions === 0;
}

/** Whether the pattern is `*` or `*+`, which need no look at the type. */
export function isAnyType(pattern: TypePattern): boolean {
  return (
    pattern.kind === 'name' && pattern.name === '*' && pattern.typeArguments.length === 0 && pattern.dimensions === 0
  );
}

/** In `./mail.js#Mailer`, the dots before `#` belong to the module and separate nothing. */
export function withoutModule(name: string): string {
  return name.slice(name.indexOf('#') + 1);
}
