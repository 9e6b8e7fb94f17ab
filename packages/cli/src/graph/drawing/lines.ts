import { LINK_LOOKS, linkTone } from '../appearance.js';
import type { Link } from '../graph.js';
import type { Point } from '../layout/geometry.js';
import { type Markup, markup } from './markup.js';

const HEAD = { length: 9, halfWidth: 4 };

/** A line through the points, with its head. Heads are shapes, since not every viewer colours a marker. */
export function drawArrow(link: Pick<Link, 'kind' | 'cycle'>, points: readonly Point[]): Markup {
  const { dashed, hollow } = LINK_LOOKS[link.kind];
  const [start, tip] = [points[0]!, points.at(-1)!];
  const base = { x: tip.x - Math.sign(tip.x - points.at(-2)!.x) * HEAD.length, y: tip.y };
  const stops = [...points.slice(0, -1), base];
  const curves = stops.slice(1).map((to, index) => curve(stops[index - 1], stops[index]!, to, stops[index + 2]));
  const tone = linkTone(link);
  return markup`<path class="line ${tone}${dashed && ' dashed'}" d="M${start.x} ${start.y}${curves}"/>\
<path class="head ${tone}${hollow && ' hollow'}" d="M${tip.x} ${tip.y}L${base.x} ${base.y - HEAD.halfWidth}v${2 * HEAD.halfWidth}z"/>`;
}

/** Level at both ends, save at a point where the line turns back, which it passes upright. */
function curve(before: Point | undefined, from: Point, to: Point, after: Point | undefined): Markup {
  const turnsBack = (a: Point | undefined, b: Point, c: Point | undefined): boolean =>
    a !== undefined && c !== undefined && (b.x - a.x) * (c.x - b.x) < 0;
  if (turnsBack(from, to, after)) return markup`Q${to.x} ${from.y} ${to.x} ${to.y}`;
  if (turnsBack(before, from, to)) return markup`Q${from.x} ${to.y} ${to.x} ${to.y}`;
  const middle = (from.x + to.x) / 2;
  return markup`C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`;
}
