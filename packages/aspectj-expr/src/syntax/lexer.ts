import { PointcutSyntaxException } from '../errors.js';

export const MAX_LENGTH = 100_000;
export const MAX_NESTING = 100;

export interface Token {
  /** A word is a whole dotted name with its wildcards, since no space may stand inside one. */
  readonly kind: 'word' | 'symbol' | 'end';
  readonly text: string;
  readonly position: number;
}

const SPACE = /\s*/y;
const MODULE = /(?:@[\w.-]{1,214}\/|node:)?[\w./-]{1,400}#/y;
const WORD = /(?:[\p{ID_Continue}$*-]|\.(?!\.\.))+/uy;
const SYMBOL = /&&|\|\||\.\.\.|[()<>[\],!@+?]/y;

const HINTS: Readonly<Record<string, string>> = {
  '&': " Write '&&' or 'and'.",
  '|': " Write '||' or 'or'.",
  '=': " An annotation's attributes cannot be matched: bind the annotation and test them in the advice.",
};

/** Cuts an expression into tokens as the parser asks for them, and words the errors of both. */
export class Lexer {
  #position = 0;
  #next: Token | undefined;
  #depth = 0;

  constructor(readonly text: string) {
    if (text.length > MAX_LENGTH) this.fail(`The expression is longer than ${MAX_LENGTH} characters.`, MAX_LENGTH);
  }

  peek(): Token {
    return (this.#next ??= this.#scan());
  }

  take(): Token {
    const token = this.peek();
    this.moveTo(token.position + token.text.length);
    return token;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  /** Takes the next token if it is one of these. */
  accept(...texts: readonly string[]): boolean {
    const found = texts.includes(this.peek().text);
    if (found) this.take();
    return found;
  }

  expect(text: string, expected: string = `'${text}'`): void {
    if (!this.accept(text)) this.unexpected(expected);
  }

  word(expected: string): Token {
    return this.peek().kind === 'word' ? this.take() : this.unexpected(expected);
  }

  /** Takes text that is not made of tokens, such as a bean's name. `pattern` must be sticky. */
  raw(pattern: RegExp): string {
    this.#skipSpace();
    const text = this.#read(pattern, this.#position);
    this.moveTo(this.#position + text.length);
    return text;
  }

  /** Goes back to a token's position, after looking ahead. */
  moveTo(position: number): void {
    this.#position = position;
    this.#next = undefined;
  }

  /** Every recursion of the parser passes through here, so no text can overflow the stack. */
  nested<T>(parse: () => T): T {
    if (++this.#depth > MAX_NESTING) this.fail(`The expression is nested more than ${MAX_NESTING} levels deep.`);
    const result = parse();
    this.#depth--;
    return result;
  }

  unexpected(expected: string, hint: string = ''): never {
    const { kind, text } = this.peek();
    const found = kind === 'end' ? 'the expression ends' : `found '${text.slice(0, 80)}'`;
    return this.fail(`Expected ${expected}, but ${found}.${hint}`);
  }

  fail(problem: string, position: number = this.peek().position): never {
    throw new PointcutSyntaxException(problem, this.text, position);
  }

  #scan(): Token {
    this.#skipSpace();
    const position = this.#position;
    if (position === this.text.length) return { kind: 'end', text: '', position };
    const module = this.#read(MODULE, position);
    const word = module + this.#read(WORD, position + module.length);
    if (word) return { kind: 'word', text: word, position };
    const symbol = this.#read(SYMBOL, position);
    if (symbol) return { kind: 'symbol', text: symbol, position };
    const character = String.fromCodePoint(this.text.codePointAt(position)!);
    return this.fail(`The character '${character}' cannot stand here.${HINTS[character] ?? ''}`, position);
  }

  #skipSpace(): void {
    this.#position += this.#read(SPACE, this.#position).length;
  }

  #read(pattern: RegExp, position: number): string {
    pattern.lastIndex = position;
    return pattern.exec(this.text)?.[0] ?? '';
  }
}
