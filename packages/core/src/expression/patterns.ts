import vm from 'node:vm';
import { Problem } from './errors.js';
import { MAX_MATCH_MILLISECONDS, MAX_PATTERN_LENGTH } from './limits.js';
import { describe } from './values.js';

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Alpha: 'a-zA-Z',
    Alnum: 'a-zA-Z0-9',
    Digit: '0-9',
    XDigit: '0-9a-fA-F',
    Lower: 'a-z',
    Upper: 'A-Z',
    Punct: '!-\\/:-@\\[-`\\{-~',
    Space: '\\s',
    Blank: ' \\t',
  }),
);

const UNWATCHED_STEPS = 10_000_000;

let watchdog: { readonly script: vm.Script; readonly context: vm.Context } | undefined;

/** Whether the whole text matches. */
export function matchesWhole(text: string, pattern: unknown): boolean {
  const { source, flags } = compile(pattern);
  return withPattern(text, new RegExp(`(?:${source})(?![^])`, `${flags.replaceAll(/[gy]/g, '')}y`), '', (whole) =>
    whole.test(text),
  );
}

/** Uses a regular expression in Java's spelling, and stops one that backtracks without end. */
export function withPattern<T>(text: string, pattern: unknown, flags: string, use: (expression: RegExp) => T): T {
  const compiled = compile(pattern);
  const expression = new RegExp(compiled, [...new Set(compiled.flags + flags)].join(''));
  // The watchdog costs a thread.
  if (mostSteps(expression.source, text.length) <= UNWATCHED_STEPS) return use(expression);
  // A script's timeout is the only way to interrupt a match. The script is this constant, never the user's text.
  const { script, context } = (watchdog ??= { script: new vm.Script('work()'), context: vm.createContext() });
  context['work'] = () => use(expression);
  try {
    return script.runInContext(context, { timeout: MAX_MATCH_MILLISECONDS }) as T;
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Problem(`The pattern takes longer than the limit of ${MAX_MATCH_MILLISECONDS} ms. Simplify it.`);
  } finally {
    context['work'] = undefined;
  }
}

/** Each choice in a pattern can multiply the work by the length of the text. A repeated group has no such bound. */
function mostSteps(source: string, length: number): number {
  const choices = source.replaceAll(/\\[^]/g, '.').replaceAll(/\(\?[:=!<]/g, '(');
  return /\)[*+{]/.test(choices) ? Infinity : (length + 2) ** choices.split(/[*+?{|]/).length;
}

function compile(pattern: unknown): RegExp {
  if (pattern instanceof RegExp) return pattern;
  if (typeof pattern !== 'string') throw new Problem(`Expected a pattern, but found ${describe(pattern)}.`);
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw new Problem(`The pattern is longer than the limit of ${MAX_PATTERN_LENGTH} characters.`);
  }
  try {
    return javaPattern(pattern);
  } catch (error) {
    // The message quotes the pattern, which may be data, before its last colon.
    throw new Problem(`The pattern is malformed: ${(error as Error).message.split(': ').at(-1)}.`);
  }
}

/** Reads what Java has and JavaScript would take for something else: `(?i)`, `\Q…\E`, `\A`, `\z` and `\p{Alpha}`. */
export function javaPattern(pattern: string): RegExp {
  const [, flags = '', body] = /^(?:\(\?([ims]+)\))?([^]*)$/.exec(pattern)!;
  const literally = (text: string): string =>
    text.replaceAll(/[^\w\u0080-\uffff]/g, (mark) => `\\x${mark.charCodeAt(0).toString(16).padStart(2, '0')}`);
  // Only Unicode mode knows `\p{L}`, and it is strict about what may be escaped.
  const isPosix = (token: string): boolean => token[1] === 'p' && POSIX_CLASSES.has(token.slice(3, -1));
  const needsUnicode = (body!.match(/\\[pP]\{\w+\}|\\[^]/g) ?? []).some((token) => token.length > 2 && !isPosix(token));
  let inClass = false;
  const source = body!.replaceAll(/\\Q([^]*?)(?:\\E|$)|\\[pP]\{(\w+)\}|\\[^]|[[\]]/g, (token, quoted, name) => {
    if (quoted !== undefined) return literally(quoted as string);
    if (name !== undefined) {
      const range = isPosix(token) ? POSIX_CLASSES.get(name as string) : undefined;
      return range === undefined ? token : inClass ? range : `[${range}]`;
    }
    if (token.length === 1) inClass = token === '[';
    if (needsUnicode && /^\\[^\w]$/.test(token)) return literally(token[1]!);
    return token === '\\A' ? '(?<![^])' : /^\\z$/i.test(token) ? '(?![^])' : token;
  });
  return new RegExp(source, needsUnicode ? `${flags}u` : flags);
}
