import path from 'node:path';
import type { Annotation } from '../annotation-model.js';
import { scriptOfAnnotation } from '../create-annotation.js';
import type { Declaration } from '../declarations/declaration.js';
import { currentBundle } from '../modules/bundle.js';
import { isInside } from '../modules/files.js';
import { findPackage, isVernalFile, packageOf } from '../modules/packages.js';
import { moduleAt, type SourceModule } from '../modules/source-module.js';
import { exportNameOf } from '../modules/symbols.js';
import { fileOfScript } from '../runtime/call-site.js';
import type { TypeDeclaration } from '../type-model.js';

export function nameOfDeclaration(declaration: TypeDeclaration, roots: readonly string[]): string {
  const { facts, name, packageName } = declaration as Declaration;
  if (facts.place === undefined) return packageName && (facts.token ?? facts.unread) ? `${packageName}#${name}` : name;
  const { module, id } = facts.place;
  const exported = module.isLibrary ? undefined : exportNameOf(module, id);
  const isNamedExport = exported !== undefined && exported !== 'default' && exported !== '=';
  return qualified(module, isNamedExport ? exported.replaceAll('.', '$') : name, roots);
}

export function nameOfAnnotation(annotation: Annotation, roots: readonly string[]): string {
  const bundle = currentBundle();
  const key = bundle?.places.get(annotation)?.[0];
  const script = scriptOfAnnotation(annotation);
  const file = key === undefined ? script && fileOfScript(script) : bundle!.index.fileOf(key);
  return file ? qualified(moduleAt(file), annotation.annotationName, roots) : annotation.annotationName;
}

function qualified(module: SourceModule, name: string, roots: readonly string[]): string {
  for (const file of module.places()) {
    const root = roots.reduce((best, each) => (each.length > best.length && isInside(each, file) ? each : best), '');
    const folders = root === '' ? undefined : file.slice(root.length).split(path.sep).filter(Boolean).slice(0, -1);
    if (folders && !folders.includes('node_modules') && !isVernalFile(file)) return [...folders, name].join('.');
  }
  return module.isLibrary || isLinkedPackage(module, roots) ? `${module.packageName}#${name}` : name;
}

/** A package of the workspace is a library once it is deployed, and its types must have the same names before. */
function isLinkedPackage({ file, packageName }: SourceModule, roots: readonly string[]): boolean {
  if (packageName === undefined || packageName.startsWith('@vernal/')) return false;
  const owner = packageOf(path.dirname(file));
  return roots.some((root) => packageOf(root) !== owner && findPackage(packageName, root) === owner);
}
