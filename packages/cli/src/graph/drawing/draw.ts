import { nodeTone, typeOf } from '../appearance.js';
import { CARD_PADDING, CHARACTER_WIDTH } from '../layout/card.js';
import { PANEL_HEADER, PANEL_PADDING } from '../layout/lay-out.js';
import type { Panel, Piece, PlacedCard, Route } from '../layout/piece.js';
import { columnsOf, printable, shorten } from '../text.js';
import { drawArrow } from './lines.js';
import { type Markup, markup } from './markup.js';

const TITLE_SIZE = { least: 14, usual: 32, most: 72 };

/** The SVG elements of a laid-out graph, for the picture and the page alike. */
export function draw({ panels, routes, cards }: Piece): Markup {
  return markup`${panels.map(drawPanel)}${routes.map(drawRoute)}${cards.map(drawCard)}`;
}

export function drawRoute({ link, points }: Route): Markup {
  const { from, to, kind } = link;
  const title = `${from.name} ${kind === 'advice' ? 'advises' : 'uses'} ${to.name}: ${link.points.join(', ')}`;
  return markup`<g class="link" data-from="${from.id}" data-to="${to.id}"><title>${printable(title)}</title>${drawArrow(link, points)}</g>\n`;
}

function drawCard({ node, lines, x, y, width, height }: PlacedCard): Markup {
  const title = printable([node.name, typeOf(node)].filter(Boolean).join(': '));
  const tone = nodeTone(node);
  const texts = lines.map(({ role, text, baseline }) => {
    const colour = { name: '', type: '', traits: ` ${tone}`, advice: ' advice', uses: ' plain' }[role];
    return markup`<text class="${role}-text${colour}" x="${CARD_PADDING.x}" y="${baseline}">${text}</text>`;
  });
  return markup`<g class="card" id="${node.id}" transform="translate(${x} ${y})"><title>${title}</title>\
<rect class="${tone}" width="${width}" height="${height}" rx="7"/>${texts}</g>\n`;
}

function drawPanel({ title, x, y, width, height }: Panel): Markup {
  const room = (width - 2 * PANEL_PADDING) / CHARACTER_WIDTH;
  const text = shorten(printable(title), Math.floor(room / TITLE_SIZE.least));
  // The page enlarges a title as it zooms out, as far as `--largest`.
  const largest = Math.min(TITLE_SIZE.most, room / columnsOf(text));
  return markup`<g class="panel" transform="translate(${x} ${y})"><rect width="${width}" height="${height}" rx="18"/>\
<text x="${PANEL_PADDING}" y="${PANEL_HEADER - 28}" font-size="${Math.min(TITLE_SIZE.usual, largest)}" style="--largest:${largest}px">${text}</text></g>\n`;
}
