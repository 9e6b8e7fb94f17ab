import { VernalError } from '../support/errors.js';

export const MAX_PLACEHOLDER_DEPTH = 100;
export const MAX_PLACEHOLDERS = 100_000;

/** A placeholder has no value, refers to itself, or is past a limit. */
export class PlaceholderResolutionException extends VernalError {
  override name = 'PlaceholderResolutionException';
}

export interface PlaceholderSyntax {
  readonly prefix: string;
  readonly suffix: string;
  /** What stands before a default. Empty for none. */
  readonly separator: string;
  /** What makes the next prefix or separator plain text. Empty for none. */
  readonly escape: string;
}

export const DEFAULT_SYNTAX: PlaceholderSyntax = { prefix: '${', suffix: '}', separator: ':', escape: '\\' };

export type Segment = string | Placeholder | { readonly escaped: string };

export interface Placeholder {
  readonly key: readonly Segment[];
  readonly fallback: readonly Segment[] | undefined;
  readonly written: string;
}

interface OpenPlaceholder {
  readonly start: number;
  readonly key: Segment[];
  fallback?: Segment[];
  /** Brackets opened inside it, as in `${a:#{1}}`, whose closing is not its own. */
  brackets: number;
}

const OPENING_BRACKETS: Readonly<Record<string, string>> = { '}': '{', ']': '[', ')': '(' };

/** Splits text in one pass. A placeholder that is never closed is plain text. */
export function parsePlaceholders(text: string, { prefix, suffix, separator, escape }: PlaceholderSyntax): Segment[] {
  const bracket = prefix.at(-1) === OPENING_BRACKETS[suffix] ? prefix.at(-1) : undefined;
  const top: Segment[] = [];
  const open: OpenPlaceholder[] = [];
  let [position, textStart, count] = [0, 0, 0];

  const segments = (): Segment[] => open.at(-1)?.fallback ?? open.at(-1)?.key ?? top;
  const at = (mark: string, offset = 0): boolean => mark !== '' && text.startsWith(mark, position + offset);
  /** Ends the running text, and steps over a mark. */
  const take = (length: number): void => {
    if (position > textStart) segments().push(text.slice(textStart, position));
    textStart = position += length;
    if (++count > 3 * MAX_PLACEHOLDERS) throw tooManyPlaceholders();
  };

  while (position < text.length) {
    const current = open.at(-1);
    const inKey = current !== undefined && !current.fallback;
    if (at(escape) && (at(prefix, escape.length) || (inKey && at(separator, escape.length)))) {
      const escaped = at(prefix, escape.length) ? prefix : separator;
      take(escape.length + escaped.length);
      segments().push({ escaped });
      if (current && bracket && escaped === prefix) current.brackets++;
    } else if (current && at(suffix) && current.brackets === 0) {
      take(suffix.length);
      open.pop();
      segments().push({ key: current.key, fallback: current.fallback, written: text.slice(current.start, position) });
    } else if (at(prefix)) {
      take(prefix.length);
      if (open.push({ start: position - prefix.length, key: [], brackets: 0 }) > MAX_PLACEHOLDER_DEPTH) throw tooDeep();
    } else if (inKey && at(separator)) {
      take(separator.length);
      current.fallback = [];
    } else {
      if (current && text[position] === bracket) current.brackets++;
      else if (current && at(suffix)) current.brackets--;
      position++;
    }
  }
  take(0);
  return top.concat(
    ...open.map(({ key, fallback }) => [prefix, ...key, ...(fallback ? [separator, ...fallback] : [])]),
  );
}

export function tooDeep(): PlaceholderResolutionException {
  return new PlaceholderResolutionException(
    `Placeholders are nested deeper than the limit of ${MAX_PLACEHOLDER_DEPTH}.`,
  );
}

export function tooManyPlaceholders(): PlaceholderResolutionException {
  return new PlaceholderResolutionException(
    `One value expands more than the limit of ${MAX_PLACEHOLDERS} placeholders.`,
  );
}
