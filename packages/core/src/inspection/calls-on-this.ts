import type * as Oxc from 'oxc-parser';
import { childrenOf, isFunction, keyName, type Syntax } from '../reflect/summary/syntax.js';
import type { TypeDeclaration } from '../reflect/type-model.js';
import type { SourceLocation } from '../support/source-location.js';
import { findNode, syntaxOf } from './source-syntax.js';

/** `this.callee()`, in the member `caller`. */
export interface CallOnThis {
  readonly caller: string;
  readonly callee: string;
  /** It is in no branch and no callback, so it is made whenever the member runs. */
  readonly isCertain: boolean;
  readonly location: SourceLocation;
}

const OWN_THIS = /^(Function|Class)(Expression|Declaration)$/;
const MAY_BE_SKIPPED =
  /^(ArrowFunction|Conditional|Logical|Chain)Expression$|^(If|Switch|Try|While|For(In|Of)?)Statement$/;

const known = new WeakMap<TypeDeclaration, CallOnThis[]>();

/** The calls that a class's own members make on their instance. None where its source is not here. */
export function callsOnThis(declaration: TypeDeclaration): CallOnThis[] {
  if (!known.has(declaration)) known.set(declaration, read(declaration));
  return known.get(declaration)!;
}

function read({ name, location }: TypeDeclaration): CallOnThis[] {
  if (location === undefined) return [];
  const syntax = syntaxOf(location.file);
  const isIt = (node: Oxc.Node): node is Oxc.Class =>
    (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') && (node.id?.name ?? name) === name;
  return (findNode(syntax, location.line, isIt)?.body.body ?? []).flatMap((member) => {
    if (!('key' in member) || !member.value || member.static) return [];
    const caller = keyName(member.key, member.computed) ?? '[computed]';
    const parts = isFunction(member.value) ? childrenOf(member.value) : [member.value];
    return parts.flatMap((part) => callsIn(part, syntax, true)).map((call) => ({ caller, ...call }));
  });
}

function callsIn(node: Oxc.Node, syntax: Syntax, isCertain: boolean): Omit<CallOnThis, 'caller'>[] {
  if (OWN_THIS.test(node.type)) return [];
  const inner = childrenOf(node).flatMap((child) =>
    callsIn(child, syntax, isCertain && !MAY_BE_SKIPPED.test(node.type)),
  );
  const target = node.type === 'CallExpression' ? node.callee : undefined;
  if (target?.type !== 'MemberExpression' || target.object.type !== 'ThisExpression') return inner;
  const callee = keyName(target.property, target.computed);
  const location = { file: syntax.file, line: syntax.lineAt(target.property.start) };
  return callee === undefined ? inner : [{ callee, isCertain, location }, ...inner];
}
