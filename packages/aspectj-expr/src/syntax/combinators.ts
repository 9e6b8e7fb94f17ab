import type { Lexer } from './lexer.js';

/** Operands joined by `&&` and `||`, of which `&&` binds tighter. Pointcuts and type patterns share this grammar. */
export function parseOperators<T>(
  lexer: Lexer,
  parseOperand: () => T,
): T | { readonly kind: 'and' | 'or'; readonly operands: readonly T[] } {
  const chain = (kind: 'and' | 'or', symbol: string, parse: () => T): T => {
    const operands = [parse()];
    while (lexer.accept(symbol, kind)) operands.push(parse());
    return operands.length === 1 ? operands[0]! : ({ kind, operands } as T);
  };
  return chain('or', '||', () => chain('and', '&&', parseOperand));
}

/** `(a, b, c)`, possibly empty. */
export function parseList<T>(lexer: Lexer, parseItem: () => T): T[] {
  lexer.expect('(');
  if (lexer.accept(')')) return [];
  const items = [parseItem()];
  while (lexer.accept(',')) items.push(parseItem());
  lexer.expect(')', "',' or ')'");
  return items;
}

export function parseParenthesized<T>(lexer: Lexer, parse: () => T): T {
  lexer.expect('(');
  const result = lexer.nested(parse);
  lexer.expect(')');
  return result;
}
