import { stdout } from '../terminal.js';
import { type Command, EXIT_FAULT, EXIT_OK } from './command.js';
import { CONFIG_OPTIONS, targetOf } from './config-options.js';

export const explainCommand: Command = {
  name: 'explain',
  summary: 'Show where a bean is defined, what is injected and why, its proxy and its advice',
  operands: ['CONFIG', 'BEAN[.METHOD]'],
  options: { ...CONFIG_OPTIONS, json: { description: 'Print the explanation as JSON' } },

  async run(call) {
    const { inspect } = await import('../inspection/inspect-application.js');
    const { findSubject } = await import('../inspection/find-subject.js');
    const { explain, explanationAsJson } = await import('../report/explanation.js');
    const { reportErrors } = await import('../report/problem-report.js');
    const inspection = await inspect(targetOf(call));
    const { application } = inspection;
    const hasErrors = reportErrors(application);
    const { bean, method } = findSubject(inspection, call.operands[1]!);
    stdout.line(
      call.options.json
        ? JSON.stringify(explanationAsJson(application, bean, method), undefined, 2)
        : explain(application, bean, method),
    );
    return hasErrors ? EXIT_FAULT : EXIT_OK;
  },
};
