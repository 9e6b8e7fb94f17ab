import { expect } from 'chai';
import fc from 'fast-check';
import { args, define, failure, ref, rootCause, tick } from './support.js';

type Edge = { from: number; to: number; via: 'constructor' | 'property' | 'depends-on' };
type Graph = { size: number; edges: Edge[]; delays: number[]; order: number[] };

const graphs: fc.Arbitrary<Graph> = fc.integer({ min: 1, max: 9 }).chain((size) => {
  const node = fc.nat(size - 1);
  const all = [...Array(size).keys()];
  return fc.record({
    size: fc.constant(size),
    edges: fc.array(
      fc.record({ from: node, to: node, via: fc.constantFrom('constructor', 'property', 'property', 'depends-on') }),
      { maxLength: size * 2 },
    ),
    delays: fc.oneof(fc.constant(all.map(() => 0)), fc.array(fc.nat(3), { minLength: size, maxLength: size })),
    order: fc.shuffledSubarray(all, { minLength: size }),
  });
});

function reaches(edges: Edge[], from: number, to: number) {
  const seen = new Set(edges.filter((edge) => edge.from === from).map((edge) => edge.to));
  for (const node of seen) for (const edge of edges) if (edge.from === node) seen.add(edge.to);
  return seen.has(to);
}

function build({ edges, delays, order }: Graph, lazyInit: boolean, failing?: { node: number; times: number }) {
  const log: string[] = [];
  const instances: any[] = [];
  const after = (ticks: number, action: () => void): unknown =>
    ticks === 0 ? action() : tick().then(() => after(ticks - 1, action));
  const definitions = order.map((id) => {
    const targets = (via: Edge['via']) =>
      edges.filter((edge) => edge.from === id && edge.via === via).map(({ to }) => `n${to}`);
    const make = (...given: unknown[]) => {
      const bean: any = {
        id,
        given,
        init: () =>
          after(delays[id]!, () => {
            if (failing?.node === id && failing.times-- > 0) throw new Error('broken');
            bean.ready = true;
            log.push(`init ${id}`);
          }),
        dispose: () =>
          after(delays[id]!, () => {
            bean.disposed = (bean.disposed ?? 0) + 1;
            log.push(`dispose ${id}`);
          }),
      };
      instances.push(bean);
      log.push(`new ${id}`);
      return delays[id] === 3 ? tick().then(() => bean) : bean;
    };
    const definition = {
      instanceSupplier: make,
      constructorArgs: args(...targets('constructor').map(ref)),
      properties: targets('property').map((name) => [name, ref(name)] as const),
      dependsOn: targets('depends-on'),
      initMethod: 'init',
      destroyMethod: 'dispose',
      lazyInit,
    };
    return [`n${id}`, definition];
  });
  return { context: define(Object.fromEntries(definitions)), log, instances };
}

const isSatisfiable = ({ edges, order }: Graph) => {
  const hard = edges.filter(({ via }) => via !== 'property');
  return order.every((id) => !reaches(hard, id, id));
};

async function expectWired({ edges, order }: Graph, { context, log }: ReturnType<typeof build>) {
  const beans = Object.fromEntries(order.map((id) => [id, context.getBean<any>(`n${id}`)]));
  await context.close();
  for (const id of order) {
    for (const event of ['new', 'init', 'dispose'])
      expect(log.filter((line) => line === `${event} ${id}`)).to.have.length(1);
  }
  for (const { from, to, via } of edges) {
    if (via === 'constructor') expect(beans[from].given).to.include(beans[to]);
    if (via === 'property') expect(beans[from][`n${to}`]).to.equal(beans[to]);
    if (reaches(edges, to, from)) continue;
    expect(log.indexOf(`init ${to}`)).to.be.below(log.indexOf(via === 'property' ? `init ${from}` : `new ${from}`));
    expect(log.indexOf(`dispose ${from}`)).to.be.below(log.indexOf(`dispose ${to}`));
  }
}

const runs = { seed: Number(process.env.FUZZ_SEED ?? 20_261), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

describe('random graphs of beans, sync and async', function () {
  this.timeout(600_000);

  it('builds each singleton once, after its dependencies, and destroys it before them, or shows a ring', () =>
    fc.assert(
      fc.asyncProperty(graphs, async (graph) => {
        const built = build(graph, false);
        if (!isSatisfiable(graph)) {
          expect(rootCause(await failure(built.context.refresh())).message).to.contain('in a ring');
          for (const bean of built.instances) expect(bean.disposed).to.equal(bean.ready ? 1 : undefined);
          return;
        }
        await built.context.refresh();
        await expectWired(graph, built);
      }),
      runs,
    ));

  it('does the same when all are asked for at once, and gives each caller only beans that are ready throughout', () =>
    fc.assert(
      fc.asyncProperty(graphs.filter(isSatisfiable), async (graph) => {
        const built = build(graph, true);
        await built.context.refresh();
        const lookups = [...graph.order, ...graph.order].map(async (id) => {
          await built.context.getBeanAsync(`n${id}`);
          const needed = graph.order.filter((other) => other === id || reaches(graph.edges, id, other));
          for (const other of needed) expect(built.log).to.include(`init ${other}`);
        });
        await Promise.all(lookups);
        await expectWired(graph, built);
      }),
      runs,
    ));

  it('leaves nothing of a failed creation behind, and succeeds when tried again', () =>
    fc.assert(
      fc.asyncProperty(graphs.filter(isSatisfiable), async (graph) => {
        const { context, instances } = build(graph, true, { node: 0, times: 1 });
        await context.refresh();
        const results = await Promise.allSettled(graph.order.map((id) => context.getBeanAsync(`n${id}`)));
        expect(results.some(({ status }) => status === 'rejected')).to.equal(true);
        const beans = new Map<number, any>();
        for (const id of graph.order) beans.set(id, await context.getBeanAsync(`n${id}`));
        for (const bean of beans.values()) expect([bean.ready, bean.disposed]).to.eql([true, undefined]);
        for (const { from, to, via } of graph.edges) {
          if (via === 'constructor') expect(beans.get(from).given).to.include(beans.get(to));
          if (via === 'property') expect(beans.get(from)[`n${to}`]).to.equal(beans.get(to));
        }
        await context.close();
        for (const bean of instances) expect(bean.disposed).to.equal(bean.ready ? 1 : undefined);
      }),
      runs,
    ));

  it('reports an unsatisfiable ring to concurrent callers, and never hangs', () =>
    fc.assert(
      fc.asyncProperty(
        graphs.filter((graph) => !isSatisfiable(graph)),
        async (graph) => {
          const { context, instances } = build(graph, true);
          await context.refresh();
          const results = await Promise.allSettled(graph.order.map((id) => context.getBeanAsync(`n${id}`)));
          expect(results.some(({ status }) => status === 'rejected')).to.equal(true);
          await context.close();
          for (const bean of instances) expect(bean.disposed).to.equal(bean.ready ? 1 : undefined);
        },
      ),
      runs,
    ));
});
