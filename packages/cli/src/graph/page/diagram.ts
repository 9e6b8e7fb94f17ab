import { draw, drawRoute } from '../drawing/draw.js';
import { LEGEND_HEIGHT, legendOf } from '../drawing/legend.js';
import { markup } from '../drawing/markup.js';
import { type Graph, neighbourhood, type Node } from '../graph.js';
import { boundsOf } from '../layout/geometry.js';
import { layOut } from '../layout/lay-out.js';
import type { Piece, PlacedCard } from '../layout/piece.js';
import { directCourse, routesOf } from '../layout/routes.js';
import { byId, fill, sourceOf } from './dom.js';
import { followGestures } from './gestures.js';
import { Viewport } from './viewport.js';

/** The drawing on the canvas, and what stands out in it. */
export class Diagram {
  readonly #canvas = byId<SVGSVGElement>('canvas');
  readonly viewport = new Viewport(this.#canvas, byId<SVGGElement>('world'));
  readonly #layouts = new WeakMap<Graph, Piece>();
  #graph: Graph = { nodes: [], links: [] };
  #cards = new Map<Node, PlacedCard>();

  constructor(on: { select(id: string | undefined): void; focus(): void }) {
    followGestures(this.#canvas, this.viewport);
    this.#canvas.addEventListener('click', (event) => {
      if (event.target === this.#canvas) return;
      // The first click may have moved the drawing, so the second one does not choose again.
      if (event.detail === 2) on.focus();
      else on.select(sourceOf(event, '.card')?.id);
    });
  }

  show(graph: Graph): void {
    const piece = this.#layouts.get(graph) ?? layOut(graph);
    this.#layouts.set(graph, piece);
    this.#graph = graph;
    this.#cards = new Map(piece.cards.map((card) => [card.node, card]));
    fill(byId('drawing'), draw(piece));
    const legend = legendOf(graph, piece).map(
      ({ drawing, width }) => markup`<svg width="${width}" height="${LEGEND_HEIGHT}">${drawing}</svg>`,
    );
    fill(byId('legend'), markup`${legend}`);
    this.viewport.reset({ x: 0, y: 0, width: piece.width, height: piece.height });
  }

  /** Dims all but a node's neighbourhood, and gives a line to those of its links that have none. */
  select(node: Node): void {
    const near = neighbourhood(this.#graph, node);
    const routes = new Map(this.#layouts.get(this.#graph)!.routes.map((route) => [route.link, route]));
    const missing = near.links
      .filter((link) => !routes.has(link))
      .map((link) => directCourse(link, this.#cards.get(link.from)!, this.#cards.get(link.to)!));
    const lines = [...near.links.flatMap((link) => routes.get(link) ?? []), ...routesOf(missing)];
    this.highlight(near.nodes);
    byId(node.id).classList.add('selected');
    fill(byId('overlay'), markup`${lines.map(drawRoute)}`);
  }

  /** Dims all but these nodes. With no list, nothing is dimmed. */
  highlight(nodes: readonly Node[] | undefined): void {
    const ids = new Set(nodes?.map(({ id }) => id));
    this.#canvas.classList.toggle('dimmed', nodes !== undefined);
    for (const card of this.#canvas.querySelectorAll('.card')) {
      card.classList.toggle('lit', ids.has(card.id));
      card.classList.remove('selected');
    }
    byId('overlay').replaceChildren();
  }

  reveal(node: Node): void {
    const near = neighbourhood(this.#graph, node).nodes.map((each) => this.#cards.get(each)!);
    this.viewport.reveal(this.#cards.get(node)!, boundsOf(near));
  }
}
