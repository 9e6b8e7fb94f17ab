import path from 'node:path';
import { styleText } from 'node:util';

type Style = Parameters<typeof styleText>[0];

/** One of the process's output streams. */
export class Output {
  constructor(private readonly stream: NodeJS.WriteStream) {}

  line(text = ''): void {
    this.stream.write(`${text}\n`);
  }

  /** Colours text only on a terminal that wants it. */
  paint(style: Style, text: string): string {
    return this.stream.isTTY && this.stream.hasColors() ? styleText(style, text, { validateStream: false }) : text;
  }
}

export const stdout = new Output(process.stdout);
export const stderr = new Output(process.stderr);

/** A path as the user would type it: relative, where the file is below the working directory. */
export function shortPath(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative.startsWith('..') || relative === '' ? file : relative;
}

/** Runs the application's code with what it prints sent to stderr, so that stdout holds only the command's answer. */
export async function withStdoutKept<T>(work: () => Promise<T>): Promise<T> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}
