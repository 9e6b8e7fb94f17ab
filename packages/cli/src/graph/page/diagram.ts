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
  #piece: Piece = layOut(this.#graph);
  #cards = new Map<Node, PlacedCard>();

  constructor(onSelect: (id: string | undefined) => void) {
    followGestures(this.#canvas, this.viewport);
    this.#canvas.addEventListener('click', (event) => {
      if (event.target === this.#canvas) return;
      const card = sourceOf(event, '.card');
      const panel =
        this.#piece.panels[[...this.#canvas.querySelectorAll('.panel')].indexOf(sourceOf(event, '.panel')!)];
      onSelect(card?.id);
      if (panel) this.viewport.approach(panel);
    });
  }

  show(graph: Graph): void {
    const piece = this.#layouts.get(graph) ?? layOut(graph);
    this.#layouts.set(graph, piece);
    [this.#graph, this.#piece] = [graph, piece];
    this.#cards = new Map(piece.cards.map((card) => [card.node, card]));
    fill(byId('world'), draw(piece));
    // Above the other lines, and below the cards.
    byId('lines').insertAdjacentHTML('afterend', '<g id="overlay"></g>');
    const legend = legendOf(graph, piece).map(
      ({ drawing, width }) => markup`<svg width="${width}" height="${LEGEND_HEIGHT}">${drawing}</svg>`,
    );
    fill(byId('legend'), markup`${legend}`);
    this.viewport.reset({ x: 0, y: 0, width: piece.width, height: piece.height });
  }

  /** Dims all but a node's neighbourhood, and gives a line to those of its links that have none. */
  select(node: Node): void {
    const near = neighbourhood(this.#graph, node);
    const routes = new Map(this.#piece.routes.map((route) => [route.link, route]));
    // Where every card names this node, as in the neighbourhood of a hub, lines would add only clutter.
    const links = near.nodes.length < this.#cards.size ? near.links : near.links.filter((link) => routes.has(link));
    const lines = routesOf(
      links.map((link) => {
        const course = directCourse(link, this.#cards.get(link.from)!, this.#cards.get(link.to)!);
        return { ...course, passes: routes.get(link)?.points.slice(1, -1) ?? course.passes };
      }),
    );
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
