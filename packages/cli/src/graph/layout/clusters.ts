import type { Graph, Link, Node } from '../graph.js';

interface Cluster {
  readonly nodes: Node[];
  /** The weight of its links to each other cluster. */
  readonly ties: Map<Cluster, number>;
  /** The weight of all its nodes' links. */
  degree: number;
}

/**
 * Divides a graph into connected parts of at most `most` nodes. It keeps joining the two parts that are most closely
 * tied for their size, so the links that stay between parts are the loose ones.
 */
export function clustersOf({ nodes, links }: Graph, most = Infinity): Node[][] {
  const clusterOf = new Map(
    nodes.map((node): [Node, Cluster] => [node, { nodes: [node], ties: new Map(), degree: 0 }]),
  );
  for (const link of links) {
    const [from, to] = [clusterOf.get(link.from)!, clusterOf.get(link.to)!];
    tie(from, to, weightOf(link));
    for (const end of [from, to]) end.degree += weightOf(link);
  }
  const clusters = new Set(clusterOf.values());
  for (let pair = closestPair(clusters, most); pair; pair = closestPair(clusters, most)) {
    const [kept, joined] = pair;
    kept.nodes.push(...joined.nodes);
    kept.degree += joined.degree;
    for (const [other, weight] of joined.ties) {
      other.ties.delete(joined);
      tie(kept, other, weight);
    }
    clusters.delete(joined);
  }
  return [...clusters].map((cluster) => cluster.nodes);
}

/** A cycle should be seen whole, and an inner bean beside its holder. */
function weightOf({ from, to, cycle }: Link): number {
  return cycle || to.bean?.owner === from.name ? 10 : 1;
}

function tie(a: Cluster, b: Cluster, weight: number): void {
  if (a === b) return;
  const sum = (a.ties.get(b) ?? 0) + weight;
  a.ties.set(b, sum);
  b.ties.set(a, sum);
}

function closestPair(clusters: ReadonlySet<Cluster>, most: number): [Cluster, Cluster] | undefined {
  let closest: [Cluster, Cluster] | undefined;
  let best = 0;
  for (const a of clusters) {
    for (const [b, weight] of a.ties) {
      const closeness = weight / Math.sqrt(a.degree * b.degree);
      if (closeness > best && a.nodes.length + b.nodes.length <= most) [closest, best] = [[a, b], closeness];
    }
  }
  return closest;
}
