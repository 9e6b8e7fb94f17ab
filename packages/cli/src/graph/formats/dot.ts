import { LIGHT, linesOf, LINK_LOOKS, linkTone, nodeTone } from '../appearance.js';
import type { Graph, Link, Node } from '../graph.js';

export function toDot({ nodes, links }: Graph): string {
  const statements = [
    'graph [rankdir=LR, nodesep=0.3, ranksep=0.7]',
    `node [shape=box, style="rounded,filled", margin="0.16,0.08", fontname=Helvetica, fontsize=11, fontcolor="${LIGHT.text}"]`,
    'edge [arrowsize=0.8]',
    ...nodes.map(nodeStatement),
    ...links.map(linkStatement),
  ];
  return `digraph beans {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}

function nodeStatement(node: Node): string {
  const { fill, line } = LIGHT.tones[nodeTone(node)];
  const label = linesOf(node).map(({ text }) => escaped(text));
  return `${node.id} [label="${label.join('\\n')}", fillcolor="${fill}", color="${line}"]`;
}

function linkStatement(link: Link): string {
  const { dashed, hollow } = LINK_LOOKS[link.kind];
  const attributes = [
    `color="${LIGHT.tones[linkTone(link)].line}"`,
    dashed && 'style=dashed',
    hollow && 'arrowhead=empty',
    link.cycle && 'penwidth=2',
  ];
  return `${link.from.id} -> ${link.to.id} [${attributes.filter(Boolean).join(', ')}]`;
}

/** In a label, Graphviz reads entities as well as backslashes. */
function escaped(text: string): string {
  return text.replaceAll(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
}
