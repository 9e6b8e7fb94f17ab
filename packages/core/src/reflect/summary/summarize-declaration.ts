import type * as Oxc from 'oxc-parser';
import type { Scope } from './scope.js';
import {
  inferResult,
  inferType,
  summarizeAnnotation,
  summarizeLiteral,
  summarizeNamed,
  summarizeType,
} from './summarize-type.js';
import type {
  DeclarationSummary,
  FieldSummary,
  MemberSummary,
  MethodSummary,
  ParameterSummary,
  TypeParameterSummary,
  TypeSummary,
} from './summary-model.js';
import { isNamed } from './summary-model.js';
import { dottedName, flag, isFunction, keyName, nonEmpty } from './syntax.js';

type Callable = Oxc.Function | Oxc.ArrowFunctionExpression | Oxc.TSMethodSignature | Oxc.TSFunctionType;
type TypeParameters = Oxc.TSTypeParameterDeclaration | null | undefined;

export function summarizeClass(node: Oxc.Class, name: string, id: string, outer: Scope): DeclarationSummary {
  const { scope, typeParameters } = enterDeclaration(node.typeParameters, outer);
  scope.variables.set('this', { name: id, args: typeParameters?.map((_, parameter) => ({ parameter })) });
  const members = new Members(scope);
  for (const element of node.body.body) members.addClassElement(element);
  return {
    kind: 'class',
    name,
    line: scope.syntax.lineAt(node.id?.start ?? node.start),
    endLine: scope.syntax.lineAt(node.end),
    abstract: flag(node.abstract),
    typeParameters,
    superclass: node.superClass ? summarizeNamed(node.superClass, node.superTypeArguments, scope) : undefined,
    mixinBase: node.superClass?.type === 'CallExpression' ? summarizeMixinBase(node, scope) : undefined,
    interfaces: nonEmpty(node.implements?.map((each) => summarizeNamed(each.expression, each.typeArguments, scope))),
    decorators: nonEmpty(node.decorators.map(({ expression }) => decoratorName(expression, outer))),
    ...members.summary(),
  };
}

export function summarizeInterface(node: Oxc.TSInterfaceDeclaration, id: string, outer: Scope): DeclarationSummary {
  const { scope, typeParameters } = enterDeclaration(node.typeParameters, outer);
  scope.variables.set('this', { name: id });
  const members = new Members(scope);
  for (const signature of node.body.body) members.addSignature(signature);
  const interfaces = nonEmpty(node.extends.map((each) => summarizeNamed(each.expression, each.typeArguments, scope)));
  return {
    kind: 'interface',
    name: node.id.name,
    line: scope.syntax.lineAt(node.id.start),
    typeParameters,
    interfaces,
    ...members.summary(),
  };
}

export function summarizeAlias(node: Oxc.TSTypeAliasDeclaration, outer: Scope): DeclarationSummary {
  const { scope, typeParameters } = enterDeclaration(node.typeParameters, outer);
  const type = summarizeType(node.typeAnnotation, scope);
  return { kind: 'alias', name: node.id.name, line: scope.syntax.lineAt(node.id.start), typeParameters, type };
}

export function summarizeEnum(node: Oxc.TSEnumDeclaration, scope: Scope): DeclarationSummary {
  const members = new Map<string, string | number>();
  let previous: string | number | undefined = -1;
  for (const { id, initializer } of node.body.members) {
    previous = initializer ? constantOf(initializer, members) : typeof previous === 'number' ? previous + 1 : undefined;
    if (previous !== undefined) members.set(keyName(id)!, previous);
  }
  return { kind: 'enum', name: node.id.name, line: scope.syntax.lineAt(node.id.start), enumMembers: [...members] };
}

export function summarizeFunction(node: Callable, member: MemberSummary, outer: Scope): MethodSummary {
  const scope = node.typeParameters ? outer.child() : outer;
  for (const { name, constraint } of node.typeParameters?.params ?? []) {
    // Declared first without its constraint, which may mention it.
    scope.variables.set(name.name, { variable: name.name });
    if (constraint)
      scope.variables.set(name.name, { variable: name.name, constraint: summarizeType(constraint, scope) });
  }
  const declared = summarizeAnnotation(node.returnType, scope);
  const inferred = declared === undefined && isFunction(node) ? inferResult(node, scope) : undefined;
  const isAsync = isFunction(node) && node.async;
  const isPromise = isNamed(inferred) && inferred.name === 'Promise';
  return {
    ...member,
    async: flag(isAsync),
    parameters: node.params.map((each) => summarizeParameter(each, scope)).filter(({ name }) => name !== 'this'),
    returns: declared ?? (inferred && isAsync && !isPromise ? { name: 'Promise', args: [inferred] } : inferred),
  };
}

/** `Service` for both `@Service` and `@Service(...)`. */
export function decoratorName(expression: Oxc.Node, scope: Scope): string {
  const name = dottedName(expression.type === 'CallExpression' ? expression.callee : expression);
  return name === undefined ? '' : scope.qualify(name);
}

/** The type arguments may stand on the class that is passed, or after the call. */
function summarizeMixinBase({ superClass, superTypeArguments }: Oxc.Class, scope: Scope): TypeSummary | undefined {
  let base: Oxc.Node | null | undefined = superClass;
  while (base?.type === 'CallExpression') base = base.arguments[0];
  if (base?.type === 'TSInstantiationExpression') return summarizeNamed(base.expression, base.typeArguments, scope);
  return base && superTypeArguments ? summarizeNamed(base, superTypeArguments, scope) : undefined;
}

function enterDeclaration(
  declared: TypeParameters,
  outer: Scope,
): { scope: Scope; typeParameters: TypeParameterSummary[] | undefined } {
  const scope = outer.child();
  declared?.params.forEach(({ name }, parameter) => scope.variables.set(name.name, { parameter }));
  const typeParameters = declared?.params.map((each) => ({
    name: each.name.name,
    constraint: each.constraint ? summarizeType(each.constraint, scope) : undefined,
    default: each.default ? summarizeType(each.default, scope) : undefined,
  }));
  return { scope, typeParameters };
}

function summarizeParameter(node: Oxc.ParamPattern, scope: Scope): ParameterSummary {
  if (node.type === 'TSParameterProperty') return summarizeParameter(node.parameter, scope);
  if (node.type === 'RestElement')
    return { name: keyName(node.argument), type: summarizeAnnotation(node.typeAnnotation, scope), rest: true };
  if (node.type === 'AssignmentPattern') {
    const type = summarizeAnnotation(node.left.typeAnnotation, scope) ?? inferType(node.right, scope);
    return { name: keyName(node.left), type, optional: true };
  }
  return { name: keyName(node), type: summarizeAnnotation(node.typeAnnotation, scope), optional: flag(node.optional) };
}

const ENUM_OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '|': (a, b) => a | b,
  '&': (a, b) => a & b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

function constantOf(node: Oxc.Node, earlier: ReadonlyMap<string, string | number>): string | number | undefined {
  if (node.type === 'BinaryExpression') {
    const [left, right] = [constantOf(node.left, earlier), constantOf(node.right, earlier)];
    return typeof left === 'number' && typeof right === 'number'
      ? ENUM_OPERATORS[node.operator]?.(left, right)
      : undefined;
  }
  if (node.type === 'Identifier') return earlier.get(node.name);
  const value = summarizeLiteral(node);
  return value && 'literal' in value && typeof value.literal !== 'boolean' ? value.literal : undefined;
}

/** Collects the members of one class or interface. */
class Members {
  private readonly constructors: MethodSummary[] = [];
  private readonly methods: MethodSummary[] = [];
  private readonly fields = new Map<string, FieldSummary>();
  /** The members that have overload signatures, which hide their implementation from callers. */
  private readonly overloaded = new Set<string>();
  private index: DeclarationSummary['index'];

  constructor(private readonly scope: Scope) {}

  summary(): Partial<DeclarationSummary> {
    return {
      constructors: nonEmpty(this.constructors.map(({ line, parameters }) => ({ line, parameters }))),
      methods: nonEmpty(this.methods),
      fields: nonEmpty([...this.fields.values()]),
      index: this.index,
    };
  }

  addClassElement(node: Oxc.ClassElement): void {
    if (node.type === 'StaticBlock') return;
    if (node.type === 'TSIndexSignature') return this.addSignature(node);
    const name = keyName(node.key, node.computed);
    if (name === undefined) return;
    const visibility = name.startsWith('#')
      ? 'private'
      : node.accessibility === 'public'
        ? undefined
        : (node.accessibility ?? undefined);
    const member: MemberSummary = {
      name,
      line: this.scope.syntax.lineAt(node.key.start),
      visibility,
      static: flag(node.static),
    };
    if ('kind' in node) return this.addMethod(node, member);
    if (isFunction(node.value)) {
      const annotation = node.typeAnnotation?.typeAnnotation;
      this.methods.push(
        summarizeFunction(annotation?.type === 'TSFunctionType' ? annotation : node.value, member, this.scope),
      );
    }
    const type = summarizeAnnotation(node.typeAnnotation, this.scope) ?? inferType(node.value, this.scope);
    this.addField({ ...member, type, optional: flag(node.optional), readonly: flag(node.readonly) });
  }

  addSignature(node: Oxc.TSSignature): void {
    if (node.type === 'TSIndexSignature') this.index = summarizeAnnotation(node.typeAnnotation, this.scope);
    const name = 'key' in node ? keyName(node.key, node.computed) : undefined;
    if (name === undefined) return;
    const member: MemberSummary = { name, line: this.scope.syntax.lineAt(node.start) };
    if (node.type === 'TSPropertySignature') {
      const annotation = node.typeAnnotation?.typeAnnotation;
      if (annotation?.type === 'TSFunctionType')
        this.methods.push({
          ...summarizeFunction(annotation, member, this.scope),
          abstract: true,
          optional: flag(node.optional),
        });
      const type = summarizeAnnotation(node.typeAnnotation, this.scope);
      this.addField({ ...member, type, optional: flag(node.optional), readonly: flag(node.readonly) });
    } else if (node.type === 'TSMethodSignature') {
      const method = summarizeFunction(node, member, this.scope);
      if (node.kind === 'method') this.methods.push({ ...method, abstract: true, optional: flag(node.optional) });
      else this.addAccessor(node.kind, member, method);
    }
  }

  private addMethod(node: Oxc.MethodDefinition, member: MemberSummary): void {
    const method = summarizeFunction(node.value, member, this.scope);
    if (node.kind === 'get' || node.kind === 'set') return this.addAccessor(node.kind, member, method);
    if (node.kind === 'constructor' && this.passesArgumentsOn(node.value, method)) return;
    if (node.kind === 'constructor') this.addParameterProperties(node.value.params);
    if (node.value.body === null) this.overloaded.add(keyOf(member));
    else if (this.overloaded.has(keyOf(member))) return;
    if (node.type === 'TSAbstractMethodDefinition') method.abstract = true;
    if (member.visibility === 'private' && this.scope.syntax.isDeclarationFile) method.parameters = undefined;
    (node.kind === 'constructor' ? this.constructors : this.methods).push(method);
  }

  /** A mixin's constructor, or one that a compiler wrote, takes what the superclass takes. */
  private passesArgumentsOn({ body }: Oxc.Function, { parameters = [] }: MethodSummary): boolean {
    const [first] = parameters;
    if (!body || (first && !first.rest)) return false;
    return this.scope.syntax.text.slice(body.start, body.end).includes(`super(...${first?.name ?? 'arguments'})`);
  }

  private addParameterProperties(parameters: Oxc.ParamPattern[]): void {
    for (const node of parameters) {
      if (node.type !== 'TSParameterProperty') continue;
      const { name, type } = summarizeParameter(node, this.scope);
      const visibility = node.accessibility === 'public' ? undefined : (node.accessibility ?? undefined);
      const line = this.scope.syntax.lineAt(node.start);
      this.addField({
        name: name!,
        line,
        visibility,
        type,
        optional: flag(node.parameter.optional),
        readonly: flag(node.readonly),
      });
    }
  }

  /** A getter and a setter are one field, whose type is the one that it can be given. */
  private addAccessor(kind: 'get' | 'set', member: MemberSummary, method: MethodSummary): void {
    const other = this.fields.get(keyOf(member));
    if (kind === 'set') this.addField({ ...member, type: method.parameters?.[0]?.type ?? other?.type });
    else if (other) other.type ??= method.returns;
    else this.addField({ ...member, type: method.returns === 'void' ? undefined : method.returns, readonly: true });
  }

  private addField(field: FieldSummary): void {
    this.fields.set(keyOf(field), field);
  }
}

function keyOf(member: MemberSummary): string {
  return member.static ? `static ${member.name}` : member.name;
}
