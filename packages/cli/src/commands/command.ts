export const EXIT_OK = 0;
/** The application has a fault. */
export const EXIT_FAULT = 1;
/** The command was called wrongly. */
export const EXIT_USAGE = 2;

export interface Option {
  readonly description: string;
  /** What its value is called in the help, as `DIR`. Without one, it is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly multiple?: boolean;
}

/** The arguments of one call, checked against the command's table. */
export interface Call {
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;
}

export interface Command {
  readonly name: string;
  readonly summary: string;
  /** The names of the operands that it needs, in order. */
  readonly operands: readonly string[];
  readonly options: Readonly<Record<string, Option>>;
  /** Gives the exit code. Imports its implementation itself, so that each command pays only for its own. */
  run(call: Call): Promise<number>;
}

/** A wrong call, as opposed to a fault in the application. */
export class UsageError extends Error {
  override name = 'UsageError';
}
