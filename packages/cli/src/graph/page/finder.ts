import { isAdvised, nodeTone, traitsOf, typeOf } from '../appearance.js';
import { markup } from '../drawing/markup.js';
import type { Node } from '../graph.js';
import { printable } from '../text.js';
import { byId, fill, sourceOf } from './dom.js';

const FILTERS: Readonly<Record<string, (node: Node) => boolean>> = {
  'In a cycle': ({ cycle }) => cycle !== undefined,
  Aspects: ({ advisors }) => advisors.length > 0,
  Advised: isAdvised,
  Problems: ({ problems }) => problems.length > 0,
};

/** The search field, the filters, and the list of the beans that pass both. */
export class Finder {
  readonly #input = byId<HTMLInputElement>('search');
  readonly #nodes: readonly Node[];
  #filter: string | undefined;
  #found: readonly Node[] = [];
  #selected: Node | undefined;

  constructor(
    nodes: readonly Node[],
    private readonly on: { select(id: string): void; change(): void },
  ) {
    this.#nodes = nodes.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    const filters = Object.entries(FILTERS).map(([name, test]) => {
      const { length } = nodes.filter(test);
      return length > 0 && markup`<button data-filter="${name}">${name} <span>${length}</span></button>`;
    });
    fill(byId('filters'), markup`${filters}`);
    this.#list();

    this.#input.addEventListener('input', () => this.#changed());
    this.#input.addEventListener('keydown', (event) => this.#onKey(event));
    byId('filters').addEventListener('click', (event) => {
      const name = sourceOf(event, 'button')?.dataset.filter;
      if (name === undefined) return;
      this.#filter = name === this.#filter ? undefined : name;
      this.#changed();
    });
    byId('results').addEventListener('click', (event) => {
      const id = sourceOf(event, 'li')?.dataset.node;
      if (id !== undefined) on.select(id);
    });
  }

  /** Nothing, while there is neither a search nor a filter. */
  get matches(): readonly Node[] | undefined {
    return this.#input.value.trim() === '' && this.#filter === undefined ? undefined : this.#found;
  }

  focus(): void {
    this.#input.focus();
    this.#input.select();
  }

  clear(): void {
    [this.#input.value, this.#filter] = ['', undefined];
    this.#changed();
  }

  mark(selected: Node | undefined): void {
    this.#selected = selected;
    document.querySelector('#results [aria-selected]')?.removeAttribute('aria-selected');
    const row = selected && document.getElementById(`row-${selected.id}`);
    row?.setAttribute('aria-selected', 'true');
    row?.scrollIntoView({ block: 'nearest' });
    this.#input.setAttribute('aria-activedescendant', row?.id ?? '');
  }

  #onKey(event: KeyboardEvent): void {
    const at = this.#found.findIndex((node) => node === this.#selected);
    const index = { ArrowDown: at + 1, ArrowUp: Math.max(0, at - 1), Enter: Math.max(0, at) }[event.key];
    if (index === undefined || event.isComposing) return;
    event.preventDefault();
    const node = this.#found[index];
    if (node) this.on.select(node.id);
    if (node && event.key === 'Enter') byId('details').focus();
  }

  #changed(): void {
    this.#list();
    this.on.change();
  }

  #list(): void {
    const passing = this.#filter === undefined ? this.#nodes : this.#nodes.filter(FILTERS[this.#filter]!);
    this.#found = search(passing, this.#input.value);
    const rows = this.#found.map(
      (node) => markup`<li id="row-${node.id}" data-node="${node.id}" role="option" class="${nodeTone(node)}">\
<b>${printable(node.name)}</b><small>${printable(typeOf(node))}</small></li>`,
    );
    fill(byId('results'), markup`${rows}`);
    const count = rows.length === 0 ? 'No bean matches.' : `${rows.length} of ${this.#nodes.length}`;
    byId('count').textContent = this.matches ? count : '';
    for (const button of byId('filters').querySelectorAll('button')) {
      button.ariaPressed = String(button.dataset.filter === this.#filter);
    }
  }
}

/** Those that have every word somewhere, the best names first. */
function search(nodes: readonly Node[], text: string): Node[] {
  const query = text.trim().toLowerCase();
  const words = query.split(/\s+/);
  const matches = (node: Node): boolean => {
    const { aliases = [], className, location } = node.bean ?? {};
    const facts = [node.name, ...aliases, typeOf(node), className, location?.file, ...traitsOf(node)];
    const known = printable(facts.join(' ')).toLowerCase();
    return words.every((word) => known.includes(word));
  };
  const rank = (node: Node): number => {
    const name = node.name.toLowerCase();
    return [name === query, name.startsWith(query), name.includes(query), true].indexOf(true);
  };
  return nodes.filter(matches).sort((a, b) => rank(a) - rank(b));
}
