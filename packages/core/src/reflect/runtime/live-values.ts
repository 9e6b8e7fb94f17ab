import { fileOfScript } from './call-site.js';
import type { Class } from '../type-model.js';

const originals = new WeakMap<object, Class>();
const replacements = new WeakMap<object, Class>();
const byScript = new Map<string, Map<string, WeakRef<object>>>();
const unsorted = new Set<string>();
const scriptsByFile = new Map<string, string>();

/**
 * Notes a decorated class or an annotation under the scripts that may declare it. It can then be had by name with no
 * import, which would wait for ever on a module that is itself awaiting the context.
 */
export function rememberLive(scripts: readonly string[], name: string, value: object): void {
  for (const script of scripts) {
    if (!byScript.has(script)) {
      byScript.set(script, new Map());
      unsorted.add(script);
    }
    byScript.get(script)!.set(name, new WeakRef(value));
  }
}

/** The value last noted under a name while a file's code ran. The caller checks that the file declares it. */
export function liveValue(file: string, name: string): object | undefined {
  for (const script of unsorted) scriptsByFile.set(fileOfScript(script), script);
  unsorted.clear();
  const value = byScript
    .get(scriptsByFile.get(file) ?? '')
    ?.get(name)
    ?.deref();
  return value && (replacements.get(value) ?? value);
}

/** Says that a decorator has put a subclass in the place of a class. The two share a declaration and its annotations. */
export function replaceClass(original: Class, replacement: Class): void {
  originals.set(replacement, original);
  replacements.set(original, replacement);
}

export function originalOf(c: Class): Class | undefined {
  return originals.get(c);
}

export function isReplaced(c: Class): boolean {
  return replacements.has(c);
}
