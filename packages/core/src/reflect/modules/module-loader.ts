import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import { types } from 'node:util';
import { IllegalStateException } from '../../support/errors.js';
import { getOrCreate } from '../../support/get-or-create.js';
import { ownFile, ownRequire } from '../runtime/lazy-require.js';
import { currentBundle } from './bundle.js';
import { type Exports, importEsModule, unlessStuck } from './es-import.js';
import { isDeclarationFile, isTypeScript, portablePath, realPath } from './files.js';
import { isEsModule, isVernalFile } from './packages.js';

/*
 * A module must be loaded just as the application's own import would load it, or its classes would exist twice.
 * So each host is asked in its own way: a bundle, Vitest, or Node with or without tsx.
 */

export type { Exports };

interface VitestRunner {
  import(file: string): Promise<Exports>;
  readonly evaluatedModules?: {
    getModulesByFile(file: string): Iterable<{ evaluated?: boolean; exports?: Exports }> | undefined;
  };
}

interface VitestMocker {
  readonly moduleRunner?: VitestRunner;
  /** Before Vitest 4. */
  readonly executor?: { executeFile(file: string): Promise<Exports> };
}

const loaded = new Map<string, Exports>();
const underWay = new Map<string, Promise<Exports>>();
const exporters = new WeakMap<object, { readonly file: string; readonly exportName: string }>();

export async function importModule(file: string): Promise<Exports> {
  const load = async (): Promise<Exports> => remember(file, await importByHost(file));
  return loadedModule(file) ?? getOrCreate(underWay, file, () => load().finally(() => underWay.delete(file)));
}

/** Whether a module, if it is imported along with others, is evaluated in the order asked, as by `import` statements. */
export function keepsItsTurn(file: string): boolean {
  return isEsModule(file) && !isDeclarationFile(file) && !vitest() && !currentBundle() && !isRequiredByTsx(file);
}

/** A module's exports, if it has been evaluated. Nothing is evaluated for the asking. */
export function loadedModule(file: string): Exports | undefined {
  return loaded.get(file);
}

export function requireModule(file: string): Exports {
  const known = loadedModule(file);
  if (known !== undefined) return known;
  const evaluated = [...(vitest()?.moduleRunner?.evaluatedModules?.getModulesByFile(realPath(file)) ?? [])].find(
    (each) => each.evaluated,
  );
  if (evaluated?.exports) return remember(file, evaluated.exports);
  if (bundledLoader(file) || currentBundle()?.index.has(file) || (vitest() && isTypeScript(file)))
    throw notLoadedYet(file);
  return remember(
    file,
    isEsModule(file) && hasTypeScriptHook() && !isRequiredByTsx(file)
      ? requireAsEsModule(file)
      : requireAsNodeDoes(file),
  );
}

/** The file and the export that a function was first loaded by. */
export function exporterOf(value: object): { readonly file: string; readonly exportName: string } | undefined {
  return exporters.get(value);
}

/** Whether this process runs TypeScript files directly. */
export function runsTypeScript(): boolean {
  return vitest() !== undefined || hasTypeScriptHook() || isTypeScript(process.argv[1] ?? '');
}

function hasTypeScriptHook(): boolean {
  return '.tsx' in ownRequire().extensions;
}

/** Where an application was started by `require`, as Mocha starts a test, tsx has made CommonJS of all that it imports. */
function isRequiredByTsx(file: string): boolean {
  if (!hasTypeScriptHook()) return false;
  const { cache } = ownRequire();
  return (
    ownFile() in cache ||
    (isTypeScript(file) &&
      isEsModule(file) &&
      Object.keys(cache).some((each) => isTypeScript(each) && isEsModule(each)))
  );
}

function vitest(): VitestMocker | undefined {
  return (globalThis as { __vitest_mocker__?: VitestMocker }).__vitest_mocker__;
}

function bundledLoader(file: string): (() => Promise<object>) | undefined {
  const bundle = currentBundle();
  return bundle?.loaders[portablePath(bundle.index.folder, file)];
}

async function importByHost(file: string): Promise<Exports> {
  const bundled = bundledLoader(file);
  if (bundled !== undefined) return unlessStuck(file, bundled() as Promise<Exports>);
  if (isDeclarationFile(file) || currentBundle()?.index.has(file))
    throw new IllegalStateException(`${file} declares types, but has no code here.`);
  const { moduleRunner, executor } = vitest() ?? {};
  const imported = moduleRunner?.import(realPath(file)) ?? executor?.executeFile(realPath(file));
  if (imported !== undefined) return unlessStuck(file, imported);
  if (isRequiredByTsx(file)) return requireAsNodeDoes(file);
  // `import()` sees only those exports of a CommonJS module that it can tell from the text.
  if (!isEsModule(file) && !/^\s*(export|import)\s[^(]/m.test(isTypeScript(file) ? '' : fs.readFileSync(file, 'utf8')))
    return requireAsNodeDoes(file);
  return importEsModule(file);
}

function requireAsNodeDoes(file: string): Exports {
  const exported: Exports = createRequire(file)(file);
  return typeof exported === 'function' ? { ...(exported as object), default: exported } : exported;
}

/**
 * tsx compiles whatever `require` loads to CommonJS, which would make a second copy of an ES module. This is the step
 * of Node's own `require` that takes the module from the ES loader's cache, or else evaluates the text.
 */
function requireAsEsModule(file: string): Exports {
  const module = new Module(file) as Module & { _compile(text: string, file: string, format: string): void };
  try {
    // Node cannot evaluate TypeScript here, so a text that never compiles leaves the cache as the only way.
    module._compile(isTypeScript(file) ? '?' : fs.readFileSync(file, 'utf8'), realPath(file), 'module');
  } catch (error) {
    throw isTypeScript(file) ? notLoadedYet(file) : error;
  }
  return module.exports;
}

function notLoadedYet(file: string): Error {
  return new IllegalStateException(
    `${file} has not been imported yet, and cannot be loaded synchronously here. Import it before the context starts.`,
  );
}

function remember(file: string, exports: Exports): Exports {
  loaded.set(file, exports);
  if (bundledLoader(file) || isVernalFile(file)) return exports;
  // A getter of a CommonJS module may load more code, or warn of a deprecation.
  const hasHarmlessGetters = types.isModuleNamespaceObject(exports) || vitest() !== undefined || isTypeScript(file);
  Object.keys(exports).forEach((exportName) => {
    const value: unknown = hasHarmlessGetters
      ? exports[exportName]
      : Object.getOwnPropertyDescriptor(exports, exportName)?.value;
    if (typeof value === 'function' && !exporters.has(value)) exporters.set(value, { file, exportName });
  });
  return exports;
}
