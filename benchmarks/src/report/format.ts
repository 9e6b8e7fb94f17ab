import { readFileSync } from 'node:fs';
import os from 'node:os';
import { isMet, type Result, type Row, type Target } from '../suite.js';

export const UNITS = { ns: 'ns', ms: 'ms', heap: 'bytes', rate: 'requests/s' };

export const formatFigure = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

const formatSpread = ({ spread }: Row): string => spread.map(formatFigure).join('–');

/** Rounded towards missing the target. */
function formatReached({ value, bound, unit }: Target): string {
  return ((bound === 'at most' ? Math.ceil : Math.floor)(value * 100) / 100).toFixed(2) + unit;
}

const verdictOf = (target: Target): string => (isMet(target) ? 'met' : 'MISSED');

export function describeMachine(): string {
  const cpus = os.cpus();
  return `Node ${process.versions.node} on ${os.type()} ${os.arch()}, ${cpus.length} cores of ${cpus[0]?.model.trim()}`;
}

export function asText({ suite, rows, targets }: Result): string {
  const figure = (row: Row): string => `${formatFigure(row.median).padStart(9)} ${UNITS[suite.figure]}`;
  return [
    `${suite.title} [${suite.id}]`,
    ...rows.map((row) => `  ${row.label.padEnd(28)}${figure(row)}  (${formatSpread(row)})`),
    ...targets.map((each) => `  ${verdictOf(each).padEnd(7)}${formatReached(each)}; ${each.bound} ${each.limit}`),
  ].join('\n');
}

export function asMarkdown(results: readonly Result[]): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  const { dependencies } = JSON.parse(manifest) as { dependencies: Record<string, string> };
  const peers = ['inversify', 'awilix', 'tsyringe', '@nestjs/core', '@aspectjs/core'];
  const lines = results.map(({ suite, rows, targets }) => {
    const figures = rows.map((row) => `${row.label}: **${formatFigure(row.median)}** (${formatSpread(row)})`);
    const cells = [
      `${suite.title}, in ${UNITS[suite.figure]}`,
      figures.join('<br>'),
      targets.map(formatReached).join('<br>'),
      targets.map((each) => `${each.bound} ${each.limit}: ${isMet(each) ? 'met' : '**missed**'}`).join('<br>'),
    ];
    return `| ${cells.join(' | ')} |`;
  });
  return [
    `${describeMachine()}. Peers: ${peers.map((peer) => `\`${peer}\` ${dependencies[peer]}`).join(', ')}.`,
    '',
    '| Work | Median (quartiles) | Vernal | Target |',
    '|---|---|---|---|',
    ...lines,
  ].join('\n');
}
