import type { Size } from './geometry.js';
import { movedPiece, type Piece } from './piece.js';

/** Screens are wider than they are tall. */
const ASPECT_RATIO = 1.5;

/**
 * Sets pieces in rows, like words in a paragraph. Those of about one height go together, and otherwise they keep their
 * order. Panels grow to fill their row.
 */
export function inRows(pieces: readonly Piece[], gap: number): Piece {
  const heightClass = ({ height }: Piece): number => Math.round(Math.log(height));
  const rows = bestRows(
    pieces.toSorted((a, b) => heightClass(b) - heightClass(a)),
    gap,
  );
  const { width, height } = sizeOf(rows, gap);
  const placed: Piece[] = [];
  let y = 0;
  for (const row of rows) {
    const own = sizeOf([row], gap);
    const isFilled = row[0]!.panels.length > 0 && own.width > width / 2;
    const extra = isFilled ? (width - own.width) / row.length : 0;
    let x = 0;
    for (const piece of row) {
      const panels = piece.panels.map((panel) => ({ ...panel, width: panel.width + extra, height: own.height }));
      placed.push(movedPiece({ ...movedPiece(piece, { x: extra / 2, y: 0 }), panels }, { x, y }));
      x += piece.width + extra + gap;
    }
    y += own.height + gap;
  }
  return {
    width,
    height,
    cards: placed.flatMap(({ cards }) => cards),
    routes: placed.flatMap(({ routes }) => routes),
    panels: placed.flatMap(({ panels }) => panels),
  };
}

/** Of some widths near the ideal one, takes that at which the whole is largest on a screen. */
function bestRows(pieces: readonly Piece[], gap: number): Piece[][] {
  const area = pieces.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const widest = pieces.reduce((most, { width }) => Math.max(most, width), 0);
  const screenWidth = (rows: readonly Piece[][]): number => {
    const { width, height } = sizeOf(rows, gap);
    return Math.max(width, height * ASPECT_RATIO);
  };
  return [0.9, 1, 1.1, 1.2, 1.3, 1.4]
    .map((factor) => wrap(pieces, gap, Math.max(widest, factor * Math.sqrt(area * ASPECT_RATIO))))
    .reduce((best, rows) => (screenWidth(rows) < screenWidth(best) ? rows : best));
}

function wrap(pieces: readonly Piece[], gap: number, width: number): Piece[][] {
  const rows: Piece[][] = [];
  let room = 0;
  for (const piece of pieces) {
    if (piece.width > room) {
      rows.push([]);
      room = width;
    }
    rows.at(-1)!.push(piece);
    room -= piece.width + gap;
  }
  return rows;
}

function sizeOf(rows: readonly Piece[][], gap: number): Size {
  const span = (lengths: number[]): number =>
    Math.max(
      0,
      lengths.reduce((sum, length) => sum + length + gap, -gap),
    );
  return {
    width: Math.max(0, ...rows.map((row) => span(row.map(({ width }) => width)))),
    height: span(rows.map((row) => Math.max(...row.map(({ height }) => height)))),
  };
}
