import type * as Oxc from 'oxc-parser';
import type { Scope } from './scope.js';
import { summarizeAnnotation, summarizeLiteral, summarizeNamed, summarizeType } from './summarize-type.js';
import type { KeywordSummary, ParameterSummary, TypeSummary } from './summary-model.js';
import { childrenOf, dottedName, isFunction, keyName } from './syntax.js';

/** The type of an initializer, where it is plain from the text alone. */
export function inferType(node: Oxc.Node | null | undefined, scope: Scope): TypeSummary | undefined {
  if (!node) return undefined;
  const literal = summarizeLiteral(node);
  if (literal !== undefined) return 'bigint' in literal ? 'bigint' : (typeof literal.literal as KeywordSummary);
  switch (node.type) {
    case 'Literal':
      return 'regex' in node ? { name: 'RegExp' } : undefined;
    case 'TemplateLiteral':
      return 'string';
    case 'ThisExpression':
      return scope.variable('this');
    case 'Identifier':
    case 'MemberExpression':
      return scope.typeOfExpression(textOf(node));
    case 'CallExpression':
      return scope.typeOfExpression(`${textOf(node.callee)}()`);
    case 'AwaitExpression': {
      const awaited = inferType(node.argument, scope);
      return awaited && { name: 'Awaited', args: [awaited] };
    }
    case 'ConditionalExpression':
      return commonType([node.consequent, node.alternate], scope);
    case 'NewExpression':
      return dottedName(node.callee) === undefined ? undefined : summarizeNamed(node.callee, node.typeArguments, scope);
    case 'TSAsExpression':
    case 'TSTypeAssertion':
      return scope.syntax.excerpt(node.typeAnnotation) === 'const'
        ? undefined
        : summarizeType(node.typeAnnotation, scope);
    case 'TSSatisfiesExpression':
      return inferType(node.expression, scope);
    case 'BinaryExpression': {
      const operands = commonType([node.left, node.right], scope);
      return operands === 'number' && ['+', '-', '*', '/', '**'].includes(node.operator) ? operands : undefined;
    }
    case 'ArrayExpression': {
      const element = commonType(node.elements, scope);
      return element && { array: element };
    }
    default:
      return isFunction(node) ? 'function' : undefined;
  }
}

/** What a function without a return type gives: `void`, or the one type that all its results plainly have. */
export function inferResult(
  { body, generator }: Oxc.Function | Oxc.ArrowFunctionExpression,
  parameters: readonly ParameterSummary[],
  outer: Scope,
): TypeSummary | undefined {
  if (!body || generator) return undefined;
  const scope = outer.child();
  for (const { name, type, optional } of parameters)
    if (name !== undefined) scope.addExpression(name, () => (optional ? undefined : type));
  if (body.type !== 'BlockStatement') return inferType(body, scope);
  const results: (Oxc.Node | null)[] = [];
  const pending: Oxc.Node[] = [body];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.type === 'ReturnStatement') results.push(node.argument);
    // A local class would be looked up in the wrong scope.
    else if (node.type === 'ClassDeclaration') return undefined;
    else if (node.type === 'VariableDeclaration') addLocals(node, scope);
    else if (/Statement$|^SwitchCase$|^CatchClause$/.test(node.type))
      for (const child of childrenOf(node)) pending.push(child);
  }
  return results.every((result) => result === null) ? 'void' : commonType(results, scope);
}

function textOf(node: Oxc.Node): string {
  const isOfThis = node.type === 'MemberExpression' && node.object.type === 'ThisExpression';
  return isOfThis ? `this.${keyName(node.property, node.computed)}` : (dottedName(node) ?? '');
}

function addLocals({ declarations }: Oxc.VariableDeclaration, scope: Scope): void {
  for (const { id, init } of declarations) {
    if (id.type === 'Identifier')
      scope.addExpression(id.name, () => summarizeAnnotation(id.typeAnnotation, scope) ?? inferType(init, scope));
  }
}

function commonType(nodes: (Oxc.Node | null)[], scope: Scope): TypeSummary | undefined {
  const first = inferType(nodes[0], scope);
  if (first === undefined) return undefined;
  const text = JSON.stringify(first);
  return nodes.slice(1).every((node) => JSON.stringify(inferType(node, scope)) === text) ? first : undefined;
}
