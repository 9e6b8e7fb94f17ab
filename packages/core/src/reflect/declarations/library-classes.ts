import { createRequire } from 'node:module';
import path from 'node:path';
import { isTypeScript, stemOf } from '../modules/files.js';
import { requireModule } from '../modules/module-loader.js';
import { isEsModule, packageOf } from '../modules/packages.js';
import { resolveCode } from '../modules/resolver.js';
import { moduleAt, type SourceModule, typesOfPackage } from '../modules/source-module.js';
import { runtimeNameOf } from '../runtime/classes.js';
import type { Class } from '../type-model.js';
import { classNamed, type ClassPlace, exportedClass } from './class-place.js';

/** A library's typings need not lie beside its code, so the class is sought among the package's exports first. */
export function inLibrary(c: Class, file: string, knownExport: string | undefined): ClassPlace | undefined {
  const packageName = packageOf(path.dirname(file))?.manifest.name;
  if (packageName === undefined) return undefined;
  const exportName = knownExport ?? exportOf(c, packageName, file) ?? runtimeNameOf(c);
  const main = typesOfPackage(packageName, file);
  const beside = moduleAt(file);
  const [fromMain, fromBeside] = [main, beside].map((module) =>
    module && isTypeScript(module.file)
      ? (exportedClass(module, exportName) ?? classNamed(module, runtimeNameOf(c)))
      : undefined,
  );
  const nameOfFile = (place: { module: SourceModule }): string => stemOf(path.basename(place.module.file));
  // Two builds of one module have one file name; under another name it is another class.
  const place =
    fromMain && fromBeside && nameOfFile(fromMain) !== nameOfFile(fromBeside) ? fromBeside : (fromMain ?? fromBeside);
  return place ?? (main && isTypeScript(main.file) ? undefined : { kind: 'untyped', packageName, exportName });
}

/** The name that a class is exported under, which is not its own in a minified library. */
function exportOf(c: Class, packageName: string, file: string): string | undefined {
  const required: unknown = createRequire(file).cache[resolveCode(packageName, file, 'require') ?? '']?.exports;
  if (required === c) return 'default';
  return nameIn(required, c) ?? (isEsModule(file) ? nameIn(mainExportsOf(packageName, file), c) : undefined);
}

function nameIn(exported: unknown, c: Class): string | undefined {
  const descriptors = Object.getOwnPropertyDescriptors(exported ?? {});
  // A compiler's getters only pass a value on. Any other may load more code, or warn of a deprecation.
  const names = Object.entries(descriptors)
    .filter(([, { value, get }]) => ('__esModule' in descriptors && get ? get.call(exported) : value) === c)
    .map(([name]) => name);
  return names.find((name) => name === runtimeNameOf(c)) ?? names.find((name) => name !== 'default') ?? names[0];
}

function mainExportsOf(packageName: string, importer: string): object | undefined {
  const main = resolveCode(packageName, importer, 'import');
  try {
    return main === undefined ? undefined : requireModule(main);
  } catch {
    // It awaits at its top level, or the application uses another entry point: the class's own name is tried instead.
    return undefined;
  }
}
