import fs from 'node:fs';
import path from 'node:path';
import { counted } from '../counted.js';
import { shortPath, stderr, stdout } from '../terminal.js';
import { type Command, EXIT_FAULT, EXIT_OK, UsageError } from './command.js';
import { CONFIG_OPTIONS, targetOf } from './config-options.js';

const DEFAULT_FILE = 'vernal-beans.d.ts';

export const typesCommand: Command = {
  name: 'types',
  summary: "Write a declaration file that gives getBean('name') its type",
  operands: ['CONFIG'],
  options: {
    ...CONFIG_OPTIONS,
    out: { short: 'o', value: 'FILE', description: `The file to write (default: ${DEFAULT_FILE} among the sources)` },
  },

  async run(call) {
    const { inspect } = await import('../inspection/inspect-application.js');
    const { declarationFile, HEADER } = await import('../bean-types/declaration-file.js');
    const { reportErrors } = await import('../report/problem-report.js');
    const out = call.options.out === undefined ? undefined : String(call.options.out);
    if (out !== undefined && !/\.[cm]?ts$/.test(out))
      throw new UsageError(`--out must name a TypeScript file, such as src/${DEFAULT_FILE}.`);
    const inspection = await inspect(targetOf(call));
    const file = path.resolve(out ?? path.join(inspection.layout.sources, DEFAULT_FILE));
    const old = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    if (old.trim() !== '' && !old.includes(HEADER))
      throw new UsageError(
        `${shortPath(file)} was not written by this command, and would be lost. Give another --out.`,
      );
    if (reportErrors(inspection.application)) {
      stderr.line(`${shortPath(file)} was not written, since the application has errors.`);
      return EXIT_FAULT;
    }
    const { text, typed, untyped } = declarationFile(inspection, file);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (text !== old) fs.writeFileSync(file, text);
    for (const name of untyped)
      stderr.line(
        `${stderr.paint('yellow', 'warning:')} '${name}' is left out: its type is not declared, or not exported.`,
      );
    stdout.line(`Wrote the types of ${counted(typed, 'bean')} to ${shortPath(file)}`);
    return EXIT_OK;
  },
};
