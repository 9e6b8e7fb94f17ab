import { IllegalArgumentException, messageOf } from '../../support/errors.js';
import { formatDate } from './date-format.js';
import { formatNumber, unquoted } from './number-format.js';

/** Fills in a pattern in the syntax of Java's `MessageFormat`: `{0}`, `{1,number,percent}`, `{2,choice,0#none|1#one}`. */
export function formatMessage(pattern: string, args: readonly unknown[], locale: Intl.Locale): string {
  let [result, isQuoted] = ['', false];
  for (let i = 0; i < pattern.length; i++) {
    const character = pattern[i]!;
    if (character === "'" && pattern[i + 1] === "'") result += pattern[++i];
    else if (character === "'") isQuoted = !isQuoted;
    else if (character !== '{' || isQuoted) result += character;
    else {
      const end = indexOutside(pattern, '}', i + 1);
      if (end < 0) throw new IllegalArgumentException("A '{' is not closed. Close it, or put it in single quotes.");
      result += formatElement(pattern.slice(i + 1, end), args, locale);
      i = end;
    }
  }
  return result;
}

/** Where a mark next stands outside of quotes and braces, or -1. */
function indexOutside(pattern: string, mark: string, from: number): number {
  for (let [i, depth, isQuoted] = [from, 0, false]; i < pattern.length; i++) {
    if (pattern[i] === "'") isQuoted = !isQuoted;
    else if (isQuoted) continue;
    else if (pattern[i] === mark && depth === 0) return i;
    else if (pattern[i] === '{') depth++;
    else if (pattern[i] === '}') depth--;
  }
  return -1;
}

function formatElement(element: string, args: readonly unknown[], locale: Intl.Locale): string {
  const [index = '', kind = '', ...style] = element.split(',');
  try {
    if (!/^\d+$/.test(index)) throw new Error('It must start with the number of an argument.');
    if (Number(index) >= args.length) return `{${index}}`;
    const value = args[Number(index)];
    if (value == null) return 'null';
    const isNumeric = typeof value === 'number' || typeof value === 'bigint';
    const type = kind.trim().toLowerCase() || (isNumeric ? 'number' : value instanceof Date ? 'datetime' : 'text');
    if (type === 'text' && kind === '') return String(value);
    if (type === 'number' || type === 'choice') {
      if (!isNumeric) throw new Error('Its argument is not a number.');
      if (type === 'number') return formatNumber(value, style.join(','), locale);
      const chosen = choose(style.join(','), value);
      return chosen.includes('{') ? formatMessage(chosen, args, locale) : chosen;
    }
    if (type !== 'date' && type !== 'time' && type !== 'datetime') throw new Error('Use number, date, time or choice.');
    if (!(value instanceof Date) && typeof value !== 'number') throw new Error('Its argument is not a Date.');
    return formatDate(new Date(value), type, style.join(','), locale);
  } catch (error) {
    throw new IllegalArgumentException(`Cannot format {${element}}. ${messageOf(error)}`);
  }
}

/** The last choice whose limit the value reaches, or else the first. */
function choose(style: string, value: number | bigint): string {
  let chosen: string | undefined;
  for (let start = 0; start < style.length || chosen === undefined;) {
    const bar = indexOutside(style, '|', start);
    const end = bar < 0 ? style.length : bar;
    const [, written, relation, text] = /^\s*(-?[\d.]+|-?∞)\s*([#<≤])(.*)$/s.exec(style.slice(start, end)) ?? [];
    if (text === undefined) throw new Error('Write the choices as 0#none|1#one|1<many.');
    const limit = Number(written!.replace('∞', 'Infinity'));
    if (chosen === undefined || (relation === '<' ? value > limit : value >= limit)) chosen = text;
    start = end + 1;
  }
  return unquoted(chosen);
}
