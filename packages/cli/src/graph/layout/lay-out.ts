import { groupBy } from '../collections.js';
import type { Graph, Link } from '../graph.js';
import { bearerOf, cardOf } from './card.js';
import { clustersOf } from './clusters.js';
import { inColumns } from './columns.js';
import { groupsOf, READABLE_SIZE, within } from './groups.js';
import { movedPiece, pack, type Piece } from './piece.js';

export const PANEL_PADDING = 32;
export const PANEL_HEADER = 96;
/** A bean with more links than this, in one direction, would cover a large picture with them. */
const HUB_LINKS = 12;

/**
 * A small graph is one picture, with a line for every link. A large one is divided into panels, each laid out alone,
 * which is also what keeps it quick. A link that leaves its panel, or belongs to a hub, is then named on a card.
 */
export function layOut(graph: Graph): Piece {
  if (graph.nodes.length <= READABLE_SIZE && graph.links.length <= 3 * READABLE_SIZE)
    return picture(graph, graph.links);
  const sparse = withoutHubs(graph);
  const panels = groupsOf(sparse).map(({ title, nodes }) =>
    inPanel(title, picture(within(sparse, nodes), graph.links)),
  );
  return pack(panels, 48);
}

function picture(drawn: Graph, allLinks: readonly Link[]): Piece {
  const hasLine = new Set(drawn.links);
  const named = groupBy(
    allLinks.filter((link) => !hasLine.has(link)),
    bearerOf,
  );
  const parts = clustersOf(drawn).map((nodes) => {
    const cards = drawn.nodes.filter((node) => nodes.includes(node)).map((node) => cardOf(node, named.get(node) ?? []));
    return inColumns(cards, within(drawn, nodes).links);
  });
  return pack(parts, 28);
}

function withoutHubs({ nodes, links }: Graph): Graph {
  const ofHubs = new Set(
    [...groupBy(links, ({ from }) => from).values(), ...groupBy(links, ({ to }) => to).values()]
      .filter(({ length }) => length > HUB_LINKS)
      .flat(),
  );
  return { nodes, links: links.filter((link) => link.cycle || !ofHubs.has(link)) };
}

function inPanel(title: string, content: Piece): Piece {
  const size = { width: content.width + 2 * PANEL_PADDING, height: content.height + PANEL_HEADER + PANEL_PADDING };
  const piece = movedPiece(content, { x: PANEL_PADDING, y: PANEL_HEADER });
  return { ...piece, ...size, panels: [{ title, x: 0, y: 0, ...size }] };
}
