import { appended } from '../../support/short-lists.js';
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

const TAG_NAME = new RegExp(`<${NAME}`, 'y');
const TAG_END = new RegExp(`${SPACE}*/?>`, 'y');
const ATTRIBUTE = new RegExp(`${SPACE}+(${NAME})${SPACE}*=${SPACE}*(?:"([^"<]*)"|'([^'<]*)')`, 'y');
/** As nearly all are written, with a value that stands for itself. Its parts can be cut out with no match to allocate. */
const USUAL_ATTRIBUTE = new RegExp(String.raw`${SPACE}+${NAME}="[^"<&\n\t]*"`, 'y');
const BROKEN_ATTRIBUTE = new RegExp(`(${SPACE}*)(?:(${NAME})${SPACE}*(=?)${SPACE}*)?`, 'y');

/** Reads the tag at the cursor. */
export function scanStartTag(source: SourceText, entities: Entities): StartTag {
  const { text, offset: start } = source;
  const location = source.locationAt(start);
  if (!source.skip(TAG_NAME)) source.fail(`This '<' starts no tag. In text, write '&lt;' for it.`);
  const tag = text.slice(start + 1, source.offset);
  let attributes: XmlAttribute[] = [];
  let usesNamespaces = false;
  for (let from = source.offset; !source.skip(TAG_END); from = source.offset) {
    let attribute: XmlAttribute;
    if (source.skip(USUAL_ATTRIBUTE)) {
      const equals = text.indexOf('=', from);
      const name = text.slice(from, equals).trimStart();
      const value = source.detach(text.slice(equals + 2, source.offset - 1));
      attribute = { namespace: '', name, qualifiedName: name, value, location: source.locationAt(equals) };
    } else {
      attribute = scanAttribute(source, entities) ?? explainBrokenTag(source, tag, attributes.at(-1));
    }
    attributes = appended(attributes, attribute);
    if (attributes.length > MAX_ATTRIBUTES)
      source.fail(`<${tag}> has more than the limit of ${formatLimit(MAX_ATTRIBUTES)} attributes.`, start);
    usesNamespaces ||= attribute.name === 'xmlns' || attribute.name.includes(':');
  }
  if (attributes.length > 1) checkDistinct(tag, attributes);
  return { name: tag, location, attributes, usesNamespaces, isEmpty: text[source.offset - 2] === '/' };
}

function scanAttribute(source: SourceText, entities: Entities): XmlAttribute | undefined {
  const match = source.take(ATTRIBUTE);
  if (match === null) return undefined;
  const name = match[1]!;
  const written = match[2] ?? match[3]!;
  const location = source.locationAt(source.text.indexOf(name, match.index));
  const value = source.detach(entities.expandAttribute(written, source.offset - 1 - written.length));
  return { namespace: '', name, qualifiedName: name, value, location };
}

function checkDistinct(tag: string, attributes: readonly XmlAttribute[]): void {
  if (attributes.length === 2 && attributes[0]!.name !== attributes[1]!.name) return;
  const seen = new Set<string>();
  for (const attribute of attributes) {
    if (seen.has(attribute.name)) failRepeated(tag, attribute);
    seen.add(attribute.name);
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
