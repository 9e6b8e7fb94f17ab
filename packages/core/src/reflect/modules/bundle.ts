import path from 'node:path';
import { callingScripts, fileOfScript } from '../runtime/call-site.js';
import type { Announcement } from './packages.js';
import { type IndexData, TypeIndex } from './type-index.js';

/** The name of the global symbol under which the bundler plugin's code leaves its `BundleData`. */
export const BUNDLE_KEY = 'vernal.bundle';

/** What the plugin puts in a bundle in place of the file system. Modules are known by their keys in the index. */
export interface BundleData {
  readonly index: () => IndexData;
  /** Each evaluates a module and gives its exports. */
  readonly loaders: Readonly<Record<string, () => Promise<object>>>;
  /** The packages that can be loaded by name, each with the key of its loader. */
  readonly packages: readonly { readonly name: string; readonly main: string; readonly announcement: Announcement }[];
  /** Filled as the bundle runs: where each class and annotation is declared. */
  readonly places: WeakMap<object, readonly [key: string, id: string]>;
  /** The reverse of `places`, by `key#id`. */
  readonly values: Map<string, object>;
  /** Calls a function from the bundle's own script, which the stack then shows. */
  readonly call: <T>(callback: () => T) => T;
}

export interface Bundle extends Omit<BundleData, 'index'> {
  /** Its folder is the bundle's own, as if the sources lay there. */
  readonly index: TypeIndex;
}

let bundle: Bundle | undefined;

/** The application's bundle, if the plugin made one. Vernal itself may be inside it or not. */
export function currentBundle(): Bundle | undefined {
  if (bundle !== undefined) return bundle;
  const data = (globalThis as Record<symbol, BundleData | undefined>)[Symbol.for(BUNDLE_KEY)];
  if (data === undefined) return undefined;
  const probe = (): string => callingScripts(probe, 1)[0]!;
  return (bundle = { ...data, index: new TypeIndex(path.dirname(fileOfScript(data.call(probe))), data.index()) });
}
