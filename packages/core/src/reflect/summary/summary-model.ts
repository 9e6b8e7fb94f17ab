/*
 * A file, reduced to what it declares. A summary is plain JSON and depends on no other file. The type index stores
 * summaries, so a change here is a change of its format.
 *
 * A declaration's id is its name, behind those of the namespaces and the numbers of the blocks that enclose it:
 * `Order`, `Shop.Order`, `3.Order`. What is false or empty is left out.
 */

/** A part as the index stores it, which packing.ts reads when it is needed. */
export type Packed = string;

export type Imports = Record<string, ImportSummary>;

export interface ModuleSummary {
  readonly imports: Imports | Packed;
  /** By exported name, a local id or another module's export. `=` stands for `export =` and `module.exports =`. */
  readonly exports: Record<string, string | ImportSummary>;
  /** The modules of `export * from`. */
  readonly stars: string[];
  readonly types: Record<string, DeclarationSummary>;
  readonly values: Record<string, ValueSummary>;
}

/** A summary as the parser gives it. */
export interface FreshSummary extends ModuleSummary {
  readonly imports: Imports;
}

/** A module's specifier, and the name of its export or `*` for the whole. */
export type ImportSummary = readonly [specifier: string, name: string];

export type ValueSummary =
  | { readonly kind: 'function'; readonly signatures: MethodSummary[] }
  /** `const Copy = Original`. */
  | { readonly kind: 'alias'; readonly of: string }
  /** What `createAnnotation` made, with the name of its type argument. */
  | { readonly kind: 'annotation'; readonly attributes?: string }
  | { readonly kind: 'namespace' | 'other' };

export interface DeclarationSummary {
  kind: 'class' | 'interface' | 'enum' | 'alias';
  name: string;
  line: number;
  endLine?: number;
  abstract?: true;
  typeParameters?: TypeParameterSummary[];
  superclass?: TypeSummary;
  /** Where `superclass` is a mixin's call, the class that is passed to it: `Store<Order>` in `cached(Store<Order>)`. */
  mixinBase?: TypeSummary;
  interfaces?: TypeSummary[];
  /** The names of a class's decorators; the empty name for one that is computed. */
  decorators?: string[];
  constructors?: SignatureSummary[] | Packed;
  methods?: MethodSummary[] | Packed;
  fields?: FieldSummary[] | Packed;
  /** The type of an index signature's values. */
  index?: TypeSummary;
  enumMembers?: [string, string | number][];
  /** What an alias stands for. */
  type?: TypeSummary;
}

export interface TypeParameterSummary {
  name: string;
  constraint?: TypeSummary;
  default?: TypeSummary;
}

export interface SignatureSummary {
  line: number;
  parameters?: ParameterSummary[];
}

export interface MemberSummary {
  name: string;
  line: number;
  visibility?: 'protected' | 'private';
  static?: true;
}

export interface MethodSummary extends MemberSummary, SignatureSummary {
  abstract?: true;
  async?: true;
  optional?: true;
  returns?: TypeSummary;
}

export interface FieldSummary extends MemberSummary {
  type?: TypeSummary;
  optional?: true;
  readonly?: true;
}

export interface ParameterSummary {
  name?: string;
  type?: TypeSummary;
  optional?: true;
  rest?: true;
}

export type KeywordSummary =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'symbol'
  | 'object'
  | 'void'
  | 'null'
  | 'undefined'
  | 'never'
  | 'unknown'
  | 'function';

export type TypeSummary =
  | KeywordSummary
  | NamedTypeSummary
  | { readonly literal: string | number | boolean }
  | { readonly bigint: string }
  | { readonly array: TypeSummary }
  | { readonly tuple: TypeSummary[] }
  | { readonly union: TypeSummary[] }
  | { readonly intersection: TypeSummary[] }
  /** A type parameter of the enclosing declaration, by position. */
  | { readonly parameter: number }
  /** A type parameter of a method or a function. */
  | { readonly variable: string; readonly constraint?: TypeSummary }
  | { readonly typeof: string }
  | { readonly constructs: TypeSummary }
  | { readonly fields: FieldSummary[]; readonly index?: TypeSummary }
  /** The text of a type that only a compiler can work out. */
  | { readonly computed: string };

export interface NamedTypeSummary {
  /** An id, an imported name or a global, which further names may follow after dots. */
  readonly name: string;
  /** The specifier in `import('./order.js').Order`. */
  readonly from?: string;
  readonly args?: TypeSummary[];
}

export function isNamed(type: TypeSummary | undefined): type is NamedTypeSummary {
  return typeof type === 'object' && 'name' in type;
}

/** An entry of a summary's table. Names such as `constructor` must not find what every object inherits. */
export function entryOf<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;
}

export function emptySummary(): FreshSummary {
  const table = <T>(): Record<string, T> => Object.create(null);
  return { imports: table(), exports: table(), stars: [], types: table(), values: table() };
}
