// Node's module hooks, which run in a thread of their own.

import type { InitializeHook, ResolveHook } from 'node:module';

export interface Redirects {
  /** For each of Vernal's packages, the URL of the package.json of the copy to use. */
  readonly manifests: Record<string, string>;
  /** The URLs of the folders whose imports are redirected. */
  readonly importers: string[];
}

let redirects: Redirects;

export const initialize: InitializeHook<Redirects> = (data) => {
  redirects = data;
};

/** A package can import itself by its name, so resolving from its own package.json finds that very copy. */
export const resolve: ResolveHook = (specifier, context, next) => {
  const manifest = redirects.manifests[/^@vernal\/[^/]+/.exec(specifier)?.[0] ?? '@'];
  const isOurs = redirects.importers.some((folder) => context.parentURL?.startsWith(folder));
  return next(specifier, manifest !== undefined && isOurs ? { ...context, parentURL: manifest } : context);
};
