import { formatLimit, MAX_NESTING, MAX_NODES, MAX_TEXT_RUN } from '../limits.js';
import { failAsInvalid } from '../problems.js';
import type { Entities } from './entities.js';
import { scanProlog, skipAsides, skipComment, skipInstruction } from './prolog.js';
import type { SourceText } from './source-text.js';
import { scanStartTag, type StartTag } from './start-tag.js';

// oxlint-disable-next-line no-control-regex
const FORBIDDEN_CHARACTER = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
const NOT_WHITE_SPACE = /[^ \t\n]/;
const INDENTATION = /[ \t\n]*(?=<)/y;
const INDENTATION_OF_CHILD = /[ \t\n]*(?=<[^/!?])/y;
const END_TAG = /<\/([^\s<>]+)[ \t\n]*>/y;

export interface WellFormedDocument {
  /** The root element with its text as written, but with every tag a bare `<e>`, and no comments, instructions or indentation. */
  readonly markup: string;
  /** Its start tags in order, with the lines and the exact attributes that the parser does not keep. */
  readonly startTags: readonly StartTag[];
}

/** Rejects what XML forbids and fast-xml-parser lets pass, and what is past a limit, with the cause and the line. */
export function checkWellFormed(source: SourceText, entities: Entities): WellFormedDocument {
  const forbidden = FORBIDDEN_CHARACTER.exec(source.text);
  if (forbidden) {
    const code = forbidden[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    source.fail(`XML does not allow the control character U+${code}. Remove it.`, forbidden.index);
  }

  scanProlog(source, entities);
  if (source.offset === source.text.length)
    source.fail('The file is empty. It must hold a root element, such as <beans>.', 0);
  if (!source.isAt('<') || source.isAt('<!') || source.isAt('</')) {
    source.fail('This is not XML, or text stands before the root element. Start with a tag, such as <beans>.');
  }
  const document = new RootScanner(source, entities).scan();
  skipAsides(source);
  if (source.offset < source.text.length) {
    source.fail(`Only comments may follow the end of the root element <${document.startTags[0]!.name}>.`);
  }
  return document;
}

class RootScanner {
  readonly #source: SourceText;
  readonly #entities: Entities;
  readonly #startTags: StartTag[] = [];
  readonly #open: StartTag[] = [];
  /** The elements that hold more than white space. In any other, that around its children is only indentation. */
  readonly #withText = new Set<StartTag>();
  /** What may be dropped at the cursor, in an element without text. Alone in an element, white space is its value. */
  #indentation = INDENTATION_OF_CHILD;
  #markup = '';
  #nodes = 0;
  #textRun = 0;

  constructor(source: SourceText, entities: Entities) {
    this.#source = source;
    this.#entities = entities;
  }

  scan(): WellFormedDocument {
    const source = this.#source;
    const open = this.#open;
    this.#startTag();
    while (open.length > 0) {
      if (this.#withText.has(open[open.length - 1]!) || !source.skip(this.#indentation)) this.#text();
      const kind = source.text[source.offset + 1];
      if (kind === '/') this.#endTag();
      else if (kind === '!' || kind === '?') this.#nonElement();
      else this.#startTag();
    }
    return { markup: this.#markup, startTags: this.#startTags };
  }

  #startTag(): void {
    const tag = scanStartTag(this.#source, this.#entities);
    if ((this.#nodes += 1 + tag.attributes.length) > MAX_NODES) this.#failTooMany();
    if (this.#open.length === MAX_NESTING) failTooDeep(tag);
    this.#startTags.push(tag);
    this.#markup += tag.isEmpty ? '<e/>' : '<e>';
    if (!tag.isEmpty) this.#open.push(tag);
    this.#indentation = tag.isEmpty ? INDENTATION : INDENTATION_OF_CHILD;
    this.#textRun = 0;
  }

  #endTag(): void {
    const source = this.#source;
    const start = source.offset;
    const name =
      source.take(END_TAG)?.[1] ?? source.fail(`This end tag is malformed. Write </${this.#open.at(-1)!.name}>.`);
    const tag = this.#open.pop()!;
    this.#markup += '</e>';
    this.#indentation = INDENTATION;
    this.#textRun = 0;
    if (name === tag.name) return;
    if (this.#open.some((outer) => outer.name === name)) {
      this.#failUnclosed(tag, `before </${name}> on line ${source.locationAt(start).line}`);
    }
    source.fail(
      `The end tag </${name}> does not match <${tag.name}>, which is open since line ${tag.location.line}.`,
      start,
    );
  }

  #text(): void {
    const source = this.#source;
    const end = source.text.indexOf('<', source.offset);
    if (end < 0) this.#failUnclosed(this.#open.at(-1)!, 'before the end of the file');
    if (end === source.offset) return;
    const text = source.text.slice(source.offset, end);
    if ((this.#textRun += text.length) > MAX_TEXT_RUN) {
      source.fail(
        `This text is longer than the limit of ${formatLimit(MAX_TEXT_RUN)} characters. Put it in a CDATA section.`,
      );
    }
    if (text.includes(']]>'))
      source.fail(`']]>' ends no CDATA section here. Write ']]&gt;'.`, source.offset + text.indexOf(']]>'));
    this.#entities.check(text, source.offset);
    if (NOT_WHITE_SPACE.test(text)) this.#withText.add(this.#open.at(-1)!);
    this.#markup += text;
    source.offset = end;
  }

  /** A comment, a processing instruction or a CDATA section. */
  #nonElement(): void {
    const source = this.#source;
    if (++this.#nodes > MAX_NODES) this.#failTooMany();
    if (source.isAt('<?')) return skipInstruction(source);
    if (source.isAt('<!--')) return skipComment(source);
    if (!source.isAt('<![CDATA[')) source.fail(`'<!' must start a comment, '<!--', or a CDATA section, '<![CDATA['.`);
    const end = source.text.indexOf(']]>', source.offset);
    if (end < 0) source.fail(`This CDATA section is never closed with ']]>'.`);
    this.#withText.add(this.#open.at(-1)!);
    this.#markup += source.text.slice(source.offset, end + 3);
    source.offset = end + 3;
  }

  #failUnclosed({ name, location }: StartTag, when: string): never {
    return failAsInvalid(location, `<${name}> is not closed ${when}. Add </${name}>, or end the tag with '/>'.`);
  }

  #failTooMany(): never {
    return this.#source.fail(
      `The file has more than the limit of ${formatLimit(MAX_NODES)} elements, attributes and comments. Split it.`,
    );
  }
}

function failTooDeep({ location }: StartTag): never {
  return failAsInvalid(location, `Elements are nested deeper than the limit of ${MAX_NESTING}.`);
}
