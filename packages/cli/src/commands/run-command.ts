import { stderr } from '../terminal.js';
import { type Command, EXIT_OK } from './command.js';
import { CONFIG_OPTIONS, targetOf } from './config-options.js';

export const runCommand: Command = {
  name: 'run',
  summary: 'Start the application, and close it in order on a signal',
  operands: ['CONFIG'],
  options: CONFIG_OPTIONS,

  async run(call) {
    const { openApplication } = await import('../application/open-application.js');
    const { runUntilClosed } = await import('../application/run-until-closed.js');
    const context = (await openApplication(targetOf(call))).createContext();
    await runUntilClosed(context, (text) => stderr.line(stderr.paint('dim', text)));
    return EXIT_OK;
  },
};
