import { ClassNotFoundException, type ClassPath } from '@vernal/core';

/**
 * An expression loads the annotations and pointcuts that it names with `require`, which cannot load a module with a
 * top-level `await`, nor TypeScript under Vitest. Where that is why an attempt fails, this imports and tries again.
 */
export async function importingAsNeeded<T>(classPath: ClassPath, attempt: () => T | Promise<T>): Promise<T> {
  const imported = new Set<string>();
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      const name = unloadedName(error);
      if (name === undefined || imported.has(name)) throw error;
      imported.add(name);
      await classPath.loadClass(name).catch(() => Promise.reject(error));
    }
  }
}

function unloadedName(error: unknown): string | undefined {
  if (error instanceof ClassNotFoundException) return error.className;
  return error instanceof Error ? unloadedName(error.cause) : undefined;
}
