import type { Fail } from './format.js';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '"': '"', '\\': '\\' };

/** `NAME=value` lines, with `export`, comments and quotes. Unlike most readers, it skips no line that it cannot read. */
export function parseDotenv(text: string, fail: Fail): Map<string, string> {
  const variables = new Map<string, string>();
  let position = 0;

  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const match = pattern.exec(text)?.[0];
    position += match?.length ?? 0;
    return match;
  };

  const readQuoted = (quote: string): string => {
    const start = position;
    while (text[position] !== quote) {
      if (position >= text.length) fail(start, `The value that opens with ${quote} on this line is never closed.`);
      position += quote === '"' && text[position] === '\\' ? 2 : 1;
    }
    const value = text.slice(start, position++).replaceAll(/\r\n?/g, '\n');
    if (take(/[^\S\r\n]*(?=[#\r\n]|$)/y) === undefined) {
      fail(start, `Text follows the closing ${quote} of the value that starts on this line. Is a quote missing?`);
    }
    return quote === '"' ? value.replaceAll(/\\(.)/g, (all, letter: string) => ESCAPES[letter] ?? all) : value;
  };

  const readValue = (): string => {
    const quote = take(/[^\S\r\n]*["'`]/y)?.at(-1);
    if (quote) return quote === '"' ? withDefaults(readQuoted(quote)) : readQuoted(quote);
    const line = take(/[^\r\n]*/y)!;
    const comment = line.search(/\s#/);
    return withDefaults((comment < 0 ? line : line.slice(0, comment)).trim());
  };

  while (position < text.length) {
    if (take(/\s+|#[^\r\n]*/y)) continue;
    take(/export[ \t]+(?=[^\s=])/y);
    const name = take(/[\p{L}\p{N}_.-]+/uy);
    if (!name || !take(/[^\S\r\n]*=/y)) {
      return fail(position, 'Expected NAME=value. Quote a value that spans lines, and start a comment with #.');
    }
    variables.set(name, readValue());
  }
  return variables;
}

/** In a `.env` file, as in a shell, the default of `${PORT:-80}` is 80 and not -80. */
function withDefaults(value: string): string {
  return value.replaceAll(/(\$\{\w+:)-/g, '$1');
}
