import { looksSecret } from '@vernal/core';
import { MASK, readIfPresent, readXmlText } from '@vernal/core/tooling';
import type { Problem } from '../inspection/model.js';

const WIDEST_LINE = 200;
/** Attributes and arguments that hold a value, and the text of an element. */
const VALUES = /(?<=([\w:.-]+)\s*[=:]\s*)("[^"]*"|'[^']*')|(?<=>)[^<>]*[^<>\s][^<>]*(?=<|$)/g;
const NAMING_ATTRIBUTE =
  /^(id|name|key|class|ref|bean|type|method|parent|scope|pointcut|expression|.*-(ref|method|bean))$/;

/** Reads the lines that problems point at. */
export class SourceLines {
  readonly #files = new Map<string, readonly string[]>();

  /** Trimmed, shortened, and with whatever looks like a secret masked. */
  at({ location, message }: Problem): string | undefined {
    if (location === undefined) return undefined;
    const { file, line } = location;
    // The message may know what the line does not: the parameter that a value goes to, or the name that was meant.
    const names = message.match(/(?<=(parameter|Did you mean) ')[^']*/g) ?? [];
    const text = this.#linesOf(file)[line - 1]?.trim();
    if (!text) return undefined;
    const shown = /\.[cm]?[jt]sx?$/.test(file)
      ? maskCode(text)
      : text.startsWith('<') || /\.xml$/i.test(file)
        ? maskXml(text, this.#linesOf(file).slice(Math.max(0, line - 3), line), names)
        : maskSetting(text);
    return (shown.length > WIDEST_LINE ? `${shown.slice(0, WIDEST_LINE)}...` : shown).replaceAll(/\p{Cc}/gu, ' ');
  }

  #linesOf(file: string): readonly string[] {
    if (!this.#files.has(file)) this.#files.set(file, read(file).split(/\r\n?|\n/));
    return this.#files.get(file)!;
  }
}

function read(file: string): string {
  try {
    return readXmlText(file);
  } catch {
    return readIfPresent(file) ?? '';
  }
}

/** A placeholder with no default gives nothing away. */
function isSecret(name: string, value: string): boolean {
  return (
    !/^["']?\$\{[^:}]*\}["']?$/.test(value.trim()) &&
    (looksSecret(name, value) || looksSecret(/\$\{([^:}]*):/.exec(value)?.[1], ''))
  );
}

/** A value's name may stand on the lines before it, in a tag that is still open. */
function maskXml(text: string, lines: readonly string[], known: readonly string[]): string {
  const before = /<[^<]*[^/]>?\s*$/.exec(lines.slice(0, -1).join(' '))?.[0] ?? '';
  const opening = /^<\/|\/>\s*$/.test(before) ? '' : before;
  return text.slice(0, 10 * WIDEST_LINE).replaceAll(VALUES, (value, attribute: string | undefined) => {
    if (attribute !== undefined && NAMING_ATTRIBUTE.test(attribute)) return value;
    const names = [...(opening + text).matchAll(/\b(?:name|key)\s*=\s*["']([^"']*)/g)].map(([, name]) => name);
    const isValue = attribute === undefined || attribute === 'value';
    if (!isSecret(isValue ? [...known, ...names].join(' ') : attribute, value)) return value;
    return attribute === undefined ? MASK : `"${MASK}"`;
  });
}

function maskCode(text: string): string {
  return text.replaceAll(/"[^"]*"|'[^']*'/g, (value, offset: number) => {
    const assignedTo = /([\w$]+)(: \w+)?\s*[=:]\s*$/.exec(text.slice(Math.max(0, offset - 80), offset))?.[1] ?? '';
    return isSecret(assignedTo, value) ? `'${MASK}'` : value;
  });
}

function maskSetting(text: string): string {
  const [, name = '', value = text] = /^([^=:]*[=:]\s*)(.*)$/.exec(text) ?? [];
  return looksSecret(name, value) ? name + MASK : text;
}
