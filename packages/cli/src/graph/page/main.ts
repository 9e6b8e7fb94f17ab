import { counted } from '../../counted.js';
import { summaryOf } from '../appearance.js';
import { markup } from '../drawing/markup.js';
import { graphOf } from '../graph.js';
import type { PageData } from '../page-data.js';
import { printable } from '../text.js';
import { problemRow } from './details.js';
import { byId, fill, sourceOf } from './dom.js';
import { Explorer } from './explorer.js';

const ZOOM_STEP = 1.4;
const PAN_STEP = 80;

const { title, application, withInfrastructure, focus }: PageData = JSON.parse(byId('data').textContent);
const graph = graphOf(application, withInfrastructure);
byId('title').textContent = printable(title);
// Lines break only after commas.
byId('summary').textContent = summaryOf(graph).replaceAll(/(?<!,) /g, '\u00a0');

const strays = application.problems.filter(
  (problem) => !graph.nodes.some(({ problems }) => problems.includes(problem)),
);
byId('problems').hidden = strays.length === 0;
fill(
  byId('problems'),
  markup`<summary>${counted(strays.length, 'problem')} outside the beans</summary>${strays.map(problemRow)}`,
);

const explorer = new Explorer(graph, application.advisors);
const { viewport } = explorer.diagram;
explorer.open(focus);

const zoomIn = (): void => viewport.zoomBy(ZOOM_STEP);
const zoomOut = (): void => viewport.zoomBy(1 / ZOOM_STEP);
const fit = (): void => viewport.fit();

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

const BUTTONS = { 'zoom-in': zoomIn, 'zoom-out': zoomOut, fit, theme: switchTheme };
for (const [id, action] of Object.entries(BUTTONS)) byId(id).addEventListener('click', action);

const KEYS: Readonly<Record<string, () => void>> = {
  '/': () => explorer.finder.focus(),
  escape: () => explorer.stepBack(),
  f: () => explorer.toggleFocus(),
  t: switchTheme,
  '+': zoomIn,
  '=': zoomIn,
  '-': zoomOut,
  '0': fit,
  arrowleft: () => viewport.panBy(PAN_STEP, 0),
  arrowright: () => viewport.panBy(-PAN_STEP, 0),
  arrowup: () => viewport.panBy(0, PAN_STEP),
  arrowdown: () => viewport.panBy(0, -PAN_STEP),
};

addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  const isTyped = key !== 'escape' && sourceOf(event, 'input');
  const scrolls = key.startsWith('arrow') && sourceOf(event, '#details, #results');
  if (!KEYS[key] || isTyped || scrolls || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  KEYS[key]();
});
