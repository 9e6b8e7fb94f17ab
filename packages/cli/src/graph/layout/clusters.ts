import type { Graph, Link, Node } from '../graph.js';

export interface Limits {
  readonly nodes: number;
  readonly links: number;
}

/** All the links between two clusters. */
interface Tie {
  readonly links: number;
  readonly weight: number;
}

interface Cluster {
  readonly nodes: Node[];
  readonly ties: Map<Cluster, Tie>;
  /** How many links lie inside it. */
  links: number;
  /** The weight of all its nodes' links. */
  degree: number;
}

/**
 * Divides a graph into connected parts within the limits. It keeps joining the two parts that are most closely tied
 * for their size, so the links that stay between parts are the loose ones.
 */
export function clustersOf({ nodes, links }: Graph, most: Limits = { nodes: Infinity, links: Infinity }): Node[][] {
  const clusterOf = new Map<Node, Cluster>(
    nodes.map((node) => [node, { nodes: [node], ties: new Map(), links: 0, degree: 0 }]),
  );
  for (const link of links) {
    const [from, to] = [clusterOf.get(link.from)!, clusterOf.get(link.to)!];
    tie(from, to, { links: 1, weight: weightOf(link) });
    for (const end of [from, to]) end.degree += weightOf(link);
  }
  const clusters = new Set(clusterOf.values());
  for (let pair = closestPair(clusters, most); pair; pair = closestPair(clusters, most)) {
    const [kept, joined] = pair;
    kept.nodes.push(...joined.nodes);
    kept.links += joined.links;
    kept.degree += joined.degree;
    for (const [other, between] of joined.ties) {
      other.ties.delete(joined);
      tie(kept, other, between);
    }
    clusters.delete(joined);
  }
  return [...clusters].map((cluster) => cluster.nodes);
}

/** A cycle should be seen whole, and an inner bean beside its holder. */
function weightOf({ from, to, cycle }: Link): number {
  return cycle || to.bean?.owner === from.name ? 10 : 1;
}

function tie(a: Cluster, b: Cluster, added: Tie): void {
  if (a === b) {
    a.links += added.links;
    return;
  }
  const { links = 0, weight = 0 } = a.ties.get(b) ?? {};
  const sum = { links: links + added.links, weight: weight + added.weight };
  a.ties.set(b, sum);
  b.ties.set(a, sum);
}

function closestPair(clusters: ReadonlySet<Cluster>, most: Limits): [Cluster, Cluster] | undefined {
  let closest: [Cluster, Cluster] | undefined;
  let best = 0;
  for (const a of clusters) {
    for (const [b, { links, weight }] of a.ties) {
      const fits = a.nodes.length + b.nodes.length <= most.nodes && a.links + b.links + links <= most.links;
      const closeness = weight / Math.sqrt(a.degree * b.degree);
      if (fits && closeness > best) [closest, best] = [[a, b], closeness];
    }
  }
  return closest;
}
