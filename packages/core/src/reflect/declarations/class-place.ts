import { getOrCreate } from '../../support/get-or-create.js';
import { memoized } from '../modules/files.js';
import type { SourceModule } from '../modules/source-module.js';
import { resolveExport } from '../modules/symbols.js';
import type { DeclarationSummary } from '../summary/summary-model.js';

export type ClassPlace =
  | { readonly kind: 'declared'; readonly module: SourceModule; readonly id: string }
  /** An export of a package that has no types. */
  | { readonly kind: 'untyped'; readonly packageName: string; readonly exportName: string }
  /** Made by Vernal itself, as a proxy's class is. */
  | { readonly kind: 'generated' }
  /** Somewhere in a module, whose summary does not list it. */
  | { readonly kind: 'unlisted'; readonly module: SourceModule };

type DeclaredPlace = Extract<ClassPlace, { kind: 'declared' }>;

export function exportedClass(module: SourceModule, exportName: string): DeclaredPlace | undefined {
  const symbol = resolveExport(module, exportName);
  return symbol?.kind === 'declared' && symbol.type?.kind === 'class' ? symbol : undefined;
}

export function classNamed(module: SourceModule, name: string): DeclaredPlace | undefined {
  const ids = classesOf(module).byName.get(name);
  return ids?.length === 1 ? { kind: 'declared', module, id: ids[0]! } : undefined;
}

/** The classes of a module, by id and by name. */
export const classesOf = memoized((module: SourceModule) => {
  const all = new Map<string, DeclarationSummary>();
  const byName = new Map<string, string[]>();
  for (const [id, summary] of Object.entries(module.summary.types)) {
    if (summary.kind !== 'class') continue;
    all.set(id, summary);
    getOrCreate(byName, summary.name, () => []).push(id);
  }
  return { all, byName };
});
