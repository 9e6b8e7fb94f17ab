import type { Entities } from './entities.js';
import type { SourceText } from './source-text.js';

const SPACE = /[ \t\n]+/y;
const DECLARATION =
  /<\?xml\s+version\s*=\s*(["'])1\.\d+\1(?:\s+encoding\s*=\s*(["'])[\w.:-]+\2)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\3)?\s*\?>/y;
const QUOTED = `(?:"[^"]*"|'[^']*')`;
const EXTERNAL_ID = String.raw`(?:SYSTEM|PUBLIC\s+${QUOTED})\s+${QUOTED}`;
const DOCTYPE = new RegExp(String.raw`<!DOCTYPE\s+[^\s[>]+(?:\s+${EXTERNAL_ID})?\s*`, 'y');
const ENTITY = new RegExp(String.raw`<!ENTITY\s+(%\s+)?([^\s%"'>]+)\s+(?:(${QUOTED})|${EXTERNAL_ID})\s*>`, 'y');
/** Declarations that cannot change what a file says: those without a default value. */
const INERT_DECLARATION = /<!(?:ELEMENT|ATTLIST)\s[^"'>]*>/y;

/** Moves past all that stands before the root element, and notes the entities that it declares. */
export function scanProlog(source: SourceText, entities: Entities): void {
  if (/^<\?xml[\s?]/.test(source.text) && !source.skip(DECLARATION)) {
    source.fail('The XML declaration is malformed. Write <?xml version="1.0" encoding="UTF-8"?>.');
  }
  skipAsides(source);
  if (source.isAt('<!DOCTYPE')) scanDoctype(source, entities);
  skipAsides(source);
}

/** Moves past white space, comments and processing instructions. */
export function skipAsides(source: SourceText): void {
  for (;;) {
    if (source.isAt('<!--')) skipComment(source);
    else if (source.isAt('<?')) skipInstruction(source);
    else if (!source.skip(SPACE)) return;
  }
}

export function skipComment(source: SourceText): void {
  const { text, offset } = source;
  const end = text.indexOf('-->', offset + 4);
  if (end < 0) source.fail(`This comment is never closed with '-->'.`);
  const dashes = text.indexOf('--', offset + 4);
  if (dashes < end) {
    const opened = source.locationAt(offset).line;
    source.fail(
      `XML does not allow '--', or another comment, inside the comment that starts on line ${opened}.`,
      dashes,
    );
  }
  source.offset = end + 3;
}

export function skipInstruction(source: SourceText): void {
  const { text, offset } = source;
  if (/^<\?xml[\s?]/i.test(text.slice(offset, offset + 6))) {
    source.fail(
      'The XML declaration must be the very first thing in the file, in lower case. Remove what stands before it.',
    );
  }
  const end = text.indexOf('?>', offset + 2);
  if (end < 0) source.fail(`This processing instruction is never closed with '?>'.`);
  source.offset = end + 2;
}

/** The DTD that a DOCTYPE names is never read; only what the file itself declares counts. */
function scanDoctype(source: SourceText, entities: Entities): void {
  const isWellFormed = source.skip(DOCTYPE);
  if (isWellFormed && source.skip(/\[/y)) {
    for (skipAsides(source); !source.skip(/\]\s*/y); skipAsides(source)) scanDeclaration(source, entities);
  }
  if (!isWellFormed || !source.skip(/>/y))
    source.fail('The DOCTYPE is malformed. It is not needed, so it can be removed.');
}

function scanDeclaration(source: SourceText, entities: Entities): void {
  const start = source.offset;
  const entity = source.take(ENTITY);
  if (entity) {
    const [, isParameter, name, quoted] = entity;
    if (!isParameter) entities.declare(name!, quoted?.slice(1, -1), start);
  } else if (source.isAt('%')) {
    source.fail('Parameter entities are never expanded. Declare the entities here, or use <import>.');
  } else if (!source.skip(INERT_DECLARATION)) {
    source.fail(`Only declarations like <!ENTITY name "text"> are supported in a DOCTYPE, and ']>' must end them.`);
  }
}
