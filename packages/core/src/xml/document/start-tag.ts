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

/** The end of the tag is taken along with its last part. */
const MAYBE_END = `(${SPACE}*/?>)?`;
const TAG_NAME = new RegExp(`<(${NAME})${MAYBE_END}`, 'y');
/** The second group is a value that stands for itself, the third any other, with its quotes. */
const ATTRIBUTE = new RegExp(
  String.raw`${SPACE}+(${NAME})${SPACE}*=${SPACE}*(?:"([^"<&\n\t]*)"|("[^"<]*"|'[^'<]*'))${MAYBE_END}`,
  'y',
);
const BROKEN_ATTRIBUTE = new RegExp(`(${SPACE}*)(?:(${NAME})${SPACE}*(=?)${SPACE}*)?`, 'y');

/** Reads the tag at the cursor. */
export function scanStartTag(source: SourceText, entities: Entities): StartTag {
  const start = source.offset;
  const location = source.locationAt(start);
  const opening = source.take(TAG_NAME) ?? source.fail(`This '<' starts no tag. In text, write '&lt;' for it.`);
  const name = opening[1]!;
  let attributes: XmlAttribute[] = [];
  let usesNamespaces = false;
  let end = opening[2];
  while (end === undefined) {
    const match = source.take(ATTRIBUTE) ?? explainBrokenTag(source, name, attributes.at(-1));
    const attribute = attributeOf(match, source, entities);
    attributes = appended(attributes, attribute);
    if (attributes.length > MAX_ATTRIBUTES) failCrowded(source, name, start);
    usesNamespaces ||= attribute.name === 'xmlns' || attribute.name.includes(':');
    end = match[4];
  }
  if (attributes.length > 1) checkDistinct(name, attributes);
  return { name, location, attributes, usesNamespaces, isEmpty: end.endsWith('/>') };
}

function attributeOf(match: RegExpExecArray, source: SourceText, entities: Entities): XmlAttribute {
  const { 1: name, 2: plain, 3: quoted, index } = match;
  const location = source.locationAt(source.text.indexOf(name!, index));
  const value = plain ?? entities.expandAttribute(quoted!.slice(1, -1), source.text.indexOf(quoted!, index) + 1);
  return { namespace: '', name: name!, qualifiedName: name!, value, location };
}

function checkDistinct(tag: string, attributes: readonly XmlAttribute[]): void {
  const seen = new Set<string>();
  attributes.forEach((each) => (seen.has(each.name) ? failRepeated(tag, each) : seen.add(each.name)));
}

function failCrowded(source: SourceText, tag: string, offset: number): never {
  return source.fail(`<${tag}> has more than the limit of ${formatLimit(MAX_ATTRIBUTES)} attributes.`, offset);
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
