import type { Result, Row } from '../suite.js';
import { describeMachine, formatFigure, UNITS } from './format.js';

const COLUMNS = 2;
const PANEL = { width: 460, heading: 24, gap: 18 };
const BAR = { left: 172, longest: 215, height: 13, pitch: 19 };
const MARGIN = 20;
const COLOURS = { vernal: '#1a7f4b', peer: '#6b83b0', floor: '#b4b9c0' };

/** A bar this many times Vernal's is cut off, so that the others can still be compared. */
const CUT_OFF = 40;

/** A panel of bars for each suite, each on a linear scale of its own. */
export function asSvg(results: readonly Result[]): string {
  const parts = [text(MARGIN, 26, `Shorter is better, except for requests/s. ${describeMachine()}.`, 'fill="#57606a"')];
  let top = 44;
  for (let first = 0; first < results.length; first += COLUMNS) {
    const line = results.slice(first, first + COLUMNS);
    for (const [column, result] of line.entries())
      parts.push(`<g transform="translate(${MARGIN + column * PANEL.width} ${top})">`, ...panel(result), '</g>');
    top += PANEL.heading + BAR.pitch * Math.max(...line.map(({ rows }) => rows.length)) + PANEL.gap;
  }
  const width = 2 * MARGIN + COLUMNS * PANEL.width;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${top}" width="${width}" height="${top}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1f2328">`,
    '<title>Vernal beside its peers and hand-written code</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}

function panel({ suite, rows }: Result): string[] {
  const ours = Math.max(...rows.filter((row) => kindOf(row) === 'vernal').map((row) => row.median));
  const fitting = rows.map((row) => row.median).filter((value) => value < ours * CUT_OFF);
  const scale = Math.max(...fitting) * (fitting.length < rows.length ? 1.5 : 1);
  const bars = rows.flatMap((row, index) => {
    const y = PANEL.heading + index * BAR.pitch;
    const length = Math.max(1, Math.round(BAR.longest * Math.min(1, row.median / scale)));
    const weight = kindOf(row) === 'vernal' ? 'font-weight="bold"' : '';
    const cut = `<path d="M${BAR.left + length - 20} ${y - 1}l-6 ${BAR.height + 2}" stroke="#fff" stroke-width="5"/>`;
    return [
      text(BAR.left - 8, y + 11, row.label, 'text-anchor="end"'),
      `<rect x="${BAR.left}" y="${y}" width="${length}" height="${BAR.height}" fill="${COLOURS[kindOf(row)]}"/>`,
      ...(row.median > scale ? [cut] : []),
      text(BAR.left + length + 6, y + 11, formatFigure(row.median), weight),
    ];
  });
  return [text(0, 14, `${suite.title} (${UNITS[suite.figure]})`, 'font-weight="bold"'), ...bars];
}

function kindOf({ library }: Row): keyof typeof COLOURS {
  if (library === 'by-hand') return 'floor';
  return library.startsWith('vernal') ? 'vernal' : 'peer';
}

const text = (x: number, y: number, content: string, attributes: string): string =>
  `<text x="${x}" y="${y}" ${attributes}>${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;
