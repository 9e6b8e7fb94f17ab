import type { Fail } from './format.js';

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Java's `.properties` format. A repeated key takes its last value. */
export function parseProperties(text: string, fail: Fail): Map<string, string> {
  const properties = new Map<string, string>();
  let position = 0;

  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = position;
    if (!pattern.test(text)) return false;
    position = pattern.lastIndex;
    return true;
  };
  const skipContinuation = (): boolean => skip(/\\(?:\r\n?|\n|$)[ \t\f]*/y);
  const skipBlanks = (): void => {
    do skip(/[ \t\f]*/y);
    while (skipContinuation());
  };

  const readEscape = (): string => {
    const start = position;
    const letter = text[position + 1]!;
    position += 2;
    if (letter !== 'u') return CONTROL_ESCAPES[letter] ?? letter;
    let digits = '';
    while (digits.length < 4) {
      if (skipContinuation()) continue;
      if (!skip(/[\da-f]/iy)) {
        fail(start, "'\\u' must be followed by four hexadecimal digits. Write a backslash, as in a path, as '\\\\'.");
      }
      digits += text[position - 1];
    }
    return String.fromCharCode(Number.parseInt(digits, 16));
  };

  const read = (plainRun: RegExp): string => {
    const pieces: string[] = [];
    for (;;) {
      const start = position;
      if (skip(plainRun)) pieces.push(text.slice(start, position));
      if (text[position] !== '\\') return pieces.join('');
      if (!skipContinuation()) pieces.push(readEscape());
    }
  };

  while (position < text.length) {
    // Files that were joined end to end have byte-order marks in the middle.
    if (skip(/[ \t\f\r\n\uFEFF]+|[#!][^\r\n]*/y) || skipContinuation()) continue;
    const key = read(/[^\\=: \t\f\r\n]+/y);
    skipBlanks();
    if (skip(/[=:]/y)) skipBlanks();
    properties.set(key, read(/[^\\\r\n]+/y));
  }
  return properties;
}
