import { DARK, LIGHT, summaryOf } from '../appearance.js';
import { draw } from '../drawing/draw.js';
import { LEGEND_HEIGHT, legendOf } from '../drawing/legend.js';
import { Markup, markup } from '../drawing/markup.js';
import { colourStyles, SHAPE_STYLES } from '../drawing/styles.js';
import type { Graph } from '../graph.js';
import { layOut } from '../layout/lay-out.js';
import { printable } from '../text.js';

const MARGIN = 28;
const LEGEND_GAP = 24;

export function toSvg(graph: Graph, title: string): string {
  const piece = layOut(graph);
  let legendWidth = 0;
  const legend = legendOf(graph, piece).map(({ drawing, width }) => {
    const x = legendWidth === 0 ? 0 : legendWidth + LEGEND_GAP;
    legendWidth = x + width;
    return markup`<g transform="translate(${x})">${drawing}</g>\n`;
  });
  const width = Math.ceil(Math.max(piece.width, legendWidth) + 2 * MARGIN);
  const height = Math.ceil(piece.height + 2 * MARGIN + (legend.length > 0 ? MARGIN + LEGEND_HEIGHT : 0));
  const styles = `${SHAPE_STYLES}${colourStyles(LIGHT)}@media (prefers-color-scheme: dark) {${colourStyles(DARK)}}`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
<title>${printable(title)}: ${summaryOf(graph)}</title>
<style>${new Markup(styles)}</style>
<rect class="canvas" width="${width}" height="${height}"/>
<g transform="translate(${MARGIN} ${MARGIN})">
${draw(piece)}</g>
<g class="legend" transform="translate(${MARGIN} ${piece.height + 2 * MARGIN})">
${legend}</g>
</svg>
`.source;
}
