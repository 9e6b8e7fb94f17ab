import { groupBy } from '../collections.js';
import type { Link } from '../graph.js';
import { type Box, centreOf, type Point } from './geometry.js';
import type { Route } from './piece.js';

/** A link between two placed cards, and the points that it passes on the way. */
export interface Course {
  readonly link: Link;
  readonly from: Box;
  readonly to: Box;
  readonly passes: readonly Point[];
}

interface End {
  readonly card: Box;
  /** Where its line is heading. */
  readonly toward: Point;
}

const PORT_SPACING = 11;
const LOOP_REACH = 26;

/** Gives each line a place of its own on the sides of its cards, in the order that avoids crossings. */
export function routesOf(courses: readonly Course[]): Route[] {
  const lines = courses.map(({ link, from, to, passes: given }) => {
    const passes = from === to ? [{ x: from.x + from.width + LOOP_REACH, y: centreOf(from).y }] : given;
    const start: End = { card: from, toward: passes[0] ?? centreOf(to) };
    const end: End = { card: to, toward: passes.at(-1) ?? centreOf(from) };
    return { link, start, passes, end };
  });
  const ports = portsOf(lines.flatMap(({ start, end }) => [start, end]));
  return lines.map(({ link, start, passes, end }) => ({
    link,
    points: [ports.get(start)!, ...passes, ports.get(end)!],
  }));
}

function portsOf(ends: readonly End[]): Map<End, Point> {
  const ports = new Map<End, Point>();
  for (const [card, ofCard] of groupBy(ends, (end) => end.card)) {
    const centre = centreOf(card);
    for (const [isRight, ofSide] of groupBy(ofCard, ({ toward }) => toward.x > centre.x)) {
      const x = isRight ? card.x + card.width : card.x;
      const spacing = Math.min(PORT_SPACING, (card.height - 10) / ofSide.length);
      ofSide
        .sort((a, b) => a.toward.y - b.toward.y)
        .forEach((end, index) => ports.set(end, { x, y: centre.y + (index - (ofSide.length - 1) / 2) * spacing }));
    }
  }
  return ports;
}

/** For cards that were not laid out together. Those in one column are joined by a bow on their right. */
export function directCourse(link: Link, from: Box, to: Box): Course {
  const [right, left] = [Math.max(from.x, to.x), Math.min(from.x + from.width, to.x + to.width)];
  const bow = {
    x: Math.max(from.x + from.width, to.x + to.width) + 2 * LOOP_REACH,
    y: (centreOf(from).y + centreOf(to).y) / 2,
  };
  return { link, from, to, passes: right - left < LOOP_REACH ? [bow] : [] };
}
