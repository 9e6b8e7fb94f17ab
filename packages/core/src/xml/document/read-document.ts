import { createRequire } from 'node:module';
import type * as FastXmlParser from 'fast-xml-parser';
import { MAX_NESTING } from '../limits.js';
import { XmlElement } from '../xml-element.js';
import { readXmlText } from './encoding.js';
import { Entities } from './entities.js';
import { Prefixes } from './prefixes.js';
import { SourceText } from './source-text.js';
import { checkWellFormed } from './well-formedness.js';

/** A node of fast-xml-parser's tree, which has exactly one of these keys. */
interface ParsedNode {
  readonly e?: readonly ParsedNode[];
  readonly text?: string;
  readonly cdata?: readonly [{ readonly text: string }];
}

/** The parser gives the tree and its text untouched. Names, attributes and lines come from the checked start tags. */
const PARSER_OPTIONS: FastXmlParser.X2jOptions = {
  preserveOrder: true,
  textNodeName: 'text',
  cdataPropName: 'cdata',
  ignoreAttributes: true,
  trimValues: false,
  parseTagValue: false,
  processEntities: false,
  maxNestedTags: MAX_NESTING,
  jPath: false,
};

/** The root element of any XML file, with the encodings, checks and limits of bean files. Nothing else is read. */
export function readXmlDocument(file: string): XmlElement {
  const source = new SourceText(file, readXmlText(file));
  const entities = new Entities(source);
  const { markup, startTags } = checkWellFormed(source, entities);
  const prefixes = new Prefixes();
  let nextTag = 0;

  const textOf = (node: ParsedNode): string => (node.cdata ? node.cdata[0].text : entities.expand(node.text!));

  function toElement(node: ParsedNode): XmlElement {
    const content = node.e!;
    const tag = startTags[nextTag++]!;
    const attributes = tag.usesNamespaces ? prefixes.enter(tag) : tag.attributes;
    const namespace = prefixes.namespaceOf(tag.name, tag.location);
    const hasText = content.some(isText);
    const children = (hasText ? content.filter((each) => !isText(each)) : content).map(toElement);
    const text = hasText ? content.filter(isText).map(textOf).join('') : '';
    if (tag.usesNamespaces) prefixes.leave(tag);
    return new XmlElement(namespace, tag.name, tag.location, attributes, children, text);
  }

  return toElement(parseTree(markup)[0]!);
}

function isText(node: ParsedNode): boolean {
  return node.e === undefined;
}

function parseTree(markup: string): readonly ParsedNode[] {
  // The CommonJS build is one file, and loads in a fraction of the time that the ES modules take.
  const { XMLParser } = createRequire(import.meta.url)('fast-xml-parser') as typeof FastXmlParser;
  return new XMLParser(PARSER_OPTIONS).parse(markup) as ParsedNode[];
}
