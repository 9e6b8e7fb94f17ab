import { isAdvised, LINK_LOOKS, linkTone } from '../appearance.js';
import type { Graph, Link } from '../graph.js';
import { CHARACTER_WIDTH, FONT_SIZES } from '../layout/card.js';
import type { Piece } from '../layout/piece.js';
import { drawArrow } from './lines.js';
import { type Markup, markup } from './markup.js';

export const LEGEND_HEIGHT = 16;
const SAMPLE_WIDTH = 28;

export interface LegendEntry {
  readonly drawing: Markup;
  readonly width: number;
}

/** Explains only what the drawing holds. */
export function legendOf({ nodes, links }: Graph, { routes }: Piece): LegendEntry[] {
  const hasLine = new Set(routes.map(({ link }) => link));
  const kinds = Object.entries(LINK_LOOKS).flatMap(([kind, { meaning }]) => {
    const link = links.find((each) => each.kind === kind);
    return link ? [arrow({ kind: link.kind, cycle: undefined }, meaning)] : [];
  });
  const cycles = Object.entries({ cycle: 'cycle', fault: 'unresolvable cycle' }).flatMap(([tone, meaning]) => {
    const link = links.find((each) => linkTone(each) === tone);
    return link ? [arrow(link, meaning)] : [];
  });
  const named = links.filter((link) => !hasLine.has(link));
  return [
    ...kinds,
    ...cycles,
    ...(nodes.some(isAdvised) ? [entry(markup`<path class="stripe advice" d="M2 3v10"/>`, 4, 'advised')] : []),
    ...(named.some(({ kind }) => kind !== 'advice') ? [mark('→', 'plain', 'uses')] : []),
    ...(named.some(({ kind }) => kind === 'advice') ? [mark('◆', 'advice', 'advised by')] : []),
  ];
}

function arrow(link: Pick<Link, 'kind' | 'cycle'>, meaning: string): LegendEntry {
  const ends = [0, SAMPLE_WIDTH].map((x) => ({ x, y: LEGEND_HEIGHT / 2 }));
  return entry(drawArrow(link, ends), SAMPLE_WIDTH, meaning);
}

function mark(character: string, tone: string, meaning: string): LegendEntry {
  return entry(markup`<text class="${tone}" y="12">${character}</text>`, 8, meaning);
}

function entry(sample: Markup, sampleWidth: number, meaning: string): LegendEntry {
  const x = sampleWidth + 7;
  return {
    drawing: markup`${sample}<text x="${x}" y="12">${meaning}</text>`,
    width: x + meaning.length * FONT_SIZES.other * CHARACTER_WIDTH,
  };
}
