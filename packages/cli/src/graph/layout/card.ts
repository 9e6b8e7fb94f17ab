import { type Line, linesOf } from '../appearance.js';
import type { Link, Node } from '../graph.js';
import { columnsOf, printable, shorten } from '../text.js';
import type { Size } from './geometry.js';

// Cards are set in a monospaced font, whose widths are known without measuring.
export const CHARACTER_WIDTH = 0.61;
export const FONT_SIZES = { name: 14, other: 11 } as const;
export const CARD_PADDING = { x: 12, y: 8 } as const;
const LINE_HEIGHT = 1.45;
const LEAST_WIDTH = 120;
const LONGEST_LINE = 44;
const LIST_WIDTH = 32;

export interface Card extends Size {
  readonly node: Node;
  readonly lines: readonly (Line & { readonly baseline: number })[];
}

/** The node that names a link which has no line: the bean that uses, or the bean that is advised. */
export function bearerOf({ from, to, kind }: Link): Node {
  return kind === 'advice' ? to : from;
}

/** @param named The links that it states in words. */
export function cardOf(node: Node, named: readonly Link[]): Card {
  const used = named.filter(({ kind }) => kind !== 'advice').map(({ to }) => to);
  const advising = named.filter(({ kind }) => kind === 'advice').map(({ from }) => from);
  let [width, bottom]: [number, number] = [LEAST_WIDTH, CARD_PADDING.y];
  const lines = [...linesOf(node), ...list('uses', '→', used), ...list('advice', '◆', advising)].map((line) => {
    const text = shorten(line.text, LONGEST_LINE);
    const size = line.role === 'name' ? FONT_SIZES.name : FONT_SIZES.other;
    width = Math.max(width, columnsOf(text) * size * CHARACTER_WIDTH + 2 * CARD_PADDING.x);
    bottom += size * LINE_HEIGHT;
    return { role: line.role, text, baseline: Math.round(bottom - size * 0.38) };
  });
  return { node, lines, width: Math.ceil(width), height: Math.ceil(bottom + CARD_PADDING.y) };
}

function list(role: Line['role'], mark: string, nodes: readonly Node[]): Line[] {
  const rows: string[] = [];
  for (const name of nodes.map((node) => printable(node.name))) {
    const longer = `${rows.at(-1)}, ${name}`;
    if (rows.length > 0 && columnsOf(longer) <= LIST_WIDTH) rows[rows.length - 1] = longer;
    else rows.push(`${mark} ${name}`);
  }
  return rows.map((text) => ({ role, text }));
}
