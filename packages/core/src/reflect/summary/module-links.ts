import type * as Oxc from 'oxc-parser';
import type { ImportSummary, FreshSummary } from './summary-model.js';
import { dottedName, keyName } from './syntax.js';

/** Records what a top-level statement imports or re-exports, in ES and in CommonJS form. */
export function addLinks(node: Oxc.Node, summary: FreshSummary): void {
  switch (node.type) {
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        const name =
          each.type === 'ImportSpecifier'
            ? keyName(each.imported)!
            : each.type === 'ImportDefaultSpecifier'
              ? 'default'
              : '*';
        summary.imports[each.local.name] = [node.source.value, name];
      }
      return;
    case 'TSImportEqualsDeclaration':
      if (node.moduleReference.type === 'TSExternalModuleReference')
        summary.imports[node.id.name] = [node.moduleReference.expression.value, '*'];
      return;
    case 'ExportAllDeclaration':
      if (node.exported) summary.exports[keyName(node.exported)!] = [node.source.value, '*'];
      else summary.stars.push(node.source.value);
      return;
    case 'ExportNamedDeclaration':
      for (const { local, exported } of node.specifiers) {
        summary.exports[keyName(exported)!] = node.source ? [node.source.value, keyName(local)!] : keyName(local)!;
      }
      return;
    case 'ExportDefaultDeclaration':
      return addExport('default', node.declaration, summary);
    case 'TSExportAssignment':
      return addExport('=', node.expression, summary);
    case 'VariableDeclaration':
      return node.declarations.forEach((each) => addRequire(each, summary));
    case 'ExpressionStatement':
      return addCommonJsExport(node.expression, summary);
  }
}

/** The name that an assignment's target exports: `X` for `exports.X`, and `=` for `module.exports`. */
export function exportedBy(target: Oxc.Node): string | undefined {
  const name = dottedName(target);
  return name === 'module.exports' ? '=' : /^(?:module\.)?exports\.([^.]+)$/.exec(name ?? '')?.[1];
}

function addRequire({ id, init }: Oxc.VariableDeclarator, summary: FreshSummary): void {
  const required = init && requiredBy(init);
  if (!required) return;
  if (id.type === 'Identifier') summary.imports[id.name] = required;
  if (id.type !== 'ObjectPattern') return;
  for (const each of id.properties) {
    if (each.type === 'Property' && each.value.type === 'Identifier')
      summary.imports[each.value.name] = [required[0], keyName(each.key) ?? ''];
  }
}

function requiredBy(node: Oxc.Node): ImportSummary | undefined {
  if (node.type === 'MemberExpression') {
    const whole = requiredBy(node.object);
    return whole && [whole[0], keyName(node.property, node.computed) ?? ''];
  }
  const argument = node.type === 'CallExpression' ? node.arguments[0] : undefined;
  if (node.type !== 'CallExpression' || argument === undefined) return undefined;
  const callee = dottedName(node.callee) ?? '';
  if (/__import(Star|Default)$/.test(callee)) return requiredBy(argument);
  return callee === 'require' && argument.type === 'Literal' ? [String(argument.value), '*'] : undefined;
}

function addCommonJsExport(node: Oxc.Expression, summary: FreshSummary): void {
  if (node.type === 'CallExpression' && dottedName(node.callee)?.endsWith('__exportStar') && node.arguments[0]) {
    const required = requiredBy(node.arguments[0]);
    if (required) summary.stars.push(required[0]);
  }
  const name = node.type === 'AssignmentExpression' ? exportedBy(node.left) : undefined;
  if (node.type !== 'AssignmentExpression' || name === undefined) return;
  if (name !== '=' || node.right.type !== 'ObjectExpression') return addExport(name, node.right, summary);
  for (const each of node.right.properties) {
    const key = each.type === 'Property' ? keyName(each.key, each.computed) : undefined;
    if (each.type === 'Property' && key !== undefined) addExport(key, each.value, summary);
    const spread = each.type === 'SpreadElement' ? requiredBy(each.argument) : undefined;
    if (spread) summary.stars.push(spread[0]);
  }
}

/** A value with no name of its own is declared under the name of its export. */
function addExport(name: string, value: Oxc.Node, summary: FreshSummary): void {
  const ownName = 'id' in value && value.id && value.type.endsWith('Declaration') ? keyName(value.id) : undefined;
  const target = requiredBy(value) ?? ownName ?? dottedName(value);
  if (target === undefined) summary.exports[name] ??= name;
  else summary.exports[name] = target;
}
