import type { SourceLocation } from '../../support/source-location.js';
import { formatLimit, MAX_ATTRIBUTES } from '../limits.js';
import { failAsInvalid } from '../problems.js';
import type { XmlAttribute } from '../xml-element.js';
import type { Entities } from './entities.js';
import type { SourceText } from './source-text.js';

export interface StartTag {
  readonly name: string;
  readonly location: SourceLocation;
  /** As written: no prefix is resolved yet. */
  readonly attributes: readonly XmlAttribute[];
  /** Whether an attribute has a prefix or declares a namespace. */
  readonly usesNamespaces: boolean;
  /** Whether it ends in `/>`. */
  readonly isEmpty: boolean;
}

const LETTER = String.raw`A-Za-z_\u00c0-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\udfff\uf900-\ufdcf`;
const NAME_PART = String.raw`[${LETTER}][${LETTER}\d.\u00b7-]*`;
const NAME = `${NAME_PART}(?::${NAME_PART})?`;
const SPACE = String.raw`[ \t\n]`;

const TAG_NAME = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(`(${SPACE}+)(${NAME})${SPACE}*=${SPACE}*(?:"([^"<]*)"|'([^'<]*)')`, 'y');
const TAG_END = new RegExp(`${SPACE}*/?>`, 'y');
const BROKEN_ATTRIBUTE = new RegExp(`(${SPACE}*)(?:(${NAME})${SPACE}*(=?)${SPACE}*)?`, 'y');

/** Reads the start tags of one file. */
export class StartTagScanner {
  /** For each attribute name, the offset of the last tag that had it. */
  readonly #lastUses = new Map<string, number>();

  constructor(
    private readonly source: SourceText,
    private readonly entities: Entities,
    /** Is told of each element and attribute. */
    private readonly countNode: () => void,
  ) {}

  /** Reads the tag at the cursor. */
  scan(): StartTag {
    const { source } = this;
    const start = source.offset;
    const location = source.locationAt(start);
    const name = source.take(TAG_NAME)?.[1] ?? source.fail(`This '<' starts no tag. In text, write '&lt;' for it.`);
    const attributes: XmlAttribute[] = [];
    let usesNamespaces = false;
    this.countNode();
    for (let match = source.take(ATTRIBUTE); match; match = source.take(ATTRIBUTE)) {
      if (attributes.length === MAX_ATTRIBUTES) {
        source.fail(`<${name}> has more than the limit of ${formatLimit(MAX_ATTRIBUTES)} attributes.`, start);
      }
      const attribute = this.#attribute(match);
      if (this.#lastUses.get(attribute.name) === start) failRepeated(name, attribute);
      this.#lastUses.set(attribute.name, start);
      usesNamespaces ||= attribute.name === 'xmlns' || attribute.name.includes(':');
      attributes.push(attribute);
    }
    if (!source.skip(TAG_END)) explainBrokenTag(source, name, attributes.at(-1));
    const isEmpty = source.text[source.offset - 2] === '/';
    // A grown array keeps room for many more elements, which a copy does not.
    return { name, location, attributes: attributes.slice(), usesNamespaces, isEmpty };
  }

  #attribute(match: RegExpExecArray): XmlAttribute {
    const { source } = this;
    this.countNode();
    const name = match[2]!;
    const written = match[3] ?? match[4]!;
    const location = source.locationAt(match.index + match[1]!.length);
    const value = this.entities.expandAttribute(written, source.offset - 1 - written.length);
    return { namespace: '', name, qualifiedName: name, value, location };
  }
}

export function failRepeated(tag: string, { qualifiedName, location }: XmlAttribute): never {
  return failAsInvalid(location, `<${tag}> has the attribute '${qualifiedName}' twice. Remove one.`);
}

/** Says why neither an attribute nor the end of the tag stands at the cursor. Values are left out: they may be secret. */
function explainBrokenTag(source: SourceText, tag: string, previous: XmlAttribute | undefined): never {
  const start = source.offset;
  const [, space = '', name, equals] = source.take(BROKEN_ATTRIBUTE)!;
  const next = source.text[source.offset];
  const fail = (message: string): never => source.fail(message, start + space.length);

  if (previous && !space && next !== '<' && next !== undefined && !(name && equals && /["']/.test(next))) {
    if (name || !/[/\s]/.test(next)) {
      fail(
        `The quotes around '${previous.name}' of <${tag}> do not pair up. Close the value, and write '&quot;' for a quote inside it.`,
      );
    }
  }
  if (name === undefined) {
    if (next === undefined || next === '<' || next === '/')
      source.fail(`The tag <${tag}> does not end. Add '>' or '/>'.`, start);
    const code = next!.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    return fail(
      `The character ${/\s/.test(next!) ? `U+${code}, which looks like a space,` : `'${next}'`} does not belong in the tag <${tag}>.`,
    );
  }
  if (!equals) return fail(`The attribute '${name}' of <${tag}> has no value. Write ${name}="...".`);
  if (next !== '"' && next !== "'")
    return fail(`The value of '${name}' in <${tag}> must stand in straight quotes: ${name}="...".`);
  if (!space)
    return fail(`A space, or the quote that closes the value before it, is missing before '${name}' in <${tag}>.`);
  return fail(
    `The value of '${name}' in <${tag}> lacks its closing quote, or holds a raw '<', which must be written '&lt;'.`,
  );
}
