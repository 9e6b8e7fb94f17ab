import { groupBy } from '../collections.js';
import type { Graph, Node } from '../graph.js';
import { clustersOf, type Limits } from './clusters.js';

/** Beans that share a panel. */
export interface Group {
  readonly title: string;
  readonly nodes: readonly Node[];
}

/** The most that is still easy to read as one picture, and quick to lay out. */
const READABLE: Limits = { nodes: 40, links: 80 };
const LEAST_CLUSTER = 4;
const UNPLACED = 'other beans';

/** By package where packages are features. Where they are layers, that would cut every link, so by the links. */
export function groupsOf(graph: Graph): Group[] {
  const inside = graph.links.filter(({ from, to }) => packageOf(from) === packageOf(to));
  if (inside.length < graph.links.length / 2) return clustered(graph);
  // A cycle that crosses packages gets a panel of its own, where it can be seen whole.
  const crossing = new Set(
    graph.links.filter(({ from, to }) => packageOf(from) !== packageOf(to)).map(({ cycle }) => cycle),
  );
  const titleOf = (node: Node): string =>
    node.cycle && crossing.has(node.cycle) ? `cycle of ${node.cycle.beans[0]}` : packageOf(node);
  return [...groupBy(graph.nodes, titleOf)].flatMap(([title, nodes]) => {
    const part = within(graph, nodes);
    return isReadable(part) ? [{ title, nodes }] : clustered(part);
  });
}

export function isReadable({ nodes, links }: Graph): boolean {
  return nodes.length <= READABLE.nodes && links.length <= READABLE.links;
}

export function within({ links }: Graph, nodes: readonly Node[]): Graph {
  const members = new Set(nodes);
  return { nodes, links: links.filter(({ from, to }) => members.has(from) && members.has(to)) };
}

function clustered(graph: Graph): Group[] {
  const clusters = clustersOf(graph, READABLE);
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
