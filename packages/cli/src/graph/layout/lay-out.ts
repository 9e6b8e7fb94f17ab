import { groupBy } from '../collections.js';
import type { Graph, Link } from '../graph.js';
import { bearerOf, type Card, cardOf } from './card.js';
import { clustersOf } from './clusters.js';
import { inColumns } from './columns.js';
import { groupsOf, isReadable, within } from './groups.js';
import { inPanel } from './panel.js';
import type { Piece } from './piece.js';
import { inRows } from './rows.js';

/** A bean with more links than this, in one direction, would cover a large picture with them. */
const HUB_LINKS = 12;
const GAPS = { parts: 36, panels: 56 };

/**
 * A small graph is one picture, with a line for every link. A large one is divided into panels, each laid out alone,
 * which is also what keeps it quick. A link that leaves its panel, or belongs to a hub, is then named on a card.
 */
export function layOut(graph: Graph): Piece {
  if (isReadable(graph)) return picture(graph, []);
  const sparse = withoutHubs(graph);
  const panels = groupsOf(sparse)
    .sort((a, b) => a.title.localeCompare(b.title, 'en', { numeric: true }))
    .map(({ title, nodes }) => {
      const drawn = within(sparse, nodes);
      const [members, hasLine] = [new Set(nodes), new Set(drawn.links)];
      const named = graph.links.filter((link) => members.has(bearerOf(link)) && !hasLine.has(link));
      return inPanel(title, picture(drawn, named));
    });
  return inRows(panels, GAPS.panels);
}

function picture(drawn: Graph, named: readonly Link[]): Piece {
  const namedBy = groupBy(named, bearerOf);
  const parts = clustersOf(drawn).map((nodes) => ({
    cards: drawn.nodes.filter((node) => nodes.includes(node)).map((node) => cardOf(node, namedBy.get(node) ?? [])),
    links: within(drawn, nodes).links,
  }));
  const connected = parts.filter(({ links }) => links.length > 0).map(({ cards, links }) => inColumns(cards, links));
  const loose = parts.filter(({ links }) => links.length === 0).flatMap(({ cards }) => cards);
  return inRows([...connected, ...tiles(loose)], GAPS.parts);
}

/** Cards without lines are made equally wide, so that they form a grid. */
function tiles(cards: readonly Card[]): Piece[] {
  const width = Math.max(...cards.map((card) => card.width));
  return cards.map((card) => ({
    width,
    height: card.height,
    cards: [{ ...card, width, x: 0, y: 0 }],
    routes: [],
    panels: [],
  }));
}

function withoutHubs({ nodes, links }: Graph): Graph {
  const bundles = [...groupBy(links, ({ from }) => from).values(), ...groupBy(links, ({ to }) => to).values()];
  const ofHubs = new Set(bundles.filter(({ length }) => length > HUB_LINKS).flat());
  const isInSmallCycle = ({ cycle }: Link): boolean => cycle !== undefined && cycle.beans.length <= HUB_LINKS;
  return { nodes, links: links.filter((link) => isInSmallCycle(link) || !ofHubs.has(link)) };
}
