import { stdout } from '../terminal.js';
import { type Command, EXIT_FAULT, EXIT_OK } from './command.js';
import { CONFIG_OPTIONS, targetOf } from './config-options.js';

export const checkCommand: Command = {
  name: 'check',
  summary: "Report every fault at once, without constructing the application's beans",
  operands: ['CONFIG'],
  options: {
    ...CONFIG_OPTIONS,
    json: { description: 'Print the problems as JSON' },
    strict: { description: 'Exit with 1 for a warning too' },
  },

  async run(call) {
    const { inspectApplication } = await import('../inspection/inspect-application.js');
    const { errorsOf, printProblems, problemsAsJson, summaryOf } = await import('../report/problem-report.js');
    const application = await inspectApplication(targetOf(call));
    if (call.options.json) stdout.line(JSON.stringify(problemsAsJson(application), undefined, 2));
    else {
      printProblems(application.problems, stdout);
      stdout.line(summaryOf(application));
    }
    return (call.options.strict ? application.problems : errorsOf(application)).length > 0 ? EXIT_FAULT : EXIT_OK;
  },
};
