import { isBuiltin } from 'node:module';
import {
  isVernalFile,
  moduleAt,
  resolveCode,
  resolveName,
  type SourceModule,
  summarizeModule,
  Syntax,
} from '@vernal/core/tooling';
import MagicString, { type SourceMap } from 'magic-string';
import type { BundlePlan } from './bundle-plan.js';
import { RUNTIME_MODULE } from './runtime-module.js';

const REGISTER = '__vernalRegister';
const LAZY_REQUIRE = /\b(?:lazyRequire|createRequire\d*\(import\.meta\.url\))\(['"]([^'"]+)['"]\)/g;
/** A bundle has its index, so what reads sources stays out. */
const SOURCE_READERS = ['oxc-parser', 'oxc-resolver', 'get-tsconfig'];
const literal = JSON.stringify;

/**
 * Has each class and annotation of a module tell where it is declared, since a bundle is one script and a minifier
 * takes the names. No line is added, so line numbers hold.
 */
export function rewrite(code: string, file: string, plan: BundlePlan): { code: string; map: SourceMap } | undefined {
  const isOwn = isVernalFile(file);
  if (!isOwn && /[\\/]node_modules[\\/]/.test(file)) return undefined;
  const module = moduleAt(file);
  const key = plan.keyOf(module);
  const text = new MagicString(code);
  if (isOwn) bundleLazyDependencies(text, file);
  if (key !== undefined) {
    const syntax = new Syntax(file, code);
    registerDeclared(text, syntax, module, key);
    text.appendLeft(
      startOfCode(syntax),
      runtimeImport(syntax, file) + (isOwn ? '' : registerImported(syntax, module, plan)),
    );
  }
  if (!text.hasChanged()) return undefined;
  return { code: text.toString(), map: text.generateMap({ source: file, hires: 'boundary', includeContent: true }) };
}

function registerDeclared(text: MagicString, syntax: Syntax, module: SourceModule, key: string): void {
  const { types, values } = module.summary;
  const place = (id: string): string => `${literal(key)}, ${literal(id)}, ${literal(types[id]?.name)}`;
  summarizeModule(syntax, (id, node) => {
    // Blocks are numbered differently in built code and in its source.
    const isComparable = syntax.file === module.file || !/^\d/.test(id);
    if (node.declare || types[id] === undefined || !isComparable) return;
    if (node.type === 'ClassExpression') {
      text.prependRight(node.start, `(${REGISTER}(`).appendLeft(node.end, `, ${place(id)}))`);
      return;
    }
    if (node.id === null) {
      const from = Math.max(node.start, node.decorators.at(-1)?.end ?? 0);
      text.appendLeft(syntax.text.indexOf('class', from) + 'class'.length, ' __vernalDefault');
    }
    // After the declaration, the name holds what the decorators have made of the class.
    text.appendLeft(node.end, ` ${REGISTER}(${node.id?.name ?? '__vernalDefault'}, ${place(id)});`);
  });
  for (const statement of syntax.program.body) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    for (const { id, init } of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
      if (init && id.type === 'Identifier' && values[id.name]?.kind === 'annotation')
        text.appendLeft(statement.end, `;${REGISTER}(${id.name}, ${place(id.name)});`);
    }
  }
}

/** A library's code is left as it is, so its classes are registered by the modules that use them as values. */
function registerImported(syntax: Syntax, module: SourceModule, plan: BundlePlan): string {
  const imports = syntax.program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && node.importKind !== 'type' ? node.specifiers : [],
  );
  const valueUses = syntax.text.matchAll(
    /\b(?:new|extends|instanceof)\s+([\w$.]+)|[([]\s*([A-Z][\w$.]*)(?=\s*[,)\]])/g,
  );
  const used = [...new Set([...valueUses].map((match) => (match[1] ?? match[2])!))];
  const isImported = (name: string): boolean =>
    imports.some(
      (each) => each.local.name === name.split('.')[0] && !('importKind' in each && each.importKind === 'type'),
    );
  const registrations = used.filter(isImported).map((name) => {
    const symbol = resolveName(module, name);
    if (
      symbol?.kind !== 'declared' ||
      symbol.type?.kind !== 'class' ||
      !symbol.module.isLibrary ||
      isVernalFile(symbol.module.file)
    )
      return '';
    const key = plan.keyOf(symbol.module);
    return key === undefined ? '' : `${REGISTER}(${name}, ${literal(key)}, ${literal(symbol.id)});`;
  });
  return registrations.join('');
}

/** Vernal loads its XML and YAML parsers on demand, in a way that no bundler follows. */
function bundleLazyDependencies(text: MagicString, file: string): void {
  for (const { 0: call, 1: name = '', index } of text.original.matchAll(LAZY_REQUIRE)) {
    const resolved = isBuiltin(name) || SOURCE_READERS.includes(name) ? undefined : resolveCode(name, file, 'portable');
    if (resolved === undefined) continue;
    text.overwrite(index, index + call.length, `__vernalDependency${index}`);
    text.prepend(`import * as __vernalDependency${index} from ${literal(resolved)};`);
  }
}

/** The bare import stays even where nothing is registered, and the compiler would drop the other as unused. */
function runtimeImport({ program }: Syntax, file: string): string {
  const isCommonJs = /\.c?js$/.test(file)
    ? program.sourceType !== 'module'
    : program.body.some(({ type }) => type === 'TSExportAssignment');
  if (isCommonJs) return `;const { register: ${REGISTER} } = require('${RUNTIME_MODULE}');`;
  return `;import '${RUNTIME_MODULE}';import { register as ${REGISTER} } from '${RUNTIME_MODULE}';`;
}

/** After a `#!` line and any directives. */
function startOfCode({ program }: Syntax): number {
  const directive = program.body.findLast((node) => 'directive' in node && node.directive);
  return directive?.end ?? (program.hashbang ? program.hashbang.end + 1 : 0);
}
