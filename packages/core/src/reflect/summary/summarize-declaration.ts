import type * as Oxc from 'oxc-parser';
import { MemberCollector } from './member-collector.js';
import type { Scope } from './scope.js';
import { summarizeLiteral, summarizeNamed, summarizeType } from './summarize-type.js';
import type { DeclarationSummary, TypeParameterSummary, TypeSummary } from './summary-model.js';
import { dottedName, flag, keyName, nonEmpty } from './syntax.js';

type TypeParameters = Oxc.TSTypeParameterDeclaration | null | undefined;

export function summarizeClass(node: Oxc.Class, name: string, id: string, outer: Scope): DeclarationSummary {
  const { scope, typeParameters } = enterDeclaration(node.typeParameters, outer);
  scope.variables.set('this', { name: id, args: typeParameters?.map((_, parameter) => ({ parameter })) });
  const members = new MemberCollector(scope);
  for (const element of node.body.body) members.announce(element);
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
  const members = new MemberCollector(scope);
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
