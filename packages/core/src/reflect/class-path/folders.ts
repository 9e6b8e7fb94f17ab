import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { IllegalArgumentException } from '../../support/errors.js';
import { currentBundle } from '../modules/bundle.js';
import { isFile, realPath } from '../modules/files.js';
import { isVernalFile } from '../modules/packages.js';
import { callingScripts, fileOfScript } from '../runtime/call-site.js';

/** Enough frames to pass our own constructors and factory methods. */
const CALLER_DEPTH = 16;

export function folderOf(location: string | URL): string {
  if (typeof location !== 'string' && !(location instanceof URL)) {
    throw new IllegalArgumentException(
      `A class path is made of folders, as paths or file URLs, but one is ${String(location)}.`,
    );
  }
  const file = location instanceof URL || location.startsWith('file:') ? fileURLToPath(location) : location;
  // `import.meta.url` means the folder of that module.
  return isFile(file) ? path.dirname(file) : file;
}

/** The folder of the nearest module on the stack that is not Vernal's. */
export function callerFolder(): string {
  const bundle = currentBundle();
  if (bundle !== undefined) return bundle.index.folder;
  const files = callingScripts(callerFolder, CALLER_DEPTH).map(fileOfScript).filter(path.isAbsolute);
  const caller = files.find((file) => !isVernalFile(file)) ?? process.argv[1];
  return caller !== undefined && isFile(caller) ? path.dirname(realPath(caller)) : process.cwd();
}
