import type { SourceLocation } from '../../support/source-location.js';
import { failAsInvalid } from '../problems.js';

/** The text of an XML file, with `\n` for every line end, and a cursor into it. */
export class SourceText {
  readonly text: string;
  offset = 0;
  /** The line last asked for. Questions come in order, so that each line is counted once. */
  #line: { location: SourceLocation; start: number; end: number };

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.text = text.replace(/\r\n?/g, '\n');
    this.#line = this.#lineFrom(0, 1);
  }

  isAt(start: string): boolean {
    return this.text.startsWith(start, this.offset);
  }

  /** Matches a sticky pattern at the cursor, and moves past the match. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  locationAt(offset: number): SourceLocation {
    if (offset < this.#line.start) this.#line = this.#lineFrom(0, 1);
    while (offset > this.#line.end) this.#line = this.#lineFrom(this.#line.end + 1, this.#line.location.line + 1);
    return this.#line.location;
  }

  fail(message: string, offset: number = this.offset): never {
    return failAsInvalid(this.locationAt(Math.min(offset, this.text.length)), message);
  }

  #lineFrom(start: number, line: number): { location: SourceLocation; start: number; end: number } {
    const end = this.text.indexOf('\n', start);
    return { location: { file: this.file, line }, start, end: end < 0 ? Infinity : end };
  }
}
