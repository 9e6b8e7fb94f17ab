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
