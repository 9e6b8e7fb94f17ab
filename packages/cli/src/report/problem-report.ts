import { formatLocation } from '@vernal/core';
import { counted } from '../counted.js';
import type { Application, Problem } from '../inspection/model.js';
import { type Output, shortPath, stderr } from '../terminal.js';
import { SourceLines } from './source-lines.js';

export function errorsOf({ problems }: Application): Problem[] {
  return problems.filter(({ severity }) => severity === 'error');
}

/** Prints each problem as `file:line`, its message and its source line. */
export function printProblems(problems: readonly Problem[], output: Output): void {
  const lines = new SourceLines();
  for (const problem of problems) {
    const { severity, message, location } = problem;
    const [first, ...rest] = message.split('\n');
    const place = location ? `${output.paint('bold', formatLocation(location))}: ` : '';
    output.line(`${place}${output.paint(severity === 'error' ? 'red' : 'yellow', `${severity}:`)} ${first}`);
    const source = lines.at(problem);
    if (location && source) output.line(`${output.paint('dim', `${String(location.line).padStart(6)} |`)} ${source}`);
    for (const line of rest) output.line(`  ${line}`);
    output.line();
  }
}

export function summaryOf(application: Application): string {
  const { beans, problems, incomplete } = application;
  const errors = errorsOf(application).length;
  const checked = counted(beans.filter(({ role }) => role === 'application').length, 'bean');
  const found =
    problems.length === 0
      ? 'no problems'
      : `${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`;
  return `Checked ${checked}: ${found}.${incomplete && errors > 0 ? ' Part of the configuration could not be read, so more may show once that is mended.' : ''}`;
}

/** What `vernal check --json` prints. */
export function problemsAsJson(application: Application): object {
  const lines = new SourceLines();
  const errors = errorsOf(application).length;
  return {
    errors,
    warnings: application.problems.length - errors,
    incomplete: application.incomplete ?? false,
    problems: application.problems.map(({ location, ...problem }) => ({
      ...problem,
      file: location && shortPath(location.file),
      line: location?.line,
      source: lines.at({ ...problem, location }),
    })),
  };
}

/** For a command whose answer is something else: prints the errors to stderr, and says whether there were any. */
export function reportErrors(application: Application): boolean {
  const errors = errorsOf(application);
  printProblems(errors, stderr);
  return errors.length > 0;
}
