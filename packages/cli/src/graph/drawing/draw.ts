import { isAdvised, nodeTone, typeOf } from '../appearance.js';
import { CARD_PADDING, CHARACTER_WIDTH } from '../layout/card.js';
import { PANEL_HEADER, PANEL_PADDING } from '../layout/panel.js';
import type { Panel, Piece, PlacedCard, Route } from '../layout/piece.js';
import { columnsOf, printable } from '../text.js';
import { drawArrow } from './lines.js';
import { type Markup, markup } from './markup.js';

const TITLE_SIZE = { usual: 32, most: 76 };

/** The SVG elements of a laid-out graph, for the picture and the page alike. */
export function draw({ panels, routes, cards }: Piece): Markup {
  return markup`${panels.map(drawPanel)}<g id="lines">${routes.map(drawRoute)}</g>\n${cards.map(drawCard)}`;
}

export function drawRoute({ link, points }: Route): Markup {
  const { from, to, kind } = link;
  const title = `${from.name} ${kind === 'advice' ? 'advises' : 'uses'} ${to.name}: ${link.points.join(', ')}`;
  return markup`<g class="link" data-from="${from.id}" data-to="${to.id}"><title>${printable(title)}</title>${drawArrow(link, points)}</g>\n`;
}

function drawCard({ node, lines, x, y, width, height }: PlacedCard): Markup {
  const title = printable([node.name, typeOf(node)].filter(Boolean).join(': '));
  const tone = nodeTone(node);
  const stripe = isAdvised(node) && markup`<path class="stripe advice" d="M${width - 6} 9V${height - 9}"/>`;
  const texts = lines.map(({ role, text, baseline }) => {
    const colour = { name: '', type: '', traits: ` ${tone}`, advice: ' advice', uses: ' plain' }[role];
    return markup`<text class="${role}-text${colour}" x="${CARD_PADDING.x}" y="${baseline}">${text}</text>`;
  });
  return markup`<g class="card" id="${node.id}" transform="translate(${x} ${y})"><title>${title}</title>\
<rect class="${tone}" width="${width}" height="${height}" rx="7"/>${stripe}${texts}</g>\n`;
}

function drawPanel({ title, x, y, width, height }: Panel): Markup {
  // The page enlarges a title as it zooms out, as far as `--largest`.
  const largest = Math.min(TITLE_SIZE.most, (width - 2 * PANEL_PADDING) / CHARACTER_WIDTH / columnsOf(title));
  return markup`<g class="panel" transform="translate(${x} ${y})"><rect width="${width}" height="${height}" rx="20"/>\
<text x="${PANEL_PADDING}" y="${PANEL_HEADER - 36}" font-size="${TITLE_SIZE.usual}" style="--largest:${largest}px">${title}</text></g>\n`;
}
