import path from 'node:path';
import { stderr, stdout } from '../terminal.js';
import { type Command, EXIT_OK } from './command.js';

export const indexCommand: Command = {
  name: 'index',
  summary: 'Write the type index into the output folder, for a deployment without sources',
  operands: [],
  options: {
    project: { short: 'p', value: 'FILE', description: 'The tsconfig that the build used (default: tsconfig.json)' },
  },

  async run({ options }) {
    const { readProjects } = await import('../type-index/projects.js');
    const { writeIndex } = await import('../type-index/write-index.js');
    for (const project of readProjects(String(options.project ?? 'tsconfig.json'))) {
      const { file, moduleCount, warnings } = writeIndex(project);
      for (const warning of warnings) stderr.line(`${stderr.paint('yellow', 'warning:')} ${warning}`);
      stdout.line(
        `Indexed ${moduleCount} module${moduleCount === 1 ? '' : 's'} in ${path.relative(process.cwd(), file)}`,
      );
    }
    return EXIT_OK;
  },
};
