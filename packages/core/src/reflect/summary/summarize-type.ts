import type * as Oxc from 'oxc-parser';
import type { Scope } from './scope.js';
import type { FieldSummary, KeywordSummary, TypeSummary } from './summary-model.js';
import { dottedName, flag, keyName } from './syntax.js';

const KEYWORDS: Readonly<Record<string, KeywordSummary>> = {
  TSStringKeyword: 'string',
  TSTemplateLiteralType: 'string',
  TSNumberKeyword: 'number',
  TSBooleanKeyword: 'boolean',
  TSBigIntKeyword: 'bigint',
  TSSymbolKeyword: 'symbol',
  TSObjectKeyword: 'object',
  TSVoidKeyword: 'void',
  TSNullKeyword: 'null',
  TSUndefinedKeyword: 'undefined',
  TSNeverKeyword: 'never',
  TSUnknownKeyword: 'unknown',
  TSAnyKeyword: 'unknown',
  TSFunctionType: 'function',
};

export function summarizeType(node: Oxc.Node, scope: Scope): TypeSummary {
  return KEYWORDS[node.type] ?? summarizeComposite(node, scope) ?? { computed: scope.syntax.excerpt(node) };
}

export function summarizeAnnotation(
  annotation: Oxc.TSTypeAnnotation | null | undefined,
  scope: Scope,
): TypeSummary | undefined {
  return annotation ? summarizeType(annotation.typeAnnotation, scope) : undefined;
}

/** A type given by name, as in a reference, a heritage clause or after `new`. */
export function summarizeNamed(
  node: Oxc.Node,
  typeArguments: Oxc.TSTypeParameterInstantiation | null | undefined,
  scope: Scope,
): TypeSummary {
  const name = dottedName(node);
  if (name === undefined) return { computed: scope.syntax.excerpt(node) };
  return (
    scope.variable(name) ?? {
      name: scope.qualify(name),
      args: typeArguments?.params.map((each) => summarizeType(each, scope)),
    }
  );
}

function summarizeComposite(node: Oxc.Node, scope: Scope): TypeSummary | undefined {
  const summarize = (each: Oxc.Node): TypeSummary => summarizeType(each, scope);
  switch (node.type) {
    case 'TSTypeReference':
      return summarizeNamed(node.typeName, node.typeArguments, scope);
    case 'TSImportType':
      return {
        name: node.qualifier ? dottedName(node.qualifier)! : 'default',
        from: node.source.value,
        args: node.typeArguments?.params.map(summarize),
      };
    case 'TSThisType':
      return scope.variable('this');
    case 'TSArrayType':
      return { array: summarize(node.elementType) };
    case 'TSTupleType':
      return node.elementTypes.some((each) => each.type === 'TSRestType')
        ? { array: 'unknown' }
        : { tuple: node.elementTypes.map(summarize) };
    case 'TSNamedTupleMember':
      return node.optional ? { union: [summarize(node.elementType), 'undefined'] } : summarize(node.elementType);
    case 'TSOptionalType':
      return { union: [summarize(node.typeAnnotation), 'undefined'] };
    case 'TSUnionType':
      return { union: node.types.map(summarize) };
    case 'TSIntersectionType':
      return { intersection: node.types.map(summarize) };
    case 'TSTypeOperator':
      return node.operator === 'readonly'
        ? summarize(node.typeAnnotation)
        : node.operator === 'unique'
          ? 'symbol'
          : undefined;
    case 'TSTypePredicate':
      return node.asserts ? 'void' : 'boolean';
    case 'TSLiteralType':
      return summarizeLiteral(node.literal);
    case 'TSConstructorType':
      return { constructs: summarize(node.returnType.typeAnnotation) };
    case 'TSTypeQuery': {
      const name = dottedName(node.exprName);
      return name === undefined ? undefined : { typeof: scope.qualify(name) };
    }
    case 'TSTypeLiteral':
      return summarizeObject(node.members, scope);
    case 'TSMappedType':
      return node.constraint.type === 'TSStringKeyword' && node.typeAnnotation
        ? { fields: [], index: summarize(node.typeAnnotation) }
        : undefined;
    default:
      return undefined;
  }
}

function summarizeObject(members: Oxc.TSSignature[], scope: Scope): TypeSummary {
  const fields: FieldSummary[] = [];
  let index: TypeSummary | undefined;
  for (const member of members) {
    if (member.type === 'TSCallSignatureDeclaration') return 'function';
    if (member.type === 'TSConstructSignatureDeclaration')
      return { constructs: summarizeAnnotation(member.returnType, scope) ?? 'unknown' };
    if (member.type === 'TSIndexSignature') {
      index = summarizeAnnotation(member.typeAnnotation, scope);
      continue;
    }
    const name = keyName(member.key, member.computed);
    if (name === undefined) continue;
    const type = member.type === 'TSPropertySignature' ? summarizeAnnotation(member.typeAnnotation, scope) : 'function';
    fields.push({
      name,
      line: scope.syntax.lineAt(member.start),
      type,
      optional: flag(member.optional),
      readonly: flag(member.readonly),
    });
  }
  return { fields, index };
}

export function summarizeLiteral(
  node: Oxc.Node,
): { literal: string | number | boolean } | { bigint: string } | undefined {
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0)
    return { literal: node.quasis[0]!.value.cooked ?? '' };
  if (node.type === 'UnaryExpression' && node.operator === '-' && node.argument.type === 'Literal') {
    if ('bigint' in node.argument) return { bigint: `-${node.argument.bigint}` };
    return typeof node.argument.value === 'number' ? { literal: -node.argument.value } : undefined;
  }
  if (node.type !== 'Literal') return undefined;
  if ('bigint' in node) return { bigint: node.bigint };
  return typeof node.value === 'object' ? undefined : { literal: node.value };
}
