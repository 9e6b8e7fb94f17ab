import { SpelParseException } from './errors.js';

export interface SourcePart {
  readonly text: string;
  /** It came from a property: it can be a value in an expression, but never syntax. */
  readonly data: boolean;
}

const HIDDEN_DATA = '${…}';
const EXCERPT_RADIUS = 60;

/** The text of an expression or a template, which knows which of its characters are data. */
export class Source {
  readonly text: string;
  /** The end of each run of data, by its start, in order. */
  readonly #dataEnds = new Map<number, number>();

  constructor(parts: string | readonly SourcePart[]) {
    let text = typeof parts === 'string' ? parts : '';
    let runStart: number | undefined;
    for (const part of typeof parts === 'string' ? [] : parts) {
      if (part.text === '') continue;
      runStart = part.data ? (runStart ?? text.length) : undefined;
      text += part.text;
      if (runStart !== undefined) this.#dataEnds.set(runStart, text.length);
    }
    this.text = text;
  }

  /** Where the data that starts at a position ends, if any starts there. */
  dataEnd(position: number): number | undefined {
    return this.#dataEnds.get(position);
  }

  /** Where the author next wrote a mark, or -1. */
  indexOf(mark: string, from: number): number {
    for (let position = from; position < this.text.length; position = this.dataEnd(position) ?? position + 1) {
      if (this.text.startsWith(mark, position) && !this.holdsData(position, position + mark.length)) return position;
    }
    return -1;
  }

  /** Whether data starts within a range. */
  holdsData(start: number, end: number): boolean {
    for (let position = start; position < end; position++) if (this.#dataEnds.has(position)) return true;
    return false;
  }

  /** A problem, and under it the text with a caret at the position. Data may be secret, so it is left out. */
  explain(problem: string, position: number): string {
    const before = this.#written(0, position);
    const after = this.#written(position, this.text.length);
    const left = before.length > EXCERPT_RADIUS ? `…${before.slice(-EXCERPT_RADIUS)}` : before;
    const right = after.length > EXCERPT_RADIUS ? `${after.slice(0, EXCERPT_RADIUS)}…` : after;
    return `${problem}\n  ${(left + right).replaceAll(/\s/g, ' ')}\n  ${' '.repeat(left.length)}^`;
  }

  malformed(problem: string, position: number): SpelParseException {
    return new SpelParseException(this.explain(problem, position));
  }

  #written(from: number, to: number): string {
    let [text, position] = ['', from];
    for (const [start, end] of this.#dataEnds) {
      if (end <= from || start >= to) continue;
      text += this.text.slice(position, start) + HIDDEN_DATA;
      position = end;
    }
    return text + this.text.slice(position, to);
  }
}
