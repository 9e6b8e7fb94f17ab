import { Graph as DagreGraph, layout } from '@dagrejs/dagre';
import { groupBy } from '../collections.js';
import type { Link } from '../graph.js';
import type { Card } from './card.js';
import { boundsOf, centreOf, type Point } from './geometry.js';
import { movedPiece, type Piece, type PlacedCard } from './piece.js';
import { type Course, routesOf } from './routes.js';

const SPACING = { nodesep: 22, edgesep: 14 };
const COLUMN_GAP = { least: 56, forEachLink: 1.5, most: 160 };

/** Lays connected cards out in columns, so that links run from left to right wherever cycles allow. */
export function inColumns(cards: readonly Card[], links: readonly Link[]): Piece {
  const dagre = solve(cards, links);
  const centre = ({ node }: Card): Point => dagre.node(node.id);
  const columns = groupBy(cards, (card) => Math.round(centre(card).x));
  // The cards of a column are equally wide, so that lines bend only in the gaps between columns.
  const widths = new Map([...columns].map(([x, members]) => [x, Math.max(...members.map(({ width }) => width))]));
  const placed = new Map(
    cards.map((card) => {
      const x = Math.round(centre(card).x);
      const width = widths.get(x)!;
      return [
        card.node,
        { ...card, width, x: x - width / 2, y: centre(card).y - card.height / 2 } satisfies PlacedCard,
      ];
    }),
  );
  const courses = links.map((link): Course => {
    const [from, to] = [placed.get(link.from)!, placed.get(link.to)!];
    const bends: Point[] = (dagre.edge(link.from.id, link.to.id) ?? dagre.edge(link.to.id, link.from.id))?.points ?? [];
    const passes = bends.slice(1, -1).flatMap(({ x, y }) => {
      const half = (widths.get(Math.round(x)) ?? 0) / 2;
      return half === 0 ? [] : [-half, half].map((offset) => ({ x: x + offset, y }));
    });
    const direction = Math.sign(centreOf(to).x - centreOf(from).x);
    return { link, from, to, passes: passes.sort((a, b) => (a.x - b.x) * direction) };
  });
  const routes = routesOf(courses);
  const { x, y, width, height } = boundsOf([...placed.values(), ...routes.flatMap(({ points }) => points)]);
  return movedPiece({ width, height, cards: [...placed.values()], routes, panels: [] }, { x: -x, y: -y });
}

function solve(cards: readonly Card[], links: readonly Link[]): DagreGraph {
  const dagre = new DagreGraph();
  // More links make steeper lines, which need more room to be told apart.
  const ranksep =
    2 * Math.round(Math.min(COLUMN_GAP.most, COLUMN_GAP.least + COLUMN_GAP.forEachLink * links.length) / 2);
  dagre.setGraph({ rankdir: 'LR', ranksep, ...SPACING });
  for (const { node, width, height } of cards) dagre.setNode(node.id, { width, height });
  // Links between the same two cards share an edge, whose direction is that of the firmest.
  const isFirm = ({ kind }: Link): number => Number(kind === 'construction');
  for (const { from, to, kind, cycle } of links.toSorted((a, b) => isFirm(b) - isFirm(a))) {
    if (from === to || dagre.hasEdge(from.id, to.id) || dagre.hasEdge(to.id, from.id)) continue;
    dagre.setEdge(from.id, to.id, { weight: cycle ? 8 : kind === 'advice' ? 1 : 2 });
  }
  layout(dagre, { useDynamic: false });
  return dagre;
}
