import { isUtf8 } from 'node:buffer';
import { decodeText, lineAt, MalformedFileException, markedEncoding, readBytes } from '../../support/decode-text.js';
import { failAsInvalid } from '../problems.js';
import { replaceEach } from './replace-each.js';

const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;
const WESTERN_ENCODING = /8859|latin|125\d|ascii/i;
const MEND = 'Save the file as UTF-8, or name its encoding in the first line: <?xml version="1.0" encoding="..."?>.';

/** The text of a file, decoded by its byte-order mark, else by its declaration, else as UTF-8. */
export function readXmlText(file: string): string {
  try {
    const bytes = readBytes(file);
    const encoding = markedEncoding(bytes) ? undefined : DECLARED_ENCODING.exec(bytes.toString('latin1', 0, 1024))?.[1];
    if (encoding !== undefined) checkDeclaredEncoding(file, bytes, encoding);
    const text = decodeText(bytes, { file, encoding, mend: MEND });
    if (encoding !== undefined) checkRepertoire(file, text, encoding);
    return text;
  } catch (error) {
    if (error instanceof MalformedFileException) failAsInvalid(error.location, error.problem);
    throw error;
  }
}

/** Catches a file that was saved again in another encoding, where decoding alone would garble it without failing. */
function checkDeclaredEncoding(file: string, bytes: Buffer, encoding: string): void {
  if (/^utf-?8$/i.test(encoding)) return;
  if (/^(utf-?(16|32)|ucs|unicode)/i.test(encoding)) {
    failAsInvalid({ file, line: 1 }, `The file declares ${encoding}, but is not saved in it. ${MEND}`);
  }
  if (!isUtf8(bytes)) return;
  const text = replaceEach(bytes.toString(), /<!--[^]*?(?:-->|$)/g, ([comment]) =>
    '\n'.repeat(lineAt(comment, comment.length) - 1),
  );
  // One character of an East Asian encoding can be valid UTF-8 by chance.
  const offset = text.search(WESTERN_ENCODING.test(encoding) ? /[^\0-\x7f]/ : /[\u0800-\uffff]{2}/);
  if (offset < 0) return;
  const message = `The file declares ${encoding}, but this line is saved as UTF-8. Declare encoding="UTF-8".`;
  failAsInvalid({ file, line: lineAt(text, offset) }, message);
}

/** A single-byte encoding decodes any bytes, so those of another encoding show only as characters that it lacks. */
function checkRepertoire(file: string, text: string, encoding: string): void {
  if (!WESTERN_ENCODING.test(encoding)) return;
  const offset = text.search(/ascii/i.test(encoding) ? /[^\0-\x7f]/ : /[\x80-\x9f]/);
  if (offset < 0) return;
  failAsInvalid({ file, line: lineAt(text, offset) }, `This line has bytes that are not valid ${encoding}. ${MEND}`);
}
