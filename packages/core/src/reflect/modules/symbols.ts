import { isBuiltin } from 'node:module';
import { importsIn } from '../summary/packing.js';
import { type DeclarationSummary, entryOf, type ImportSummary, type ValueSummary } from '../summary/summary-model.js';
import { findLibraryToken, type TypeToken } from '../type-token.js';
import { isTypeScript } from './files.js';
import { canonicalSpecifier } from './packages.js';
import { isRelative } from './resolver.js';
import type { SourceModule } from './source-module.js';

export interface DeclaredSymbol {
  readonly kind: 'declared';
  readonly module: SourceModule;
  readonly id: string;
  readonly type: DeclarationSummary | undefined;
  readonly value: ValueSummary | undefined;
}

/** What a name leads to, once imports, re-exports and namespaces have been followed. */
export type ResolvedSymbol =
  | DeclaredSymbol
  | { readonly kind: 'token'; readonly token: TypeToken }
  | { readonly kind: 'global'; readonly name: string }
  /** An export of a module that has no types here: one of Node's own, a plain JavaScript package, or one that is missing. */
  | { readonly kind: 'external'; readonly specifier: string; readonly name: string; readonly importer: SourceModule };

/** The lookups under way, since modules may re-export each other in a circle. */
export type Trail = Map<SourceModule, string[]>;

/** An alias that mentions itself, as in `var a = a.b`, gives a longer name at each step. */
const MOST_STEPS_IN_A_MODULE = 100;

/** What a name means inside a module. */
export function resolveName(module: SourceModule, name: string, trail?: Trail): ResolvedSymbol | undefined {
  const { summary } = module;
  const { types, values } = summary;
  const type = entryOf(types, name);
  const value = entryOf(values, name);
  if (type !== undefined) return { kind: 'declared', module, id: name, type, value };
  const rest = name.split('.');
  const head = rest.shift()!;
  const imported = entryOf(importsIn(summary), head);
  if (imported !== undefined) return resolveImport(module, imported, rest, trail);
  const alias = entryOf(values, head);
  if (alias?.kind === 'alias' && enter((trail ??= new Map()), module, `value ${name}`))
    return resolveName(module, [alias.of, ...rest].join('.'), trail);
  if (value) return { kind: 'declared', module, id: name, type, value };
  return entryOf(types, head) || entryOf(values, head) || /^\d/.test(head) ? undefined : { kind: 'global', name };
}

export function resolveImport(
  importer: SourceModule,
  [specifier, name]: ImportSummary,
  rest: string[] = [],
  trail?: Trail,
): ResolvedSymbol | undefined {
  const exported = (name === '*' ? rest : [name, ...rest]).join('.') || 'default';
  const isLocal = isRelative(specifier);
  const token = isLocal ? undefined : findLibraryToken(canonicalSpecifier(specifier), exported);
  if (token !== undefined) return { kind: 'token', token };
  const module = !isLocal && isBuiltin(specifier) ? undefined : importer.import(specifier);
  const isUntyped = module === undefined || (!isLocal && module.isLibrary && !isTypeScript(module.file));
  return isUntyped ? { kind: 'external', specifier, name: exported, importer } : resolveExport(module, exported, trail);
}

/** What a module exports under a name, which may go on into a namespace. */
export function resolveExport(module: SourceModule, name: string, trail?: Trail): ResolvedSymbol | undefined {
  const { exports, types } = module.summary;
  const id = entryOf(exports, name);
  // Most exports are the module's own declarations, which lead nowhere else.
  if (typeof id === 'string' && entryOf(types, id)) return resolveName(module, id);
  return followExport(module, name, trail ?? new Map());
}

function followExport(module: SourceModule, name: string, trail: Trail): ResolvedSymbol | undefined {
  if (!enter(trail, module, name)) return undefined;
  const { exports, stars } = module.summary;
  const [head = '', ...rest] = name.split('.');
  const follow = (target: string | ImportSummary, path: string[]): ResolvedSymbol | undefined => {
    const symbol =
      typeof target === 'string'
        ? resolveName(module, [target, ...path].join('.'), trail)
        : resolveImport(module, target, path, trail);
    return symbol?.kind === 'global' ? undefined : symbol;
  };
  const named = entryOf(exports, head);
  if (named !== undefined) return follow(named, rest);
  const whole = entryOf(exports, '=');
  if (whole !== undefined) return follow(whole, head === 'default' ? rest : [head, ...rest]);
  // The default import of a CommonJS module is the module itself.
  if (head === 'default') return rest.length > 0 ? resolveExport(module, rest.join('.'), trail) : undefined;
  const provider = stars.length > 0 ? starExportsOf(module).get(head) : undefined;
  if (provider !== undefined) return resolveExport(provider, name, trail);
  return stars.map((specifier) => (isRelative(specifier) ? undefined : follow([specifier, head], rest))).find(Boolean);
}

/** The names that a module exports, those of `export *` included. */
export function exportedNames(module: SourceModule): string[] {
  return [...Object.keys(module.summary.exports), ...starExportsOf(module).keys()];
}

const starExports = new WeakMap<SourceModule, Map<string, SourceModule>>();

/** One table for each barrel, so that a thousand lookups do not each search a thousand files. */
function starExportsOf(barrel: SourceModule): Map<string, SourceModule> {
  let table = starExports.get(barrel);
  if (table !== undefined) return table;
  starExports.set(barrel, (table = new Map()));
  const reached = new Set([barrel]);
  for (const module of reached) {
    if (module !== barrel)
      for (const name of Object.keys(module.summary.exports))
        if (!table.has(name) && name !== 'default') table.set(name, module);
    for (const specifier of module.summary.stars) {
      const target = isBuiltin(specifier) ? undefined : module.import(specifier);
      if (target !== undefined) reached.add(target);
    }
  }
  return table;
}

function enter(trail: Trail, module: SourceModule, name: string): boolean {
  const names = trail.get(module) ?? [];
  trail.set(module, [...names, name]);
  return !names.includes(name) && names.length < MOST_STEPS_IN_A_MODULE;
}

const exportNames = new WeakMap<SourceModule, Map<string, string>>();

/** The name under which a module exports one of its own declarations. */
export function exportNameOf(module: SourceModule, id: string): string | undefined {
  const { exports } = module.summary;
  if (entryOf(exports, id) === id) return id;
  if (!exportNames.has(module)) {
    // Named exports are entered last, so that they win over `default`.
    const local = Object.entries(exports).toSorted(([a], [b]) => Number(b === 'default') - Number(a === 'default'));
    exportNames.set(
      module,
      new Map(local.flatMap(([name, target]) => (typeof target === 'string' ? [[target, name]] : []))),
    );
  }
  const [head = '', ...rest] = id.split('.');
  const name = exportNames.get(module)!.get(head);
  return name && [name, ...rest].join('.');
}
