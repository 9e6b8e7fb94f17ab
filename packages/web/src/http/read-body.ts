import type { IncomingMessage } from 'node:http';
import {
  ContentTooLargeException,
  HttpMediaTypeNotSupportedException,
  HttpMessageNotReadableException,
} from './errors.js';

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

export function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > 0;
}

/** The bytes of a request's body. Past the limit nothing more is kept; the rest is dropped as it arrives. */
export function readBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  const { 'content-length': length, 'content-encoding': encoding } = request.headers;
  if (encoding !== undefined && encoding.toLowerCase() !== 'identity') {
    throw new HttpMediaTypeNotSupportedException('The request body must not be compressed.', {
      headers: { 'accept-encoding': 'identity' },
    });
  }
  if (Number(length) > limit) throw new ContentTooLargeException(limit);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const onData = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= limit) return void chunks.push(chunk);
      chunks.length = 0;
      request.off('data', onData);
      reject(new ContentTooLargeException(limit));
    };
    const onClose = (): void => {
      if (!request.readableEnded) reject(new HttpMessageNotReadableException('The request body ended early.'));
    };
    if (request.destroyed) return onClose();
    request.on('data', onData).on('close', onClose).resume();
    request.on('end', () => resolve(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks)));
  });
}

/** Text in the encoding that a byte-order mark shows, else in the stated one, else in UTF-8. */
export function decodeBody(bytes: Buffer, charset: string | undefined): string {
  const text = charset === undefined ? bytes.toString() : undefined;
  // Bytes that are not UTF-8 show as replacement characters, and so does the mark of UTF-16.
  if (text !== undefined && !text.includes('\uFFFD') && !text.startsWith('\uFEFF')) return text;
  const decoder = decoderFor(markedEncodingOf(bytes) ?? charset);
  try {
    return decoder.decode(bytes);
  } catch {
    const mend = 'Send UTF-8, or name the charset in the Content-Type.';
    throw new HttpMessageNotReadableException(`The request body is not valid ${decoder.encoding}. ${mend}`);
  }
}

function markedEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : undefined;
}

function decoderFor(charset: string | undefined): typeof UTF_8 {
  if (charset === undefined || /^utf-?8$/i.test(charset)) return UTF_8;
  let decoder: typeof UTF_8;
  try {
    decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new HttpMediaTypeNotSupportedException('The charset of the request body is not supported. Send UTF-8.');
  }
  // Some Node versions decode windows-1252 as Latin-1, until the decoder has been used on a stream.
  decoder.decode(new Uint8Array(), { stream: true });
  return decoder;
}
