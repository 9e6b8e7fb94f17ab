import path from 'node:path';
import { ownFile } from '../runtime/lazy-require.js';
import type { Announcement } from './packages.js';
import { type IndexData, TypeIndex } from './type-index.js';

/** The global through which the bundler plugin's code speaks to this file. */
export const BUNDLE_KEY = 'vernal.bundle';

/** What the plugin puts in a bundle in place of the file system. Modules are known by their keys in the index. */
export interface BundleData {
  readonly index: IndexData;
  /** Evaluate a module and give its exports. */
  readonly loaders: Readonly<Record<string, () => Promise<object>>>;
  /** The packages that announce themselves, each with the key of its main module. */
  readonly packages: readonly { readonly name: string; readonly main: string; readonly announcement: Announcement }[];
  /** Filled as the bundle runs: the module and the id of each class. */
  readonly classes: WeakMap<object, readonly [key: string, id: string]>;
  /** Filled as the bundle runs: the exports of each module that has been evaluated. */
  readonly evaluated: Map<string, object>;
}

export interface Bundle extends Omit<BundleData, 'index'> {
  /** Its folder is the bundle's own, as if the sources lay there. */
  readonly index: TypeIndex;
}

let bundle: Bundle | undefined;

/** The bundle that this code runs in, if the plugin made it. */
export function currentBundle(): Bundle | undefined {
  if (bundle !== undefined) return bundle;
  const data = (globalThis as Record<symbol, BundleData | undefined>)[Symbol.for(BUNDLE_KEY)];
  return (bundle = data && { ...data, index: new TypeIndex(path.dirname(ownFile()), data.index) });
}
