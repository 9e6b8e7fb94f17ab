import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { didYouMean, VernalError } from '@vernal/core';
import { type Call, type Command, EXIT_FAULT, EXIT_OK, EXIT_USAGE, UsageError } from './commands/command.js';
import { COMMANDS } from './commands/table.js';
import { commandHelp, generalHelp } from './help.js';
import { stderr, stdout } from './terminal.js';

/** Runs the `vernal` command, and gives its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    // Our own errors say all that a user needs. For any other, the stack is the only clue.
    const isExplained = error instanceof UsageError || error instanceof VernalError;
    const text = isExplained ? error.message + originOf(error) : error instanceof Error ? error.stack : String(error);
    stderr.line(`${stderr.paint('red', 'error:')} ${text}`);
    return error instanceof UsageError ? EXIT_USAGE : EXIT_FAULT;
  }
}

/** Where the application's own code threw, if that is what one of our errors comes down to. */
function originOf(error: Error): string {
  let origin = error;
  for (const seen = new Set([error]); origin.cause instanceof Error && !seen.has(origin.cause);)
    seen.add((origin = origin.cause));
  const frames = origin === error || origin instanceof VernalError ? [] : (origin.stack?.match(/^ +at .*$/gm) ?? []);
  const own = frames.filter(
    (frame) => !/[(\s]node:|vernal\.js:|<anonymous>\)|[\\/](@vernal|packages)[\\/]\w+[\\/]dist[\\/]/.test(frame),
  );
  return own.map((frame) => `\n${frame}`).join('');
}

async function dispatch([name, ...args]: readonly string[]): Promise<number> {
  if (name === undefined) throw new UsageError(`Name a command.\n\n${generalHelp(COMMANDS)}`);
  if (['--help', '-h', 'help'].includes(name)) return print(generalHelp(COMMANDS));
  if (['--version', '-v'].includes(name)) return print(version());
  const command = COMMANDS.find((each) => each.name === name);
  if (command === undefined) {
    const suggestion = didYouMean(
      name,
      COMMANDS.map((each) => each.name),
    );
    throw new UsageError(`There is no command '${name}'.${suggestion} Run 'vernal --help' for the list.`);
  }
  if (args.includes('--help') || args.includes('-h')) return print(commandHelp(command));
  return command.run(parseCall(command, args));
}

function parseCall({ name, operands, options }: Command, args: string[]): Call {
  const wrong = (problem: string): UsageError => new UsageError(`${problem} Run 'vernal ${name} --help'.`);
  const table = Object.entries(options).map(([long, { value, short, multiple = false }]) => {
    return [long, { type: value ? 'string' : 'boolean', multiple, ...(short && { short }) }] as const;
  });
  const { values, positionals, tokens } = parseArgs({
    args,
    options: Object.fromEntries(table),
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(options, token.name)) {
      throw wrong(
        `There is no option ${token.rawName}.${didYouMean(
          token.rawName,
          table.map(([long]) => `--${long}`),
        )}`,
      );
    }
    const { value } = options[token.name]!;
    const isMissing = token.value === undefined || (!token.inlineValue && token.value.startsWith('--'));
    if (value ? isMissing : !isMissing) throw wrong(`${token.rawName} takes ${value ? `a ${value}` : 'no value'}.`);
  }
  if (positionals.length < operands.length) throw wrong(`${operands[positionals.length]} is missing.`);
  if (positionals.length > operands.length) throw wrong(`'${positionals[operands.length]}' is one argument too many.`);
  return { operands: positionals, options: values };
}

function print(text: string): number {
  stdout.line(text);
  return EXIT_OK;
}

function version(): string {
  return JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version;
}
