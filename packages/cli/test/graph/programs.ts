import { existsSync } from 'node:fs';
import path from 'node:path';

/** The first of these programs on PATH. Without one the suite is skipped, and says so, but under .ci/run it fails. */
export function requireProgram(suite: Mocha.Context, names: string[]): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const files = names.flatMap((name) => folders.map((folder) => path.resolve(folder, name)));
  const found = files.find((file) => existsSync(file));
  if (found) return found;
  const problem = `"${suite.test!.parent!.fullTitle()}" needs ${names.join(' or ')}`;
  if (process.env.REQUIRE_PROGRAMS) throw new Error(`${problem}, and CI may not skip it.`);
  console.warn(`\n  Skipped: ${problem}.`);
  return suite.skip();
}
