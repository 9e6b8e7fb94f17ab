// Annotations and classes of one copy of Vernal mean nothing to another, so the command must use the application's.
// Nothing here may import Vernal.

import fs from 'node:fs';
import { createRequire, register } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Redirects } from './redirect-hooks.js';

interface Copy {
  readonly manifest: string;
  readonly version: string;
}

/**
 * Makes this package's imports of Vernal lead to the copy that the application has installed, if that is another.
 * Gives the reason if that copy cannot be used.
 */
export function useApplicationsVernal(args: readonly string[]): string | undefined {
  const ownFile = fileURLToPath(import.meta.url);
  // CONFIG, or a class path, may lie in another project than the working directory.
  const places = [...args.slice(1).filter((each) => /[\\/]/.test(each) && fs.existsSync(each)), '.'];
  const home = places.map((place) => path.join(fs.realpathSync(place), '_')).find((from) => findCopy('core', from));
  if (home === undefined) return undefined;

  const redirects: Redirects = { manifests: {}, importers: [folderUrl(path.join(ownFile, '../../..'))] };
  for (const name of ['core', 'aop']) {
    const [own, theirs] = [findCopy(name, ownFile), findCopy(name, home)];
    if (own && !theirs) redirects.importers.push(folderUrl(path.dirname(own.manifest)));
    if (!own || !theirs || own.manifest === theirs.manifest) continue;
    if (own.version !== theirs.version)
      return `The application has Vernal ${theirs.version}, and this command is of ${own.version}. Install @vernal/cli@${theirs.version} in the application, and run it with npx.`;
    redirects.manifests[`@vernal/${name}`] = pathToFileURL(theirs.manifest).href;
  }
  if (Object.keys(redirects.manifests).length > 0)
    register('./redirect-hooks.js', import.meta.url, { data: redirects });
  return undefined;
}

/** How a project writes its imports of core: by the name that its package.json has, or else by the one that resolves. */
export function coreSpecifierIn(root: string): 'vernal' | '@vernal/core' {
  const manifest = path.join(root, 'package.json');
  const { dependencies, devDependencies } = fs.existsSync(manifest)
    ? JSON.parse(fs.readFileSync(manifest, 'utf8'))
    : {};
  const listed = { ...dependencies, ...devDependencies };
  if ('@vernal/core' in listed) return '@vernal/core';
  return 'vernal' in listed || (!resolve('@vernal/core', manifest) && resolve('vernal', manifest))
    ? 'vernal'
    : '@vernal/core';
}

function findCopy(name: string, from: string): Copy | undefined {
  const main = resolve(`@vernal/${name}`, from) ?? resolve(name === 'core' ? 'vernal' : `vernal/${name}`, from);
  for (let folder = main; folder !== undefined && folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const manifest = path.join(folder, 'package.json');
    const found = fs.existsSync(manifest) ? JSON.parse(fs.readFileSync(manifest, 'utf8')) : undefined;
    if (found?.name === `@vernal/${name}`) return { manifest, version: found.version };
  }
  return undefined;
}

function resolve(specifier: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    return undefined;
  }
}

function folderUrl(folder: string): string {
  return pathToFileURL(folder + path.sep).href;
}
