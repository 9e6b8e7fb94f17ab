import type { Command } from './command.js';
import { indexCommand } from './index-command.js';

/** In the order in which the help lists them. */
export const COMMANDS: readonly Command[] = [indexCommand];
