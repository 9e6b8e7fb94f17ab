import { createRequire } from 'node:module';
import { callingScripts, fileOfScript } from './call-site.js';

let ownScript: string | undefined;

/** The file that this code runs from. It is taken from the stack, since a CommonJS bundle has no `import.meta`. */
export function ownFile(): string {
  return (ownScript ??= fileOfScript(callingScripts(callingScripts, 1)[0] ?? process.execPath));
}

let createdRequire: NodeJS.Require | undefined;

export function ownRequire(): NodeJS.Require {
  return (createdRequire ??= createRequire(ownFile()));
}

/** Loads a dependency when it is first needed. A bundler does not follow it, which keeps native code out of bundles. */
export function lazyRequire<T>(name: string): T {
  return ownRequire()(name) as T;
}
