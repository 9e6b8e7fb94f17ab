import { IllegalArgumentException } from '../../support/errors.js';

const DATE_STYLES = ['short', 'medium', 'long', 'full'] as const;

/** Fills in a pattern in the syntax of Java's `MessageFormat`: `{0}`, `{1,number,percent}`, `{2,choice,0#none|1#one}`. */
export function formatMessage(pattern: string, args: readonly unknown[], locale: Intl.Locale): string {
  let [result, isQuoted] = ['', false];
  for (let i = 0; i < pattern.length; i++) {
    const character = pattern[i]!;
    if (character === "'" && pattern[i + 1] === "'") result += pattern[++i];
    else if (character === "'") isQuoted = !isQuoted;
    else if (character !== '{' || isQuoted) result += character;
    else {
      const end = closingBrace(pattern, i);
      result += formatElement(pattern.slice(i + 1, end), args, locale);
      i = end;
    }
  }
  return result;
}

function closingBrace(pattern: string, start: number): number {
  for (let [i, depth, isQuoted] = [start, 0, false]; i < pattern.length; i++) {
    if (pattern[i] === "'") isQuoted = !isQuoted;
    else if (!isQuoted && pattern[i] === '{') depth++;
    else if (!isQuoted && pattern[i] === '}' && --depth === 0) return i;
  }
  throw new IllegalArgumentException(`The message "${pattern}" has an unclosed '{'. Close it, or quote it: '{'.`);
}

function formatElement(element: string, args: readonly unknown[], locale: Intl.Locale): string {
  const [index = '', kind = '', ...rest] = element.split(',');
  const style = rest.join(',').trim();
  if (!/^\d+$/.test(index.trim())) throw malformed(element, 'It must start with the number of an argument.');
  if (Number(index) >= args.length) return `{${index}}`;
  const value = args[Number(index)];
  const tag = locale.toString();
  switch (kind.trim() || (value instanceof Date ? 'datetime' : typeof value)) {
    case 'number':
    case 'bigint':
      return new Intl.NumberFormat(tag, numberOptions(style, element)).format(value as number);
    case 'date':
      return new Intl.DateTimeFormat(tag, { dateStyle: dateStyle(style, element) }).format(value as Date);
    case 'time':
      return new Intl.DateTimeFormat(tag, { timeStyle: dateStyle(style, element) }).format(value as Date);
    case 'datetime':
      return new Intl.DateTimeFormat(tag, { dateStyle: 'short', timeStyle: 'short' }).format(value as Date);
    case 'choice':
      return formatMessage(choose(style, Number(value), element), args, locale);
    default:
      if (kind === '') return String(value);
      throw malformed(element, 'Use number, date, time or choice.');
  }
}

function numberOptions(style: string, element: string): Intl.NumberFormatOptions {
  if (style === '') return {};
  if (style === 'integer') return { maximumFractionDigits: 0 };
  if (style === 'percent') return { style: 'percent' };
  const [, whole, fraction = ''] = /^([#,]*[0,]*)(?:\.(0*#*))?$/.exec(style) ?? [];
  if (whole === undefined) throw malformed(element, 'Use integer, percent, or a pattern such as #,##0.00.');
  return {
    useGrouping: whole.includes(','),
    minimumIntegerDigits: Math.max(1, whole.replaceAll(/[#,]/g, '').length),
    minimumFractionDigits: fraction.replaceAll('#', '').length,
    maximumFractionDigits: fraction.length,
  };
}

function dateStyle(style: string, element: string): (typeof DATE_STYLES)[number] {
  const found = DATE_STYLES.find((each) => each === (style || 'medium'));
  if (!found) throw malformed(element, `Use one of: ${DATE_STYLES.join(', ')}.`);
  return found;
}

/** The last choice whose limit the value reaches, or else the first. */
function choose(style: string, value: number, element: string): string {
  const choices = style.split('|').map((choice) => {
    const [, limit, relation, text] = /^\s*(-?[\d.]+)([#<≤])(.*)$/s.exec(choice) ?? [];
    if (text === undefined) throw malformed(element, 'Write the choices as 0#none|1#one|1<many.');
    return { text, holds: relation === '<' ? value > Number(limit) : value >= Number(limit) };
  });
  return (choices.findLast(({ holds }) => holds) ?? choices[0]!).text;
}

function malformed(element: string, mend: string): Error {
  return new IllegalArgumentException(`Cannot format {${element}} in a message. ${mend}`);
}
