import type * as Oxc from 'oxc-parser';
import { inferResult, inferType } from './infer-type.js';
import type { Scope } from './scope.js';
import { summarizeAnnotation, summarizeType } from './summarize-type.js';
import { isNamed, type MemberSummary, type MethodSummary, type ParameterSummary } from './summary-model.js';
import { flag, isFunction, keyName } from './syntax.js';

type Callable = Oxc.Function | Oxc.ArrowFunctionExpression | Oxc.TSMethodSignature | Oxc.TSFunctionType;

export function summarizeFunction(node: Callable, member: MemberSummary, outer: Scope): MethodSummary {
  const scope = node.typeParameters ? outer.child() : outer;
  for (const { name, constraint } of node.typeParameters?.params ?? []) {
    // Declared first without its constraint, which may mention it.
    scope.variables.set(name.name, { variable: name.name });
    if (constraint)
      scope.variables.set(name.name, { variable: name.name, constraint: summarizeType(constraint, scope) });
  }
  const declared = summarizeAnnotation(node.returnType, scope);
  const parameters = node.params.map((each) => summarizeParameter(each, scope)).filter(({ name }) => name !== 'this');
  const inferred = declared === undefined && isFunction(node) ? inferResult(node, parameters, scope) : undefined;
  const isAsync = isFunction(node) && node.async;
  const isPromise = isNamed(inferred) && inferred.name === 'Promise';
  // Written out: Node 20 gives a spread object that gains properties a hidden class of its own.
  return {
    name: member.name,
    line: member.line,
    visibility: member.visibility,
    static: member.static,
    async: flag(isAsync),
    parameters,
    returns: declared ?? (inferred && isAsync && !isPromise ? { name: 'Promise', args: [inferred] } : inferred),
  };
}

export function summarizeParameter(node: Oxc.ParamPattern, scope: Scope): ParameterSummary {
  if (node.type === 'TSParameterProperty') return summarizeParameter(node.parameter, scope);
  if (node.type === 'RestElement')
    return { name: keyName(node.argument), type: summarizeAnnotation(node.typeAnnotation, scope), rest: true };
  if (node.type === 'AssignmentPattern') {
    const type = summarizeAnnotation(node.left.typeAnnotation, scope) ?? inferType(node.right, scope);
    return { name: keyName(node.left), type, optional: true };
  }
  return { name: keyName(node), type: summarizeAnnotation(node.typeAnnotation, scope), optional: flag(node.optional) };
}
