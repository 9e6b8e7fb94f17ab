import { IllegalArgumentException } from '../support/errors.js';
import { quoteValue } from '../support/secrets.js';

const MAX_DEPTH = 100;

/** Evaluates `prod`, `!test`, `prod & (eu | us)`. As in Spring, `&` and `|` do not mix without parentheses. */
export function matchesProfileExpression(expression: string, isActive: (profile: string) => boolean): boolean {
  const tokens = (expression.match(/[()&|!]|[^()&|!]+/g) ?? []).map((token) => token.trim()).filter(Boolean);
  let position = 0;

  const fail = (problem: string): never => {
    throw new IllegalArgumentException(
      `Malformed profile expression ${quoteValue(undefined, expression)}: ${problem}.`,
    );
  };

  const operand = (depth: number): boolean => {
    if (depth > MAX_DEPTH) fail(`it is nested deeper than the limit of ${MAX_DEPTH}`);
    const token = tokens[position++];
    if (token === '!') return !operand(depth + 1);
    if (token === '(') {
      const result = sequence(depth + 1);
      return tokens[position++] === ')' ? result : fail("a ')' is missing");
    }
    if (token === undefined) return fail('a profile is missing at the end');
    return '&|)'.includes(token) ? fail(`a profile is missing before '${token}'`) : isActive(token);
  };

  const sequence = (depth: number): boolean => {
    const results = [operand(depth)];
    const operator = tokens[position];
    while (tokens[position] === '&' || tokens[position] === '|') {
      if (tokens[position++] !== operator) fail("'&' and '|' need parentheses to be mixed");
      results.push(operand(depth));
    }
    return operator === '&' ? results.every(Boolean) : results.some(Boolean);
  };

  const result = sequence(0);
  return position === tokens.length ? result : fail(`'${tokens[position]}' is not expected`);
}

/** The profiles that lists such as `dev, eu` name. */
export function profileNames(lists: readonly string[]): string[] {
  const names = lists.flatMap((list) => list.split(',').map((name) => name.trim())).filter(Boolean);
  const invalid = names.find((name) => /[()&|!]/.test(name));
  if (invalid !== undefined) {
    throw new IllegalArgumentException(`Invalid profile '${invalid}': name a profile to activate, not an expression.`);
  }
  return [...new Set(names)];
}
