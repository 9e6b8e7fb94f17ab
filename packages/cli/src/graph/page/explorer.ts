import { type Graph, neighbourhood, type Node } from '../graph.js';
import type { Advisor } from '../../inspection/model.js';
import { Details } from './details.js';
import { Diagram } from './diagram.js';
import { byId, fill, sourceOf } from './dom.js';
import { Finder } from './finder.js';

/** Ids of nodes. It is kept in the address, so that Back works and a view can be passed on. */
interface View {
  /** The selected node. */
  readonly bean?: string | undefined;
  /** The node whose neighbourhood is all that is drawn. */
  readonly around?: string | undefined;
}

/** Keeps the list, the drawing and the details on the same view. */
export class Explorer {
  readonly diagram = new Diagram((id) => this.select(id));
  readonly finder: Finder;
  readonly #details: Details;
  #drawn: Graph | undefined;
  #centre: Node | undefined;
  #selected: Node | undefined;

  constructor(
    private readonly graph: Graph,
    advisors: readonly Advisor[],
  ) {
    this.#details = new Details(graph, advisors);
    this.finder = new Finder(graph.nodes, { select: (id) => this.select(id), change: () => this.#go({}) });
    addEventListener('popstate', () => this.#show(viewInAddress()));
    byId('everything').addEventListener('click', () => this.#go({ bean: this.#selected?.id }));
    byId('details').addEventListener('click', (event) => {
      const { node, action } = sourceOf(event, 'a, button')?.dataset ?? {};
      if (node === undefined && action === undefined) return;
      event.preventDefault();
      if (action === 'focus') this.toggleFocus();
      else this.select(node);
      // What was clicked is gone, and the keyboard should not have to start again from the top.
      byId(this.#selected ? 'details' : 'canvas').focus();
    });
  }

  open(focus: string | undefined): void {
    this.#show(location.hash === '' ? { bean: focus, around: focus } : viewInAddress());
  }

  /** A neighbourhood moves on to a bean that it does not hold. */
  select(bean: string | undefined): void {
    const isDrawn = bean === undefined || this.#drawn?.nodes.some(({ id }) => id === bean);
    this.#go({ bean, around: isDrawn ? this.#centre?.id : bean });
  }

  toggleFocus(): void {
    const bean = this.#selected?.id;
    this.#go({ bean, around: this.#selected === this.#centre ? undefined : bean });
  }

  /** Undoes one thing: the selection, else the neighbourhood, else the search. */
  stepBack(): void {
    if (this.#selected) this.select(undefined);
    else if (this.#centre) this.#go({});
    else this.finder.clear();
  }

  #go(view: View): void {
    if (view.bean !== this.#selected?.id || view.around !== this.#centre?.id) {
      const given = Object.entries(view).filter(([, id]) => id !== undefined);
      history.pushState(null, '', `#${new URLSearchParams(given)}`);
    }
    this.#show(view);
  }

  #show({ bean, around }: View): void {
    const centre = this.graph.nodes.find(({ id }) => id === around);
    const isNew = this.#drawn === undefined || centre !== this.#centre;
    const drawn = isNew ? (centre ? neighbourhood(this.graph, centre) : this.graph) : this.#drawn!;
    const selected = drawn.nodes.find(({ id }) => id === bean);
    [this.#drawn, this.#centre, this.#selected] = [drawn, centre, selected];

    // The details take room from the canvas, so they come before the drawing is fitted.
    const details = byId('details');
    details.hidden = !selected;
    if (selected) fill(details, this.#details.of(selected, selected === centre));
    details.scrollTop = 0;
    byId('everything').hidden = !centre;
    this.finder.mark(selected);

    if (isNew) this.diagram.show(drawn);
    if (selected) this.diagram.select(selected);
    else this.diagram.highlight(centre ? undefined : this.finder.matches);
    if (selected && !(isNew && centre)) this.diagram.reveal(selected);
  }
}

function viewInAddress(): View {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}
