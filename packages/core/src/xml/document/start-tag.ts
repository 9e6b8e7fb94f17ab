import type { SourceLocation } from '../../support/source-location.js';
import type { Entities } from './entities.js';
import type { SourceText } from './source-text.js';

/** An attribute whose prefix is not resolved yet. */
export interface WrittenAttribute {
  readonly name: string;
  readonly value: string;
  readonly location: SourceLocation;
}

export interface StartTag {
  readonly name: string;
  readonly location: SourceLocation;
  readonly attributes: readonly WrittenAttribute[];
  /** Whether it ends in `/>`. */
  readonly isEmpty: boolean;
}

const LETTER = String.raw`A-Za-z_\u00c0-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\udfff\uf900-\ufdcf`;
const NAME_PART = String.raw`[${LETTER}][${LETTER}\d.\u00b7-]*`;
const NAME = `${NAME_PART}(?::${NAME_PART})?`;
const SPACE = String.raw`[ \t\n]`;

const TAG_NAME = new RegExp(`<(${NAME})`, 'y');
const ATTRIBUTE = new RegExp(`(${SPACE}+)(${NAME})${SPACE}*=${SPACE}*(?:"([^"<]*)"|'([^'<]*)')`, 'y');
const TAG_END = new RegExp(`${SPACE}*(/?)>`, 'y');
const BROKEN_ATTRIBUTE = new RegExp(`(${SPACE}*)(?:(${NAME})${SPACE}*(=?)${SPACE}*)?`, 'y');

/** Reads the start tag at the cursor. `countNode` is told of the element and of each attribute. */
export function scanStartTag(source: SourceText, entities: Entities, countNode: () => void): StartTag {
  const location = source.locationAt(source.offset);
  const name = source.take(TAG_NAME)?.[1] ?? source.fail(`This '<' starts no tag. In text, write '&lt;' for it.`);
  const attributes: WrittenAttribute[] = [];
  countNode();
  for (let match = source.take(ATTRIBUTE); match; match = source.take(ATTRIBUTE)) {
    countNode();
    const written = match[3] ?? match[4]!;
    const where = source.locationAt(match.index + match[1]!.length);
    entities.check(written, source.offset - 1 - written.length);
    attributes.push({ name: match[2]!, value: entities.expandAttribute(written), location: where });
  }
  const end = source.take(TAG_END) ?? explainBrokenTag(source, name, attributes.at(-1));
  return { name, location, attributes, isEmpty: end[1] === '/' };
}

/** Says why neither an attribute nor the end of the tag stands at the cursor. Values are left out: they may be secret. */
function explainBrokenTag(source: SourceText, tag: string, previous: WrittenAttribute | undefined): never {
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
