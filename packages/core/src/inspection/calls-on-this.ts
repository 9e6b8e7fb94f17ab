import type * as Oxc from 'oxc-parser';
import { readIfPresent } from '../reflect/modules/files.js';
import { childrenOf, isFunction, keyName, Syntax } from '../reflect/summary/syntax.js';
import type { TypeDeclaration } from '../reflect/type-model.js';
import type { SourceLocation } from '../support/source-location.js';

/** `this.callee()`, in the member `caller`. */
export interface CallOnThis {
  readonly caller: string;
  readonly callee: string;
  readonly location: SourceLocation;
}

let lastParsed: Syntax | undefined;

/** The calls that a class's own members make on their instance. None where its source is not here. */
export function callsOnThis({ name, location }: TypeDeclaration): CallOnThis[] {
  if (location === undefined) return [];
  const { file, line } = location;
  const syntax = (lastParsed = lastParsed?.file === file ? lastParsed : new Syntax(file, readIfPresent(file) ?? ''));
  return (classAt(syntax, syntax.program, name, line)?.body.body ?? []).flatMap((member) => {
    if (!('key' in member) || !member.value || member.static) return [];
    const caller = keyName(member.key, member.computed) ?? '[computed]';
    const calls = (isFunction(member.value) ? childrenOf(member.value) : [member.value]).flatMap(callsIn);
    return calls.map(([callee, offset]) => ({ caller, callee, location: { file, line: syntax.lineAt(offset) } }));
  });
}

function classAt(syntax: Syntax, node: Oxc.Node, name: string, line: number): Oxc.Class | undefined {
  if (syntax.lineAt(node.end) < line) return undefined;
  const isClass = node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
  if (isClass && (node.id ? node.id.name === name : syntax.lineAt(node.start) <= line)) return node;
  for (const child of childrenOf(node)) {
    const found = classAt(syntax, child, name, line);
    if (found) return found;
  }
  return undefined;
}

function callsIn(node: Oxc.Node): [name: string, offset: number][] {
  // These have a `this` of their own.
  if (/^(Function|Class)(Expression|Declaration)$/.test(node.type)) return [];
  const inner = childrenOf(node).flatMap(callsIn);
  const callee = node.type === 'CallExpression' ? node.callee : undefined;
  if (callee?.type !== 'MemberExpression' || callee.object.type !== 'ThisExpression') return inner;
  const name = keyName(callee.property, callee.computed);
  return name === undefined ? inner : [[name, callee.property.start], ...inner];
}
