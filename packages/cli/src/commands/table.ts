import { checkCommand } from './check-command.js';
import type { Command } from './command.js';
import { explainCommand } from './explain-command.js';
import { graphCommand } from './graph-command.js';
import { indexCommand } from './index-command.js';
import { runCommand } from './run-command.js';
import { typesCommand } from './types-command.js';

/** In the order in which the help lists them. */
export const COMMANDS: readonly Command[] = [
  runCommand,
  checkCommand,
  explainCommand,
  graphCommand,
  typesCommand,
  indexCommand,
];
