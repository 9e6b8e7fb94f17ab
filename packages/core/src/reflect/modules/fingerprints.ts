import { readIfPresent, sibling } from './files.js';

/** A change of types alone leaves the built code as it was, so all that the compiler writes is covered. */
export type Fingerprints = Partial<Record<'code' | 'source' | 'declarations' | 'map', string>>;

export function fingerprintedFiles(code: string, source: string): Required<Fingerprints> {
  return { code, source, declarations: sibling(code, 'd.ts'), map: `${code}.map` };
}

/**
 * Tells an edit, not a forgery, for which a checksum is enough: `node:crypto` takes several milliseconds to load.
 * Line ends do not count, since version control may change them on the way to a deployment.
 */
export function fingerprintOf(file: string, indexVersion: number): string | undefined {
  const text = readIfPresent(file)?.replaceAll('\r\n', '\n');
  if (text === undefined) return undefined;
  if (indexVersion === 1) return process.getBuiltinModule('node:crypto').hash('sha256', text, 'base64url').slice(0, 16);
  return `${text.length}-${process.getBuiltinModule('node:zlib').crc32(text).toString(16)}`;
}
