import path from 'node:path';
import type { SourceLocation } from '../../support/source-location.js';
import { isDeclarationFile } from '../modules/files.js';
import { declaresConstructor } from '../runtime/classes.js';
import { designMetadata } from '../runtime/design-metadata.js';
import { constructorsIn, fieldsIn, methodsIn } from '../summary/packing.js';
import type { DeclarationSummary, FieldSummary, MethodSummary, SignatureSummary } from '../summary/summary-model.js';
import type {
  Class,
  FieldDeclaration,
  MethodDeclaration,
  ParameterDeclaration,
  Signature,
  Type,
  TypeDeclaration,
  UnreadType,
} from '../type-model.js';
import type { TypeResolver, TypeScope } from './type-resolver.js';
import { erased, reference, UNKNOWN } from './types.js';

/** The own methods and fields of a declaration, for one choice of its type arguments. */
export interface Members {
  readonly methods: readonly MethodDeclaration[];
  readonly fields: readonly FieldDeclaration[];
}

export const NO_MEMBERS: Members = { methods: [], fields: [] };

/** Reads members from a summary. Where a type was erased, `emitDecoratorMetadata` may have kept its class. */
export class MemberReader {
  constructor(
    private readonly resolver: TypeResolver,
    private readonly scope: TypeScope,
    private readonly runtimeClass: Class | undefined,
    private readonly classes: { ofClass(c: Class): TypeDeclaration },
  ) {}

  read(summary: DeclarationSummary): Members {
    return new DeclaredMembers(this, summary);
  }

  constructors(summary: DeclarationSummary): Signature[] {
    return constructorsIn(summary).map((each) => new DeclaredConstructor(this, each));
  }

  method(method: MethodSummary): MethodDeclaration {
    return new DeclaredMethod(this, method);
  }

  field(field: FieldSummary): FieldDeclaration {
    if (!this.isHidden(field) && this.scope.module.defect === undefined) return this.resolver.field(field, this.scope);
    const missing = this.isHidden(field) ? this.omitted(field.name) : erased(this.scope.module.defect!);
    return this.resolver.field(
      field,
      this.scope,
      this.orDesigned(missing, () => this.metadata('design:type', field)),
    );
  }

  /** `method` is undefined for a constructor. */
  parametersOf({ line, parameters }: SignatureSummary, method?: MethodSummary): ParameterDeclaration[] | undefined {
    if (parameters === undefined) return this.designedParameters(method);
    return parameters.map(({ name, type, optional = false, rest = false }, i) => {
      const declared =
        type && this.scope.module.defect === undefined
          ? this.resolver.resolve(type, this.scope)
          : this.resolver.declared(type, this.scope, name ? `parameter '${name}'` : `parameter ${i}`, line);
      return {
        name,
        type: rest || declared.kind !== 'unread' ? declared : this.designedParameter(declared, method, i),
        optional,
        rest,
      };
    });
  }

  returnTypeOf(method: MethodSummary): Type {
    const declared = method.parameters
      ? this.resolver.declared(method.returns, this.scope, `the result of ${method.name}()`, method.line)
      : this.omitted(method.name);
    return this.orDesigned(declared, () => this.metadata('design:returntype', method));
  }

  locationOf({ line }: SignatureSummary): SourceLocation {
    return { file: this.scope.module.file, line };
  }

  isHiddenMethod(field: FieldSummary): boolean {
    if (!this.isHidden(field)) return false;
    const holder = field.static ? this.runtimeClass : this.runtimeClass?.prototype;
    return typeof Object.getOwnPropertyDescriptor(holder ?? {}, field.name)?.value === 'function';
  }

  /** A `.d.ts` writes a private member, field or method, as its name alone. */
  private isHidden(field: FieldSummary): boolean {
    return field.visibility === 'private' && field.type === undefined && isDeclarationFile(this.scope.module.file);
  }

  private omitted(name: string): UnreadType {
    const file = path.relative(process.cwd(), this.scope.module.file);
    const reason = `${file} omits the types of the private member '${name}', and its source is not here. Run 'vernal index' after each build, and deploy what it writes with the built files.`;
    return { kind: 'unread', reason, erased: true };
  }

  private designedParameters(method: MethodSummary | undefined): ParameterDeclaration[] | undefined {
    return (this.metadata('design:paramtypes', method) as unknown[] | undefined)?.map((_, i) => ({
      name: undefined,
      type: this.designedParameter(this.omitted(method?.name ?? 'constructor'), method, i),
      optional: false,
      rest: false,
    }));
  }

  private designedParameter(declared: Type, method: MethodSummary | undefined, index: number): Type {
    return this.orDesigned(
      declared,
      () => (this.metadata('design:paramtypes', method) as unknown[] | undefined)?.[index],
    );
  }

  private metadata(key: string, member: { name: string; static?: true } | undefined): unknown {
    const c = this.runtimeClass;
    if (c === undefined) return undefined;
    return member ? designMetadata(key, member.static ? c : c.prototype, member.name) : designMetadata(key, c);
  }

  private orDesigned(declared: Type, designed: () => unknown): Type {
    if (declared.kind !== 'unread' || !declared.erased) return declared;
    const c = designed();
    if (c === String || c === Number || c === Boolean || c === BigInt)
      return { kind: 'primitive', name: (c as Class).name.toLowerCase() as 'string' };
    if (c === Function) return { kind: 'function' };
    // `Object` is written for an interface or a union, and `Array` does not say of what.
    if (typeof c !== 'function' || c === Object || c === Array) return declared;
    const declaration = this.classes.ofClass(c as Class);
    const arity = c === Map ? 2 : c === Set || c === Promise ? 1 : declaration.typeParameters.length;
    return reference(
      declaration,
      Array.from({ length: arity }, () => declared),
    );
  }
}

/** Each kind of member is read when it is asked for. */
class DeclaredMembers implements Members {
  readonly #reader: MemberReader;
  readonly #summary: DeclarationSummary;
  #methods: MethodDeclaration[] | undefined;
  #fields: FieldDeclaration[] | undefined;

  constructor(reader: MemberReader, summary: DeclarationSummary) {
    this.#reader = reader;
    this.#summary = summary;
  }

  get methods(): readonly MethodDeclaration[] {
    if (this.#methods) return this.#methods;
    const methods = methodsIn(this.#summary);
    const hidden = fieldsIn(this.#summary).filter((each) => this.#reader.isHiddenMethod(each));
    return (this.#methods = methods.concat(hidden).map((each) => this.#reader.method(each)));
  }

  get fields(): readonly FieldDeclaration[] {
    return (this.#fields ??= fieldsIn(this.#summary)
      .filter((each) => !this.#reader.isHiddenMethod(each))
      .map((each) => this.#reader.field(each)));
  }
}

class DeclaredConstructor implements Signature {
  readonly location: SourceLocation;
  readonly #reader: MemberReader;
  readonly #summary: SignatureSummary;
  #parameters: ParameterDeclaration[] | undefined;

  constructor(reader: MemberReader, summary: SignatureSummary) {
    this.location = reader.locationOf(summary);
    this.#reader = reader;
    this.#summary = summary;
  }

  get parameters(): readonly ParameterDeclaration[] | undefined {
    return (this.#parameters ??= this.#reader.parametersOf(this.#summary));
  }
}

/** Types are read on demand: listing a class's methods must not parse all that they import. */
class DeclaredMethod implements MethodDeclaration {
  readonly name: string;
  readonly visibility: MethodDeclaration['visibility'];
  readonly static: boolean;
  readonly abstract: boolean;
  readonly async: boolean;
  declare readonly optional?: true;
  readonly location: SourceLocation;
  readonly #reader: MemberReader;
  readonly #summary: MethodSummary;
  #parameters: ParameterDeclaration[] | undefined;
  #returnType: Type | undefined;

  constructor(reader: MemberReader, summary: MethodSummary) {
    this.name = summary.name;
    this.visibility = summary.visibility ?? 'public';
    this.static = summary.static ?? false;
    this.abstract = summary.abstract ?? false;
    this.async = summary.async ?? false;
    if (summary.optional) this.optional = true;
    this.location = reader.locationOf(summary);
    this.#reader = reader;
    this.#summary = summary;
  }

  get parameters(): readonly ParameterDeclaration[] | undefined {
    return (this.#parameters ??= this.#reader.parametersOf(this.#summary, this.#summary));
  }

  get returnType(): Type {
    return (this.#returnType ??= this.#reader.returnTypeOf(this.#summary));
  }
}

/** What a class shows of itself when nothing declares it. */
export function runtimeMembers(c: Class, unread: Type = UNKNOWN): Members {
  const methodsOf = (holder: object, isStatic: boolean): MethodDeclaration[] =>
    Object.entries(Object.getOwnPropertyDescriptors(holder))
      .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
      .map(([name, { value }]) => ({
        name,
        visibility: 'public',
        static: isStatic,
        abstract: false,
        async: value[Symbol.toStringTag] === 'AsyncFunction',
        parameters: undefined,
        returnType: unread,
        location: undefined,
      }));
  return {
    methods: [...methodsOf(c.prototype ?? {}, false), ...methodsOf(c, true)],
    fields: [],
  };
}

export function runtimeConstructors(c: Class): Signature[] {
  if (!declaresConstructor(c)) return [];
  const takesNothing = c.length === 0 && /\bconstructor\s*\(\s*\)/.test(Function.prototype.toString.call(c));
  return [{ parameters: takesNothing ? [] : undefined, location: undefined }];
}
