import { MAX_LENGTH } from './limits.js';
import type { Source } from './source.js';

export interface Token {
  /** `data` is what a placeholder brought in outside of quotes. */
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'data' | 'end';
  /** For a string, its value. */
  readonly text: string;
  readonly position: number;
}

const PATTERNS: readonly (readonly [Token['kind'] | 'space', RegExp])[] = [
  ['space', /\s+/y],
  ['number', /0x[\da-f]+l?|\d+(?:l|(?:\.\d+)?(?:e[+-]?\d+)?[fd]?)/iy],
  ['symbol', /[?!^$]\[|\?[.:]|[=!<>]=|&&|\|\||\+\+|--|[-+*/%^<>=!?:.,()[\]{}#@&]/y],
  ['name', /[\p{L}_$][\p{L}\p{M}\p{N}_$]*/uy],
];

/** The tokens from `start` up to the end of the text, or up to a `suffix` that stands outside all brackets. */
export function tokenize(source: Source, start: number, suffix?: string): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let [position, dataLength, braces] = [start, 0, 0];

  const checkLength = (): void => {
    if (position - start - dataLength <= MAX_LENGTH) return;
    throw source.malformed(`The expression is longer than the limit of ${MAX_LENGTH} characters.`, start);
  };
  const takeData = (): string | undefined => {
    const end = source.dataEnd(position);
    if (end === undefined) return undefined;
    dataLength += end - position;
    return text.slice(position, (position = end));
  };
  const takeString = (): string => {
    const opening = position++;
    const quote = text[opening];
    let value = '';
    for (; position < text.length; checkLength()) {
      const data = takeData();
      if (data !== undefined) value += data;
      else if (text[position] !== quote) value += text[position++];
      else if (text[++position] === quote && source.dataEnd(position) === undefined) value += text[position++];
      else return value;
    }
    throw source.malformed(`This text is never closed with ${quote}.`, opening);
  };
  const takeToken = (): Pick<Token, 'kind' | 'text'> | undefined => {
    const data = takeData();
    if (data !== undefined) return { kind: 'data', text: data };
    if (text[position] === "'" || text[position] === '"') return { kind: 'string', text: takeString() };
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = position;
      const matched = pattern.exec(text)?.[0].length;
      if (matched === undefined) continue;
      // A token ends where data begins.
      const from = position++;
      while (position < from + matched && source.dataEnd(position) === undefined) position++;
      return kind === 'space' ? undefined : { kind, text: text.slice(from, position) };
    }
    const character = String.fromCodePoint(text.codePointAt(position)!);
    const mend = character === '|' ? " Did you mean '||'?" : '';
    throw source.malformed(`The character '${character}' has no meaning here.${mend}`, position);
  };
  const atSuffix = (): boolean =>
    suffix !== undefined && braces <= 0 && text.startsWith(suffix, position) && source.dataEnd(position) === undefined;

  for (; position < text.length && !atSuffix(); checkLength()) {
    const from = position;
    const token = takeToken();
    if (token) tokens.push({ ...token, position: from });
    if (token?.kind === 'symbol') braces += /[[{(]$/.test(token.text) ? 1 : /[\]})]/.test(token.text) ? -1 : 0;
  }
  tokens.push({ kind: 'end', text: '', position });
  return tokens;
}
