import { ringError, UNSHARED_RING_MEND } from '../beans/scheduling/rings.js';
import { getOrCreate } from '../support/get-or-create.js';
import { postOrder } from '../support/graph.js';
import type { BeanPlan } from './bean-plan.js';
import type { Cycle, Injection } from './findings.js';
import type { ProblemLog } from './problem-log.js';

interface Edge {
  readonly from: BeanPlan;
  readonly to: BeanPlan;
  readonly injection: Injection;
}

/** Finds the cycles among beans, and reports each ring in them that creation cannot break. */
export function findCycles(plans: ReadonlyMap<string, BeanPlan>, log: ProblemLog): Cycle[] {
  const edges = [...plans.values()].flatMap((from) =>
    from.wiring.injections
      .filter(({ phase }) => phase !== 'use')
      .flatMap((injection) =>
        injection.beans.flatMap((name) => plans.get(name) ?? []).map((to): Edge => ({ from, to, injection })),
      ),
  );
  // A ring is broken at a shared bean that has an instance by the time that it needs the next.
  const kinds: [(edge: Edge) => boolean, string?][] = [
    [({ injection }) => injection.phase === 'construction'],
    [({ from }) => !from.facts.record.isSingleton, UNSHARED_RING_MEND],
  ];
  const stuck = new Set<BeanPlan>();
  for (const [isStuck, mend] of kinds) {
    for (const group of cyclicGroups(edges.filter(isStuck))) {
      if (group.some(({ from }) => stuck.has(from))) continue;
      for (const { from } of group) stuck.add(from);
      report(shortestRing(group), mend, log);
    }
  }
  return cyclicGroups(edges).map((group) => ({
    beans: [...new Set(group.map(({ from }) => from.facts.record.name))],
    resolvable: !group.some(({ from }) => stuck.has(from)),
  }));
}

function report(ring: readonly Edge[], mend: string | undefined, log: ProblemLog): void {
  const members = ring.map(({ from, injection: { point } }) => ({
    bean: from.facts.record,
    step: { description: point, kind: point === 'depends-on' ? point : undefined } as const,
  }));
  const { message, beanName: bean, location } = ringError(members, mend);
  log.add({ severity: 'error', code: 'ring', message, bean, location }, 'These beans need each other in a ring');
}

/** The edges within each strongly connected component that has any, in their order. */
function cyclicGroups(edges: readonly Edge[]): Edge[][] {
  const [forward, backward] = [new Map<BeanPlan, BeanPlan[]>(), new Map<BeanPlan, BeanPlan[]>()];
  for (const { from, to } of edges) {
    getOrCreate(forward, from, () => []).push(to);
    getOrCreate(backward, to, () => []).push(from);
  }
  const [seen, placed] = [new Set<BeanPlan>(), new Set<BeanPlan>()];
  const order = [...forward.keys()].flatMap((plan) => [...postOrder(plan, (each) => forward.get(each) ?? [], seen)]);
  const roots = new Map<BeanPlan, BeanPlan>();
  for (const root of order.toReversed())
    for (const member of postOrder(root, (each) => backward.get(each) ?? [], placed)) roots.set(member, root);
  const groups = new Map<BeanPlan | undefined, Edge[]>();
  for (const edge of edges)
    if (roots.get(edge.from) === roots.get(edge.to)) getOrCreate(groups, roots.get(edge.from), () => []).push(edge);
  return [...groups.values()];
}

/** The shortest way from a group's first bean back to itself. */
function shortestRing(group: readonly Edge[]): Edge[] {
  const start = group[0]!.from;
  const outgoing = new Map<BeanPlan, Edge[]>();
  for (const edge of group) getOrCreate(outgoing, edge.from, () => []).push(edge);
  const reachedBy = new Map<BeanPlan, Edge>();
  const pending = [start];
  for (const plan of pending) {
    for (const edge of outgoing.get(plan)!.filter(({ to }) => !reachedBy.has(to))) {
      reachedBy.set(edge.to, edge);
      pending.push(edge.to);
    }
    if (reachedBy.has(start)) break;
  }
  const ring = [reachedBy.get(start)!];
  while (ring.at(-1)!.from !== start) ring.push(reachedBy.get(ring.at(-1)!.from)!);
  return ring.toReversed();
}
