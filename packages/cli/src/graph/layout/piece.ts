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

export function movedPiece(piece: Piece, by: Point): Piece {
  return {
    ...piece,
    cards: piece.cards.map((card) => moved(card, by)),
    routes: piece.routes.map(({ link, points }) => ({ link, points: points.map((point) => moved(point, by)) })),
    panels: piece.panels.map((panel) => moved(panel, by)),
  };
}
