import { groupBy } from '../collections.js';
import type { Graph, Node } from '../graph.js';
import { clustersOf } from './clusters.js';

/** Beans that share a panel. */
export interface Group {
  readonly title: string;
  readonly nodes: readonly Node[];
}

/** The most connected beans that are still easy to read as one picture. */
export const READABLE_SIZE = 40;
const LEAST_CLUSTER = 4;
const UNPLACED = 'other beans';

/** By package where packages are features. Where they are layers, that would cut every link, so by the links. */
export function groupsOf(graph: Graph): Group[] {
  const inside = graph.links.filter(({ from, to }) => packageOf(from) === packageOf(to));
  if (inside.length < graph.links.length / 2) return clustered(graph);
  return [...groupBy(graph.nodes, packageOf)].flatMap(([title, nodes]) =>
    nodes.length <= READABLE_SIZE ? [{ title, nodes }] : clustered(within(graph, nodes)),
  );
}

export function within({ links }: Graph, nodes: readonly Node[]): Graph {
  const members = new Set(nodes);
  return { nodes, links: links.filter(({ from, to }) => members.has(from) && members.has(to)) };
}

function clustered(graph: Graph): Group[] {
  const clusters = clustersOf(graph, READABLE_SIZE);
  const large = clusters.filter(({ length }) => length >= LEAST_CLUSTER);
  const small = clusters.filter(({ length }) => length < LEAST_CLUSTER);
  return [
    ...large.map((nodes) => ({ title: `around ${busiestOf(within(graph, nodes)).name}`, nodes })),
    ...[...groupBy(small, ([first]) => packageOf(first!))].map(([title, parts]) => ({ title, nodes: parts.flat() })),
  ];
}

function busiestOf({ nodes, links }: Graph): Node {
  const degree = (node: Node): number => links.filter(({ from, to }) => from === node || to === node).length;
  return nodes.reduce((busiest, node) => (degree(node) > degree(busiest) ? node : busiest));
}

/** `shop.orders` for `shop.orders.OrderService`, else the folder or the XML file that defines the bean. */
function packageOf({ bean }: Node): string {
  const [, ofClass] = /^([^#]+)\.[^.#]+$/.exec(bean?.className ?? '') ?? [];
  const file = bean?.location?.file ?? '';
  return ofClass ?? (file.replace(/\/?[^/]*\.[cm]?[jt]sx?$/, '') || UNPLACED);
}
