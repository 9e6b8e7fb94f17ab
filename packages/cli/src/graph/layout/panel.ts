import { columnsOf, printable, shorten } from '../text.js';
import { CHARACTER_WIDTH } from './card.js';
import { movedPiece, type Piece } from './piece.js';

export const PANEL_PADDING = 40;
export const PANEL_HEADER = 116;
/** A title is drawn smaller than this, and the page enlarges it as it zooms out. */
const TITLE_ROOM = 52;
const LONGEST_TITLE = 40;

export function inPanel(fullTitle: string, content: Piece): Piece {
  const title = shorten(printable(fullTitle), LONGEST_TITLE);
  const size = {
    width: Math.max(content.width, columnsOf(title) * TITLE_ROOM * CHARACTER_WIDTH) + 2 * PANEL_PADDING,
    height: content.height + PANEL_HEADER + PANEL_PADDING,
  };
  const piece = movedPiece(content, { x: PANEL_PADDING, y: PANEL_HEADER });
  return { ...piece, ...size, panels: [{ title, x: 0, y: 0, ...size }] };
}
