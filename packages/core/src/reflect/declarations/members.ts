import path from 'node:path';
import { isDeclarationFile } from '../modules/files.js';
import { declaresConstructor } from '../runtime/classes.js';
import { designMetadata } from '../runtime/design-metadata.js';
import type { DeclarationSummary, FieldSummary, MethodSummary, SignatureSummary } from '../summary/summary-model.js';
import type {
  Class,
  FieldDeclaration,
  MethodDeclaration,
  ParameterDeclaration,
  Signature,
  Type,
  UnreadType,
} from '../type-model.js';
import type { TypeResolver, TypeScope } from './type-resolver.js';
import { erased, reference, UNKNOWN } from './types.js';

/** The own members of a declaration, for one choice of its type arguments. */
export interface Members {
  readonly constructors: readonly Signature[];
  readonly methods: readonly MethodDeclaration[];
  readonly fields: readonly FieldDeclaration[];
}

export const NO_MEMBERS: Members = { constructors: [], methods: [], fields: [] };

/** Reads members from a summary. Where a type was erased, `emitDecoratorMetadata` may have kept its class. */
export class MemberReader {
  constructor(
    private readonly resolver: TypeResolver,
    private readonly scope: TypeScope,
    private readonly runtimeClass: Class | undefined,
    private readonly classType: (c: Class) => Type,
  ) {}

  read({ constructors = [], methods = [], fields = [] }: DeclarationSummary): Members {
    const hiddenMethods = fields.filter((field) => this.isHidden(field) && this.isMethodAtRunTime(field));
    return {
      constructors: constructors.map((each) => this.signature(each, undefined)),
      methods: [...methods, ...hiddenMethods].map((each) => this.method(each)),
      fields: fields.filter((each) => !hiddenMethods.includes(each)).map((each) => this.field(each)),
    };
  }

  method(method: MethodSummary): MethodDeclaration {
    const signature = this.signature(method, method);
    let returnType: Type | undefined;
    const readReturnType = (): Type => {
      const declared = method.parameters
        ? this.resolver.declared(method.returns, this.scope, `the result of ${method.name}()`, method.line)
        : this.omitted(method.name);
      return this.orDesigned(declared, () => this.metadata('design:returntype', method));
    };
    return {
      name: method.name,
      visibility: method.visibility ?? 'public',
      static: method.static ?? false,
      abstract: method.abstract ?? false,
      async: method.async ?? false,
      ...(method.optional && { optional: true }),
      location: signature.location,
      // Types are read on demand: listing a class's methods must not parse all that they import.
      get parameters() {
        return signature.parameters;
      },
      get returnType() {
        return (returnType ??= readReturnType());
      },
    };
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

  private signature({ line, parameters }: SignatureSummary, member: MethodSummary | undefined): Signature {
    const designed = (): unknown[] | undefined => this.metadata('design:paramtypes', member) as unknown[] | undefined;
    const read = (): ParameterDeclaration[] | undefined =>
      parameters?.map(({ name, type, optional = false, rest = false }, i) => {
        const declared = this.resolver.declared(
          type,
          this.scope,
          name ? `parameter '${name}'` : `parameter ${i}`,
          line,
        );
        return { name, type: rest ? declared : this.orDesigned(declared, () => designed()?.[i]), optional, rest };
      }) ??
      designed()?.map((c) => ({
        name: undefined,
        type: this.orDesigned(this.omitted(member?.name ?? 'constructor'), () => c),
        optional: false,
        rest: false,
      }));
    let known: ParameterDeclaration[] | undefined;
    return {
      location: { file: this.scope.module.file, line },
      get parameters() {
        return (known ??= read());
      },
    };
  }

  /** A `.d.ts` writes a private member, field or method, as its name alone. */
  private isHidden(field: FieldSummary): boolean {
    return field.visibility === 'private' && field.type === undefined && isDeclarationFile(this.scope.module.file);
  }

  private isMethodAtRunTime(field: FieldSummary): boolean {
    const holder = field.static ? this.runtimeClass : this.runtimeClass?.prototype;
    return typeof Object.getOwnPropertyDescriptor(holder ?? {}, field.name)?.value === 'function';
  }

  private omitted(name: string): UnreadType {
    const file = path.relative(process.cwd(), this.scope.module.file);
    const reason = `${file} omits the types of the private member '${name}', and its source is not here. Run 'vernal index' after each build, and deploy what it writes with the built files.`;
    return { kind: 'unread', reason, erased: true };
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
    const type = this.classType(c as Class);
    if (type.kind !== 'reference') return type;
    const arity = c === Map ? 2 : c === Set || c === Promise ? 1 : type.declaration.typeParameters.length;
    return reference(
      type.declaration,
      Array.from({ length: arity }, () => declared),
    );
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
    constructors: runtimeConstructors(c),
    methods: [...methodsOf(c.prototype ?? {}, false), ...methodsOf(c, true)],
    fields: [],
  };
}

function runtimeConstructors(c: Class): Signature[] {
  if (!declaresConstructor(c)) return [];
  const takesNothing = c.length === 0 && /\bconstructor\s*\(\s*\)/.test(Function.prototype.toString.call(c));
  return [{ parameters: takesNothing ? [] : undefined, location: undefined }];
}
