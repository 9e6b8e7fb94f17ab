import { formatLocation } from '../../support/source-location.js';
import { isTypeScript } from '../modules/files.js';
import { canonicalSpecifier } from '../modules/packages.js';
import type { SourceModule } from '../modules/source-module.js';
import { type DeclaredSymbol, type ResolvedSymbol, resolveImport, resolveName } from '../modules/symbols.js';
import { importsIn } from '../summary/packing.js';
import {
  entryOf,
  type FieldSummary,
  type NamedTypeSummary,
  type TypeParameterSummary,
  type TypeSummary,
} from '../summary/summary-model.js';
import type { AliasUse, FieldDeclaration, Type, TypeDeclaration, UnreadType } from '../type-model.js';
import { globalAlias } from './global-types.js';
import { computed, erased, NO_TYPES, reference, shapes, unionOf, UNKNOWN, unreadable } from './types.js';

/** Where a type is written, and what the type parameters around it stand for. */
export interface TypeScope {
  readonly module: SourceModule;
  readonly parameters: readonly TypeParameterSummary[] | undefined;
  readonly args: readonly Type[];
}

/** What resolving needs from the registry of declarations. */
export interface DeclarationSource {
  declare(symbol: ResolvedSymbol): TypeDeclaration | UnreadType;
  ofValue(symbol: DeclaredSymbol): TypeDeclaration;
  readonly fieldsOf: (type: Type) => readonly FieldDeclaration[] | undefined;
}

/** The declaration behind each use of an alias. */
export const aliasSymbols = new WeakMap<AliasUse, DeclaredSymbol>();

/** Turns the types of a summary into the type model, following names into other modules. */
export class TypeResolver {
  /** The aliases and constraints being resolved. One that mentions itself is `unknown` there. */
  private readonly underWay = new Set<object>();
  private readonly recursions = new Map<object, { args: readonly Type[]; type: Type }>();
  private readonly plainAliases = new WeakMap<object, Type>();

  constructor(private readonly declarations: DeclarationSource) {}

  resolve(type: TypeSummary, scope: TypeScope): Type {
    if (typeof type === 'string')
      return type === 'unknown' ? UNKNOWN : type === 'function' ? { kind: type } : { kind: 'primitive', name: type };
    return 'name' in type ? this.named(type, scope) : this.composite(type, scope);
  }

  private composite(type: Exclude<TypeSummary, string | NamedTypeSummary>, scope: TypeScope): Type {
    const all = (types: TypeSummary[]): Type[] => types.map((each) => this.resolve(each, scope));
    if ('array' in type) return { kind: 'array', element: this.resolve(type.array, scope) };
    if ('union' in type) return unionOf(all(type.union));
    if ('intersection' in type) return { kind: 'intersection', members: all(type.intersection) };
    if ('tuple' in type) return { kind: 'tuple', elements: all(type.tuple) };
    if ('literal' in type) return { kind: 'literal', value: type.literal };
    if ('bigint' in type) return { kind: 'literal', value: BigInt(type.bigint) };
    if ('parameter' in type)
      return scope.args[type.parameter] ?? this.variable(scope.parameters![type.parameter]!, scope);
    if ('variable' in type) return this.variable({ name: type.variable, constraint: type.constraint }, scope);
    if ('constructs' in type) return { kind: 'constructor', instance: this.resolve(type.constructs, scope) };
    if ('fields' in type) return this.object(type, scope);
    return (
      ('typeof' in type ? this.typeOfValue(type.typeof, scope) : undefined) ??
      computed('typeof' in type ? `typeof ${type.typeof}` : type.computed)
    );
  }

  /** The type of a field, a parameter or a result, or why there is none. */
  declared(type: TypeSummary | undefined, scope: TypeScope, subject: string, line: number): Type {
    const { module } = scope;
    if (module.defect !== undefined) return erased(module.defect);
    if (type !== undefined) return this.resolve(type, scope);
    const place = formatLocation({ file: module.file, line });
    if (isTypeScript(module.file)) return unreadable(`No type is written for ${subject} at ${place}. Add one.`);
    return unreadable(
      `${place} is plain JavaScript, which has no type for ${subject}. Give the bean's name or class explicitly.`,
    );
  }

  field(field: FieldSummary, scope: TypeScope, type?: Type): FieldDeclaration {
    const resolve = (): Type => (type ??= this.declared(field.type, scope, `'${field.name}'`, field.line));
    return {
      name: field.name,
      // Read on demand: listing a class's fields must not parse all that they import.
      get type(): Type {
        return resolve();
      },
      visibility: field.visibility ?? 'public',
      static: field.static ?? false,
      optional: field.optional ?? false,
      readonly: field.readonly ?? false,
      location: { file: scope.module.file, line: field.line },
    };
  }

  /** The type that a symbol stands for. */
  ofSymbol(symbol: ResolvedSymbol, args: readonly Type[]): Type {
    if (symbol.kind === 'declared' && symbol.type?.kind === 'alias') return this.alias(symbol, args);
    const builtIn = symbol.kind === 'global' ? globalAlias(symbol.name, args, this.declarations.fieldsOf) : undefined;
    if (builtIn !== undefined) return builtIn;
    const declaration = this.declarations.declare(symbol);
    if (declaration.kind === 'unread') return declaration;
    return reference(
      declaration,
      symbol.kind === 'declared' && symbol.type?.typeParameters ? this.withDefaults(symbol, args) : args,
    );
  }

  private named({ name, from, args }: NamedTypeSummary, scope: TypeScope): Type {
    const { module } = scope;
    const typeArguments = args?.map((each) => this.resolve(each, scope)) ?? NO_TYPES;
    const imported = entryOf(importsIn(module.summary), name);
    // By far the most used of our aliases, and not worth loading the parser for.
    if (imported?.[1] === 'Class' && canonicalSpecifier(imported[0]) === '@vernal/core')
      return { kind: 'constructor', instance: typeArguments[0] ?? UNKNOWN };
    const symbol = from === undefined ? resolveName(module, name) : resolveImport(module, [from, '*'], name.split('.'));
    if (symbol !== undefined) return this.ofSymbol(symbol, typeArguments);
    const defect = imported && module.import(imported[0])?.defect;
    return defect
      ? erased(defect)
      : unreadable(
          `The declaration of ${name}, which ${module.file} uses, cannot be found. Check that the file compiles.`,
        );
  }

  private alias(symbol: DeclaredSymbol, given: readonly Type[]): Type {
    const { module } = symbol;
    const summary = symbol.type!;
    const known = this.plainAliases.get(summary);
    if (known !== undefined) return known;
    const args = this.withDefaults(symbol, given);
    const outer = this.recursions.get(summary);
    if (outer && this.underWay.has(summary) && outer.args.every((arg, index) => arg === args[index])) return outer.type;
    return this.once(summary, () => {
      this.recursions.set(summary, { args, type: { kind: 'unknown', recursion: () => aliased } });
      const type = this.resolve(summary.type!, { module, parameters: summary.typeParameters, args });
      const use = { name: summary.name, packageName: module.packageName, typeArguments: args };
      aliasSymbols.set(use, symbol);
      const aliased: Type = { ...type, aliases: [use, ...(type.aliases ?? [])] };
      this.recursions.delete(summary);
      if (summary.typeParameters === undefined) this.plainAliases.set(summary, aliased);
      return aliased;
    });
  }

  private withDefaults({ module, type }: DeclaredSymbol, given: readonly Type[]): readonly Type[] {
    const parameters = type?.typeParameters;
    if (parameters === undefined) return given;
    const args = [...given];
    for (const parameter of parameters.slice(given.length)) {
      if (parameter.default === undefined) break;
      args.push(
        this.once(parameter.default === 'unknown' ? {} : parameter, () =>
          this.resolve(parameter.default!, { module, parameters, args: [...args] }),
        ),
      );
    }
    return args;
  }

  private variable(parameter: TypeParameterSummary, scope: TypeScope): Type {
    const { name, constraint } = parameter;
    if (constraint === undefined) return { kind: 'variable', name };
    return this.once(parameter, () => ({ kind: 'variable', name, constraint: this.resolve(constraint, scope) }));
  }

  private object(type: Extract<TypeSummary, { fields: unknown }>, scope: TypeScope): Type {
    const fields = type.fields.map((field) => this.field(field, scope));
    shapes.set(fields, type);
    return { kind: 'object', fields, ...(type.index && { indexValue: this.resolve(type.index, scope) }) };
  }

  private typeOfValue(name: string, { module }: TypeScope): Type | undefined {
    const symbol = resolveName(module, name);
    if (symbol?.kind !== 'declared') return undefined;
    if (symbol.type?.kind === 'class') return { kind: 'constructor', instance: this.ofSymbol(symbol, NO_TYPES) };
    if (symbol.value?.kind === 'annotation') return reference(this.declarations.ofValue(symbol));
    return symbol.value?.kind === 'function' ? { kind: 'function' } : undefined;
  }

  private once(key: object, resolve: () => Type): Type {
    if (this.underWay.has(key)) return UNKNOWN;
    this.underWay.add(key);
    try {
      return resolve();
    } finally {
      this.underWay.delete(key);
    }
  }
}
