import type { Advisor, Application, Bean, Cycle, Injection, Problem } from '../inspection/model.js';

/** What every format draws. The page builds it too, so nothing here may need Node.js. */
export interface Graph {
  readonly nodes: readonly Node[];
  readonly links: readonly Link[];
}

export interface Node {
  /** Unique, the same from run to run, and a plain word in every format. */
  readonly id: string;
  /** What it is called in the drawing. */
  readonly name: string;
  /** Absent for advice that is no bean. */
  readonly bean: Bean | undefined;
  /** The advice that it gives. */
  readonly advisors: readonly Advisor[];
  readonly cycle: Cycle | undefined;
  readonly problems: readonly Problem[];
}

export type LinkKind = Injection['phase'] | 'advice';

/** From a bean to what it is given, or from advice to a bean that it advises. */
export interface Link {
  readonly from: Node;
  readonly to: Node;
  readonly kind: LinkKind;
  /** The injection points, or the advised methods. */
  readonly points: readonly string[];
  readonly cycle: Cycle | undefined;
}

/** Several injections of one bean make one link, of the phase that comes first. */
const PHASES: readonly Injection['phase'][] = ['construction', 'population', 'use'];

export function graphOf(application: Application, withInfrastructure: boolean): Graph {
  const beans = withInfrastructure ? application.beans : beansOfInterest(application);
  const newId = idMaker();
  const byName = new Map(beans.map((bean) => [bean.name, beanNode(application, bean, newId)]));
  const givers = application.advisors.map((advisor): Node => {
    const node = advisor.bean === undefined ? undefined : byName.get(advisor.bean);
    const name = advisor.label;
    return node ?? { id: newId(name), name, bean: undefined, advisors: [advisor], cycle: undefined, problems: [] };
  });
  const beanNodes = [...byName.values()];
  return {
    nodes: [...new Set([...beanNodes, ...givers])],
    links: beanNodes.flatMap((node) => [...injectionLinks(node, byName), ...adviceLinks(node, givers)]),
  };
}

/** One bean, all that is linked to it, and the whole of its cycle. */
export function neighbourhood(graph: Graph, centre: Node): Graph {
  const links = graph.links.filter(
    ({ from, to, cycle }) => from === centre || to === centre || (cycle !== undefined && cycle === centre.cycle),
  );
  const near = new Set([centre, ...links.flatMap(({ from, to }) => [from, to])]);
  return { nodes: graph.nodes.filter((node) => near.has(node)), links };
}

export function findBean({ nodes }: Graph, name: string): Node | undefined {
  return nodes.find((node) => node.name === name || node.bean?.name === name || node.bean?.aliases.includes(name));
}

/** The application's own beans, and those of Vernal's that play a part in it. */
function beansOfInterest({ beans, advisors, cycles, problems }: Application): Bean[] {
  const own = beans.filter(({ role }) => role === 'application');
  const involved = new Set([
    ...own.flatMap(({ injections }) => injections.flatMap((injection) => injection.beans)),
    ...[...advisors, ...problems].map(({ bean }) => bean),
    ...cycles.flatMap((cycle) => cycle.beans),
  ]);
  return beans.filter(({ name, role }) => role === 'application' || involved.has(name));
}

function beanNode({ advisors, cycles, problems }: Application, bean: Bean, newId: (name: string) => string): Node {
  const given = advisors.filter((advisor) => advisor.bean === bean.name);
  // `transaction` says more than `org.springframework.transaction.config.internalTransactionAdvisor`.
  const name = bean.role === 'infrastructure' && given.length === 1 ? given[0]!.label : bean.name;
  return {
    id: newId(name),
    name,
    bean,
    advisors: given,
    cycle: cycles.find((cycle) => cycle.beans.includes(bean.name)),
    problems: problems.filter((problem) => problem.bean === bean.name),
  };
}

function injectionLinks(from: Node, byName: ReadonlyMap<string, Node>): Link[] {
  const injections = from.bean?.injections ?? [];
  return [...new Set(injections.flatMap(({ beans }) => beans))].flatMap((name) => {
    const to = byName.get(name);
    if (to === undefined) return [];
    const giving = injections.filter(({ beans }) => beans.includes(name));
    const kind = PHASES.find((phase) => giving.some((injection) => injection.phase === phase))!;
    const cycle = kind !== 'use' && from.cycle === to.cycle ? from.cycle : undefined;
    return { from, to, kind, points: giving.map(({ point }) => point), cycle };
  });
}

function adviceLinks(to: Node, givers: readonly Node[]): Link[] {
  const methods = new Map<Node, Set<string>>();
  for (const { name, advice } of to.bean?.proxy?.methods ?? []) {
    for (const from of advice.map(({ advisor }) => givers[advisor]!)) {
      methods.set(from, (methods.get(from) ?? new Set<string>()).add(`${name}()`));
    }
  }
  return [...methods].map(([from, points]) => ({ from, to, kind: 'advice', points: [...points], cycle: undefined }));
}

/** The prefix keeps an id from being a keyword of DOT or Mermaid. */
function idMaker(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    const word = name.replaceAll(/[^A-Za-z0-9]/g, '').slice(0, 40);
    const count = (uses.get(word) ?? 0) + 1;
    uses.set(word, count);
    return count === 1 ? `b_${word}` : `b_${word}_${count}`;
  };
}
