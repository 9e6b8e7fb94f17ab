import type { Command } from './commands/command.js';
import { stdout } from './terminal.js';

export function generalHelp(commands: readonly Command[]): string {
  const rows = commands.map(({ name, operands, summary }): Row => [[name, ...operands].join(' '), summary]);
  return [
    'Usage: vernal COMMAND [OPTIONS]',
    section('Commands', rows),
    "Run 'vernal COMMAND --help' for a command's options, or 'vernal --version'.",
    'The exit code is 0 for success, 1 for a fault in the application, and 2 for a wrong call.',
  ].join('\n\n');
}

export function commandHelp({ name, operands, summary, options }: Command): string {
  const rows = Object.entries(options).map(([long, { short, value, description }]): Row => {
    return [`${short ? `-${short}, ` : ''}--${long}${value ? ` ${value}` : ''}`, description];
  });
  const usage = ['Usage: vernal', name, ...operands, '[OPTIONS]'].join(' ');
  return [usage, `${summary}.`, section('Options', [...rows, ['-h, --help', 'Show this help']])].join('\n\n');
}

type Row = readonly [term: string, description: string];

function section(title: string, rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [stdout.paint('bold', `${title}:`), ...rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text}`)].join(
    '\n',
  );
}
