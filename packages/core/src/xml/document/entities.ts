import { didYouMean } from '../../support/suggestion.js';
import { formatLimit, MAX_ENTITIES, MAX_ENTITY_EXPANSION, MAX_ENTITY_NESTING } from '../limits.js';
import { replaceEach } from './replace-each.js';
import type { SourceText } from './source-text.js';

const PREDEFINED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));
/** A reference, or an `&` that fails to start one. */
const REFERENCE = /&(?:(#\d+|#x[\da-fA-F]+|[\p{L}_][\p{L}\p{N}_.:-]*);)?/gu;
const SPECIAL_IN_ATTRIBUTE = /[&\n\t]/;
const CHARACTER_REFERENCE = /&(#\d+|#x[\da-fA-F]+);/g;

/** What the `&...;` references of one file stand for. */
export class Entities {
  readonly #source: SourceText;
  /** An external entity has no text, since it is never read. */
  readonly #declared = new Map<string, string | undefined>();
  readonly #expanded = new Map<string, string>();
  readonly #expanding = new Set<string>();
  #charactersLeft = MAX_ENTITY_EXPANSION;

  constructor(source: SourceText) {
    this.#source = source;
  }

  /** As XML has it, the first declaration of a name counts, and its character references are replaced at once. */
  declare(name: string, text: string | undefined, offset: number): void {
    if (this.#declared.has(name)) return;
    if (this.#declared.size === MAX_ENTITIES) {
      this.#source.fail(`The file declares more than the limit of ${formatLimit(MAX_ENTITIES)} entities.`, offset);
    }
    const replaced = text && replaceEach(text, CHARACTER_REFERENCE, (match) => this.#character(match[1]!, offset));
    this.#declared.set(name, replaced);
  }

  /** Checks the references in a piece of the source that starts at `offset`, and counts them towards the limit. */
  check(text: string, offset: number): void {
    if (!text.includes('&')) return;
    for (const { 1: name, index } of text.matchAll(REFERENCE)) this.#resolveWithinLimit(name, offset + index);
  }

  /** Replaces the references in text that was checked. */
  expand(text: string): string {
    return text.includes('&') ? replaceEach(text, REFERENCE, (match) => this.#resolve(match[1]!, 0)) : text;
  }

  /** Checks and expands a value. Its line ends and tabs are spaces, unless they are written as character references. */
  expandAttribute(value: string, offset: number): string {
    if (!SPECIAL_IN_ATTRIBUTE.test(value)) return value;
    return replaceEach(flatten(value), REFERENCE, ({ 1: name, index }) => {
      const text = this.#resolveWithinLimit(name, offset + index);
      return this.#declared.has(name!) ? flatten(text) : text;
    });
  }

  #resolveWithinLimit(name: string | undefined, offset: number): string {
    if (name === undefined) {
      return this.#source.fail(
        `XML does not allow a raw '&'. Write '&amp;' for it; in a pointcut or an expression, '&&' can be written 'and'.`,
        offset,
      );
    }
    const text = this.#resolve(name, offset);
    if (this.#declared.has(name) && (this.#charactersLeft -= text.length) < 0) {
      this.#source.fail(
        `The file's entities expand to more than the limit of ${formatLimit(MAX_ENTITY_EXPANSION)} characters.`,
        offset,
      );
    }
    return text;
  }

  #resolve(name: string, offset: number): string {
    if (name.startsWith('#')) return this.#character(name, offset);
    return PREDEFINED.get(name) ?? this.#expanded.get(name) ?? this.#expandDeclared(name, offset);
  }

  #expandDeclared(name: string, offset: number): string {
    const fail = (problem: string): never => this.#source.fail(`The entity &${name}; ${problem}`, offset);
    if (!this.#declared.has(name)) {
      const suggestion = didYouMean(name, this.#declared.keys());
      fail(
        `is not declared.${suggestion || ` Write the character itself, or its number as in '&#160;', or '&amp;' for '&'.`}`,
      );
    }
    const text = this.#declared.get(name) ?? fail('is external, and external entities are never read. Use <import>.');
    if (text.includes('<'))
      fail('holds markup, but an entity can stand for text only. Use <import>, or a parent bean.');
    if (this.#expanding.has(name)) fail('refers to itself.');
    if (this.#expanding.size === MAX_ENTITY_NESTING)
      fail(`is nested deeper than the limit of ${MAX_ENTITY_NESTING} entities.`);

    this.#expanding.add(name);
    const expanded = replaceEach(text, REFERENCE, (match) => this.#resolveWithinLimit(match[1], offset));
    this.#expanding.delete(name);
    this.#expanded.set(name, expanded);
    return expanded;
  }

  #character(reference: string, offset: number): string {
    const code = reference[1] === 'x' ? Number.parseInt(reference.slice(2), 16) : Number(reference.slice(1));
    if (isXmlCharacter(code)) return String.fromCodePoint(code);
    return this.#source.fail(`&${reference.slice(0, 20)}; is not a character that XML allows.`, offset);
  }
}

function flatten(text: string): string {
  return replaceEach(text, /[\n\t]+/g, (run) => ' '.repeat(run[0].length));
}

function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}
