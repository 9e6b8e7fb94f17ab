import type { Theme } from '../appearance.js';
import { FONT_SIZES } from '../layout/card.js';

const FONT = `ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace`;

export const SHAPE_STYLES = `
svg text { font-family: ${FONT}; white-space: pre }
.card text, .legend text { font-size: ${FONT_SIZES.other}px }
.card .name-text { font-size: ${FONT_SIZES.name}px; font-weight: 700 }
.panel text { font-weight: 700 }
.line { fill: none; stroke-width: 1.4 }
.line.cycle, .line.fault { stroke-width: 2 }
.line.dashed { stroke-dasharray: 5 4 }
.stripe { stroke-width: 3; stroke-linecap: round }
.head { stroke-width: 1.3; stroke-linejoin: round }
`;

/** Plain colours and no variables, which many programs that show SVG do not know. */
export function colourStyles({ canvas, panel, border, text, muted, tones }: Theme): string {
  const ofTones = Object.entries(tones).map(
    ([name, tone]) => `rect.${name} { fill: ${tone.fill}; stroke: ${tone.line} }
text.${name} { fill: ${tone.text} }
path.${name} { stroke: ${tone.line} }
.head.${name} { fill: ${tone.line} }`,
  );
  return `
.canvas { fill: ${canvas} }
.panel rect { fill: ${panel}; stroke: ${border} }
text { fill: ${muted} }
.name-text { fill: ${text} }
${ofTones.join('\n')}
path.head.hollow { fill: ${canvas} }
`;
}
