import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { stderr, stdout } from '../terminal.js';
import { type Command, EXIT_FAULT, EXIT_OK, UsageError } from './command.js';
import { CONFIG_OPTIONS, targetOf } from './config-options.js';

export const graphCommand: Command = {
  name: 'graph',
  summary: 'Draw the beans, their dependencies, cycles and advice',
  operands: ['CONFIG'],
  options: {
    out: { short: 'o', value: 'FILE', description: 'The file to write: .html, .svg, .dot or .mmd (required)' },
    bean: { value: 'NAME', description: 'Draw only this bean, its neighbours and its cycle' },
    all: { description: "Draw Vernal's own beans too" },
    ...CONFIG_OPTIONS,
  },

  async run(call) {
    const { formatOf, render } = await import('../graph/render.js');
    const { out, bean, all } = call.options;
    if (typeof out !== 'string') throw new UsageError('--out FILE is missing. Try --out beans.html.');
    const format = formatOf(out);

    const { inspectApplication } = await import('../inspection/inspect-application.js');
    const { reportErrors } = await import('../report/problem-report.js');
    const target = targetOf(call);
    const application = await inspectApplication(target);
    const hasErrors = reportErrors(application);
    // With nothing to draw, an earlier picture is worth more than an empty one.
    if (hasErrors && application.beans.length === 0) return EXIT_FAULT;

    const { text, summary, warning } = await render(application, {
      format,
      title: path.basename(target.config),
      withInfrastructure: all === true,
      bean: bean?.toString(),
    });
    write(out, text);
    if (warning) stderr.line(`${stderr.paint('yellow', 'warning:')} ${warning}`);
    stdout.line(`Wrote ${out}: ${summary}`);
    return hasErrors ? EXIT_FAULT : EXIT_OK;
  },
};

function write(file: string, text: string): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (cause) {
    throw new UsageError(`Cannot write '${file}': ${(cause as Error).message}`, { cause });
  }
}
