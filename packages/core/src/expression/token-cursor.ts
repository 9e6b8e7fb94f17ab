import type { SpelParseException } from './errors.js';
import { MAX_NESTING } from './limits.js';
import type { Source } from './source.js';
import type { Token } from './tokenizer.js';

/** A parser's place among the tokens of one expression. */
export class TokenCursor {
  #index = 0;
  #depth = 0;

  constructor(
    readonly source: Source,
    private readonly tokens: readonly Token[],
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[this.#index + ahead] ?? this.tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  at(symbol: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'symbol' && text === symbol;
  }

  take(symbol: string): boolean {
    return this.at(symbol) && Boolean(this.next());
  }

  expect(symbol: string): void {
    if (!this.take(symbol)) throw this.expected(`'${symbol}'`);
  }

  name(what: string): string {
    if (this.peek().kind !== 'name') throw this.expected(what);
    return this.next().text;
  }

  /** What `read` reads, any number of times with commas between, and then the closing symbol. */
  listUpTo<T>(closing: string, read: () => T): T[] {
    const items: T[] = [];
    if (this.take(closing)) return items;
    do items.push(read());
    while (this.take(','));
    if (!this.take(closing)) throw this.expected(`',' or '${closing}'`);
    return items;
  }

  nested<T>(read: () => T): T {
    if (++this.#depth > MAX_NESTING) {
      throw this.source.malformed(
        `The expression is nested deeper than the limit of ${MAX_NESTING}.`,
        this.peek().position,
      );
    }
    const result = read();
    this.#depth--;
    return result;
  }

  expected(what: string): SpelParseException {
    const { kind, text, position } = this.peek();
    const described: Partial<Record<Token['kind'], string>> = {
      end: 'the expression ends',
      string: 'found a text',
      data: 'found a placeholder, whose value is data',
    };
    return this.source.malformed(`Expected ${what}, but ${described[kind] ?? `found '${text}'`}.`, position);
  }
}
