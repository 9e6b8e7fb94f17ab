import { expect } from 'chai';
import fc from 'fast-check';
import { graphOf } from '../../dist/graph/graph.js';
import type { Box } from '../../dist/graph/layout/geometry.js';
import { layOut } from '../../dist/graph/layout/lay-out.js';
import type { Application } from '../../dist/inspection/model.js';
import { application, bean, largeApplication, SHOP } from './applications.js';

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Every bean has a place of its own, and every link either a line between its cards or a name on one. */
function checkLayout(model: Application): ReturnType<typeof layOut> {
  const graph = graphOf(model, false);
  const piece = layOut(graph);
  const cards = new Map(piece.cards.map((card) => [card.node, card]));
  expect([piece.cards.length, cards.size]).to.eql([graph.nodes.length, graph.nodes.length]);
  for (const card of piece.cards) {
    expect(piece.cards.filter((other) => overlap(card, other))).to.have.length(1, card.node.name);
    expect(card.x).to.be.within(-0.01, piece.width - card.width + 0.01);
    expect(card.y).to.be.within(-0.01, piece.height - card.height + 0.01);
  }
  const routes = new Map(piece.routes.map(({ link, points }) => [link, points]));
  for (const link of graph.links) {
    const points = routes.get(link);
    if (points) {
      const crumbs = points.map(({ x, y }) => ({ x: x - 1, y: y - 1, width: 2, height: 2 }));
      const touched = crumbs.map((crumb) => piece.cards.find((card) => overlap(card, crumb))?.node.name);
      expect(touched).to.eql([link.from.name, ...points.slice(2).map(() => undefined), link.to.name]);
    } else {
      const [bearer, other, mark] = link.kind === 'advice' ? [link.to, link.from, '◆'] : [link.from, link.to, '→'];
      const lists = cards.get(bearer)!.lines.filter(({ text }) => text.startsWith(mark));
      expect(lists.flatMap(({ text }) => text.slice(2).split(', '))).to.include(other.name);
    }
  }
  return piece;
}

function numbered(count: number, uses: (index: number) => number[]): Application {
  return application(
    Array.from({ length: count }, (_, index) =>
      bean(
        `b${index}`,
        uses(index).map((each) => `b${each}`),
      ),
    ),
  );
}

describe('vernal graph: layout', () => {
  it('gives every link of a small graph a line', () => {
    const { routes, panels } = checkLayout(SHOP);
    expect([routes.length, panels.length]).to.eql([13, 0]);
  });

  it('gives each package a panel where packages are features', () => {
    const titles = checkLayout(largeApplication('feature')).panels.map(({ title }) => title);
    expect(titles).to.have.length(21).and.include.members(['shop.billing', 'shop.support']);
  });

  it('keeps most links as lines where packages are layers', () => {
    const model = largeApplication('layer');
    const ordinary = graphOf(model, false).links.filter(
      ({ to, kind }) => kind !== 'advice' && !['logger', 'dataSource'].includes(to.name),
    );
    expect(checkLayout(model).routes.length).to.be.above(0.8 * ordinary.length);
  });

  it('draws a cycle that crosses packages whole', () => {
    const large = largeApplication('feature');
    const ring = [bean('x', ['y'], { className: 'shop.cart.X' }), bean('y', ['x'], { className: 'shop.tax.Y' })];
    const model = { ...large, beans: [...large.beans, ...ring], cycles: [{ beans: ['x', 'y'], resolvable: false }] };
    expect(checkLayout(model).routes.filter(({ link }) => link.cycle)).to.have.length(2);
  });

  const upTo = (count: number): number[] => [...Array(count).keys()];
  const shapes = {
    'no beans': numbered(0, () => []),
    'a bean that is given itself': numbered(1, () => [0]),
    '500 beans with no links': numbered(500, () => []),
    'a ring of 500': numbered(500, (index) => [(index + 1) % 500]),
    'one bean that is given 500': numbered(500, (index) => (index === 0 ? upTo(500) : [])),
    '30 beans that all use each other': numbered(30, () => upTo(30)),
  };
  for (const [name, model] of Object.entries(shapes)) it(`lays out ${name}`, () => void checkLayout(model));

  it('lays out any graph', () => {
    const uses = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 1, maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(
        uses,
        (all) => void checkLayout(numbered(all.length, (index) => all[index]!.map((each) => each % all.length))),
      ),
      // A layout costs hundreds of times what the parsers' cases do.
      { numRuns: Math.ceil(Number(process.env.FUZZ_RUNS ?? 3000) / 200), seed: Number(process.env.FUZZ_SEED ?? 1) },
    );
  });
});
