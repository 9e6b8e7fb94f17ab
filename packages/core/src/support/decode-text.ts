import { isAscii } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { TextDecoder } from 'node:util';
import { messageOf, VernalError } from './errors.js';
import { formatLocation, type SourceLocation } from './source-location.js';

export const MAX_FILE_BYTES = 16 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;

export interface DecodeOptions {
  /** What the file or the user declares. A byte-order mark wins over it. UTF-8 unless given. */
  readonly encoding?: string | undefined;
  /** With no encoding declared, read Western text that is not UTF-8 as Latin-1, as `.properties` files are. */
  readonly latin1Fallback?: boolean;
  /** A sentence that tells how this kind of file declares its encoding. */
  readonly mend?: string;
  readonly maxBytes?: number;
}

/** A file cannot be read as what it should be. The message starts with `file:line`. */
export class MalformedFileException extends VernalError {
  override name = 'MalformedFileException';

  constructor(
    readonly location: SourceLocation,
    /** The message without its place. */
    readonly problem: string,
    options?: ErrorOptions,
  ) {
    super(`${formatLocation(location)}: ${problem}`, options);
  }
}

export function readTextFile(file: string, options: DecodeOptions = {}): string {
  return decodeText(readBytes(file, options.maxBytes), { ...options, file });
}

/** Reads in chunks, so that the limit also holds for a pipe, whose size is not known beforehand. */
export function readBytes(file: string, maxBytes: number = MAX_FILE_BYTES): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    while (size <= maxBytes) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks, size);
      chunks.push(chunk.subarray(0, count));
      size += count;
    }
  } catch (cause) {
    throw new MalformedFileException({ file, line: 1 }, `The file cannot be read: ${messageOf(cause)}`, { cause });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  throw tooLarge(file, maxBytes);
}

/** The text of a file, without its byte-order mark. Line ends are left as they are. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions & { readonly file: string }): string {
  const { file, maxBytes = MAX_FILE_BYTES, mend = 'Save it as UTF-8.' } = options;
  if (bytes.length > maxBytes) throw tooLarge(file, maxBytes);
  const fail = (line: number, problem: string): never => {
    throw new MalformedFileException({ file, line }, `${problem} ${mend}`);
  };

  const declared = markedEncoding(bytes) ?? options.encoding;
  const label = declared ?? 'UTF-8';
  const encoding = standardName(label) ?? fail(1, `The encoding '${label}' is not supported.`);
  const text = decode(bytes, encoding) ?? (options.latin1Fallback && !declared ? decodeWestern(bytes) : undefined);
  if (text === undefined) {
    return fail(lineOfBadByte(bytes, encoding), `This line has bytes that are not valid ${label}.`);
  }
  const nul = text.indexOf('\0');
  return nul < 0 ? text : fail(lineAt(text, nul), 'This line has a NUL byte, so the file is not text.');
}

/** The encoding that the first bytes prove: by a byte-order mark, or by the zero bytes of wide characters. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (start.startsWith('efbbbf')) return 'UTF-8';
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(start)) return 'UTF-32';
  if (/^(fffe|..00..00)/.test(start)) return 'UTF-16LE';
  if (/^(feff|00..00..)/.test(start)) return 'UTF-16BE';
  return undefined;
}

/** The line that holds an offset, whichever line ends the text has. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let index = 0; index < offset; index++) {
    if (text[index] === '\n' || (text[index] === '\r' && text[index + 1] !== '\n')) line++;
  }
  return line;
}

/** Java's spellings count too: `ISO8859_1`, `Cp1252`, `MS932`. */
function standardName(label: string): string | undefined {
  for (const spelling of [label, label.replaceAll('_', '-'), label.replace(/^(cp|ms)-?/i, 'windows-')]) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      continue;
    }
  }
  return undefined;
}

/** Most files are ASCII, which needs only copying. */
function asciiText({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString('latin1');
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === 'utf-8' && isAscii(bytes)) return asciiText(bytes);
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Streaming also avoids a shortcut in some versions of Node, which loses the euro sign of windows-1252.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

// Any bytes are valid Latin-1, so other encodings are told by what Western text does not contain.
const UTF8_SEQUENCE = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]/;
const SYMBOLS_AMID_ACCENTS = /[\x81\x83\x8d\x8f\x90\x9d]|(?:[\xc0-\xff][\x80-\xbf]){2}|(?:[\x80-\xbf][\xc0-\xff]){2}/;

// Greek, Cyrillic and East Asian words have no ASCII letters between their own. A rule of dashes or dots may be long.
const RUN_OF_NON_ASCII = /([\x80-\x9f\xa1-\xff])(?!\1)[\x80-\x9f\xa1-\xff]{3}|(?:[\x81-\x9f][\x40-\xfc]){3}/;

function decodeWestern(bytes: Uint8Array): string | undefined {
  const raw = Buffer.from(bytes).toString('latin1');
  return [UTF8_SEQUENCE, SYMBOLS_AMID_ACCENTS, RUN_OF_NON_ASCII].some((sign) => sign.test(raw))
    ? undefined
    : decode(bytes, 'windows-1252');
}

/** A decoder does not say where it failed, so this feeds it chunks, and then the failing chunk byte by byte. */
function lineOfBadByte(bytes: Uint8Array, encoding: string): number {
  const decodeUntilFailure = (stepAt: (offset: number) => number): { text: string; offset: number } => {
    const decoder = new TextDecoder(encoding, { fatal: true });
    let [text, offset] = ['', 0];
    try {
      for (; offset < bytes.length; offset += stepAt(offset)) {
        text += decoder.decode(bytes.subarray(offset, offset + stepAt(offset)), { stream: true });
      }
    } catch {
      // `offset` stays at the piece that failed.
    }
    return { text, offset };
  };
  const badChunk = decodeUntilFailure(() => CHUNK_BYTES).offset;
  const { text } = decodeUntilFailure((offset) => (offset < badChunk ? CHUNK_BYTES : 1));
  return lineAt(text, text.length);
}

function tooLarge(file: string, maxBytes: number): MalformedFileException {
  const limit = maxBytes % 2 ** 20 === 0 ? `${maxBytes / 2 ** 20} MiB` : `${maxBytes} bytes`;
  return new MalformedFileException({ file, line: 1 }, `The file is larger than the limit of ${limit}. Split it.`);
}
