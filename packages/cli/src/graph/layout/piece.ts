import potpack from 'potpack';
import type { Link } from '../graph.js';
import type { Card } from './card.js';
import { type Box, moved, type Point, type Size } from './geometry.js';

export type PlacedCard = Card & Point;

/** The line of a link. It is level at each of its points. */
export interface Route {
  readonly link: Link;
  readonly points: readonly Point[];
}

export interface Panel extends Box {
  readonly title: string;
}

/** A finished part of a drawing, or all of it. */
export interface Piece extends Size {
  readonly cards: readonly PlacedCard[];
  readonly routes: readonly Route[];
  readonly panels: readonly Panel[];
}

/** Screens are wider than they are tall. */
const ASPECT_RATIO = 1.5;

export function movedPiece(piece: Piece, by: Point): Piece {
  return {
    ...piece,
    cards: piece.cards.map((card) => moved(card, by)),
    routes: piece.routes.map(({ link, points }) => ({ link, points: points.map((point) => moved(point, by)) })),
    panels: piece.panels.map((panel) => moved(panel, by)),
  };
}

/** Fits pieces together in little room. */
export function pack(pieces: readonly Piece[], gap: number): Piece {
  // potpack aims at a square, so it is given narrowed pieces.
  const boxes = pieces.map((piece) => ({
    piece,
    w: (piece.width + gap) / ASPECT_RATIO,
    h: piece.height + gap,
    x: 0,
    y: 0,
  }));
  const { w, h } = potpack(boxes);
  const placed = boxes.map(({ piece, x, y }) => movedPiece(piece, { x: x * ASPECT_RATIO, y }));
  return {
    width: Math.max(0, w * ASPECT_RATIO - gap),
    height: Math.max(0, h - gap),
    cards: placed.flatMap(({ cards }) => cards),
    routes: placed.flatMap(({ routes }) => routes),
    panels: placed.flatMap(({ panels }) => panels),
  };
}
