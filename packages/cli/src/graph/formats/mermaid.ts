import { LIGHT, linesOf, LINK_LOOKS, linkTone, nodeTone } from '../appearance.js';
import { groupBy } from '../collections.js';
import type { Graph, Link, Node } from '../graph.js';

/** Mermaid's `maxEdges` and `maxTextSize`, which a diagram cannot raise for itself. */
const LIMITS = { links: 500, characters: 50_000 };

export function toMermaid({ nodes, links }: Graph): string {
  const classes = [...groupBy(nodes, nodeTone)].flatMap(([tone, members]) => [
    `classDef ${tone} fill:${LIGHT.tones[tone].fill},stroke:${LIGHT.tones[tone].line},color:${LIGHT.text}`,
    `class ${members.map(({ id }) => id).join(',')} ${tone}`,
  ]);
  const linkStyles = [...groupBy(links.keys(), (index) => linkTone(links[index]!))].map(
    ([tone, indexes]) => `linkStyle ${indexes.join(',')} stroke:${LIGHT.tones[tone].line}`,
  );
  const statements = [...nodes.map(nodeStatement), ...links.map(linkStatement), ...classes, ...linkStyles];
  return `flowchart LR\n${statements.map((statement) => `  ${statement}\n`).join('')}`;
}

export function mermaidWarning({ links }: Graph, text: string): string | undefined {
  if (links.length <= LIMITS.links && text.length <= LIMITS.characters) return undefined;
  return (
    `By default Mermaid draws at most ${LIMITS.links} links and ${LIMITS.characters} characters, and this diagram has ` +
    `${links.length} and ${text.length}. Draw a part with --bean NAME, or use .html or .svg.`
  );
}

function nodeStatement(node: Node): string {
  const label = linesOf(node).map(({ role, text }) => (role === 'name' ? `<b>${escaped(text)}</b>` : escaped(text)));
  return `${node.id}("${label.join('<br>')}")`;
}

function linkStatement({ from, to, kind, cycle }: Link): string {
  const arrow = cycle ? '==>' : LINK_LOOKS[kind].dashed ? '-.->' : '-->';
  return `${from.id} ${arrow}${kind === 'advice' ? '|advises|' : ''} ${to.id}`;
}

/** Mermaid reads these as a line break, mathematics, an icon and its own markers, even when written by number. */
const INSIDE_A_SEQUENCE = /(?<=\\)(?=n)|(?<=\$)(?=\$)|(?<=:)(?=fa-)|(?<=ﬂ)(?=°)|(?<=¶)(?=ß)/;
/** ASCII punctuation, save inside a word, and the space in `direction TB`, a statement even between quotes. */
const SYNTAX = /(?!\b[.-]\b)[!-'*-/:-@[-`{-~]|(?<=direction)\s/g;

/** A label is read as HTML and as Markdown, so whatever may be syntax is written by its number. */
function escaped(text: string): string {
  return text
    .split(INSIDE_A_SEQUENCE)
    .map((part) => part.replaceAll(SYNTAX, (each) => `#${each.charCodeAt(0)};`))
    .join('<wbr>');
}
