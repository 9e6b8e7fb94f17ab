import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { WORK } from './apps/app.js';
import { asSvg } from './report/chart.js';
import { asMarkdown, asText, describeMachine } from './report/format.js';
import { isMet, runSuite } from './suite.js';
import { SUITES } from './suites.js';

const DOCS = path.join(import.meta.dirname, '../../docs');

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run bench [-- FILTER... | -- --save]`);
  console.error(`A filter is part of one of these: ${SUITES.map(({ id }) => id).join(', ')}.`);
  process.exit(2);
}

const args = process.argv.slice(2);
const save = args.includes('--save');
const filters = args.filter((arg) => arg !== '--save');
if (save && filters.length > 0) refuse('--save rewrites all the figures in docs/, so it takes no filter.');
for (const filter of filters)
  if (!SUITES.some(({ id }) => id.includes(filter))) refuse(`No benchmark matches '${filter}'.`);

console.log(`${describeMachine()}. Medians of the rounds, with their quartiles.\n`);
const chosen = SUITES.filter(({ id }) => filters.length === 0 || filters.some((filter) => id.includes(filter)));
const results = chosen.map((suite) => {
  const result = runSuite(suite);
  console.log(`${asText(result)}\n`);
  return result;
});

const chart = path.join(save ? DOCS : WORK, 'performance.svg');
mkdirSync(path.dirname(chart), { recursive: true });
writeFileSync(chart, asSvg(results));
if (save) {
  const page = path.join(DOCS, 'performance.md');
  const figures = /(?<=<!-- figures -->\n)[^]*(?=<!-- \/figures -->)/;
  writeFileSync(page, readFileSync(page, 'utf8').replace(figures, `${asMarkdown(results)}\n`));
}
const targets = results.flatMap((result) => result.targets);
console.log(`${targets.filter(isMet).length} of ${targets.length} targets met. The chart is in ${chart}.`);
