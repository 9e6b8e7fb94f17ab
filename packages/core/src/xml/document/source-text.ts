import type { SourceLocation } from '../../support/source-location.js';
import { failAsInvalid } from '../problems.js';
import { replaceEach } from './replace-each.js';

/** Much longer keys are hashed by their length alone, so many of them would be slow. */
const LONGEST_DETACHED = 4096;

/** The text of an XML file, with `\n` for every line end, and a cursor into it. */
export class SourceText {
  readonly text: string;
  offset = 0;
  /** The line last asked for. Questions come in order, so that each line is counted once. */
  #location!: SourceLocation;
  #lineStart = 0;
  #lineEnd = 0;
  readonly #values: Record<string, string> = Object.create(null);

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.text = replaceEach(text, /\r\n?/g, () => '\n');
    this.#seek(0, 0, 1);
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

  /** Like `take`, where what matched is of no interest. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }

  /**
   * A piece of the text as a string of its own, and the same one each time. A mere slice would keep the whole file in
   * memory for as long as a definition holds it; V8 copies one that serves as a property's key.
   */
  detach(piece: string): string {
    return piece.length > LONGEST_DETACHED ? piece : (this.#values[piece] ??= piece);
  }

  locationAt(offset: number): SourceLocation {
    if (offset < this.#lineStart) this.#seek(offset, 0, 1);
    else if (offset > this.#lineEnd) this.#seek(offset, this.#lineEnd + 1, this.#location.line + 1);
    return this.#location;
  }

  fail(message: string, offset: number = this.offset): never {
    return failAsInvalid(this.locationAt(Math.min(offset, this.text.length)), message);
  }

  /** Goes to the line of `offset`, from a line before it. */
  #seek(offset: number, start: number, line: number): void {
    let end = this.text.indexOf('\n', start);
    for (; end >= 0 && end < offset; line++) {
      start = end + 1;
      end = this.text.indexOf('\n', start);
    }
    this.#location = { file: this.file, line };
    this.#lineStart = start;
    this.#lineEnd = end < 0 ? this.text.length : end;
  }
}
