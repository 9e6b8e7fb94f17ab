import { Problem } from './errors.js';
import { isInstanceOf } from './java-types.js';
import { matchesWhole } from './patterns.js';
import type { Operator } from './syntax.js';
import {
  areEqual,
  checkSize,
  compare,
  describe,
  isNumeric,
  joinTexts,
  type Numeric,
  toBoolean,
  toText,
} from './values.js';

type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^';

const MAX_INTEGER_BITS = 100_000;

/** Every operator that always evaluates both of its sides. */
export function operate(
  operator: Exclude<Operator, 'and' | 'or'>,
  left: unknown,
  right: unknown,
  integer: boolean,
): unknown {
  switch (operator) {
    case '==':
      return areEqual(left, right);
    case '!=':
      return !areEqual(left, right);
    case '<':
      return compare(left, right) < 0;
    case '<=':
      return compare(left, right) <= 0;
    case '>':
      return compare(left, right) > 0;
    case '>=':
      return compare(left, right) >= 0;
    case 'instanceof':
      return isInstanceOf(left, right);
    case 'matches':
      if (left == null) throw new Problem("The left side of 'matches' is null.");
      return matchesWhole(toText(left), right);
    case 'between':
      if (!Array.isArray(right) || right.length !== 2) throw new Problem("'between' takes two bounds: {1, 5}.");
      return compare(left, right[0]) >= 0 && compare(left, right[1]) <= 0;
    default:
      return isNumeric(left) && isNumeric(right)
        ? calculate(operator, left, right, integer)
        : operateOnText(operator, left, right);
  }
}

export function unary(operator: '+' | '-' | '!', value: unknown): unknown {
  if (operator === '!') return !toBoolean(value);
  if (!isNumeric(value)) throw new Problem(`Expected a number, but found ${describe(value)}.`);
  return operator === '+' || value === 0 ? value : -value;
}

function operateOnText(operator: Arithmetic, left: unknown, right: unknown): string {
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) {
    return joinTexts([toText(left), toText(right)], '');
  }
  if (typeof left === 'string' && typeof right === 'number' && Number.isInteger(right)) {
    if (operator === '-' && left.length === 1) return String.fromCharCode(left.charCodeAt(0) - right);
    if (operator === '*' && right >= 0) {
      checkSize(left.length * right);
      return left.repeat(right);
    }
  }
  throw new Problem(`The operator '${operator}' cannot be used between ${describe(left)} and ${describe(right)}.`);
}

function calculate(operator: Arithmetic, left: Numeric, right: Numeric, integer: boolean): Numeric {
  const hasBigint = typeof left === 'bigint' || typeof right === 'bigint';
  const whole =
    (integer || hasBigint) && [left, right].every((each) => typeof each === 'bigint' || Number.isInteger(each));
  if (!whole) {
    return apply(operator, Number(left), Number(right));
  }
  const [a, b] = [BigInt(left), BigInt(right)];
  if (b === 0n && (operator === '/' || operator === '%')) throw new Problem('Division by zero.');
  if (operator === '^' && b < 0n) return Math.trunc(Number(a) ** Number(b)) + 0;
  const bits = (value: bigint): number => value.toString(16).length * 4;
  if ((operator === '^' ? bits(a) * Number(b) : bits(a) + bits(b)) > MAX_INTEGER_BITS) {
    throw new Problem(`The result is larger than the limit of ${MAX_INTEGER_BITS} bits.`);
  }
  // Whole numbers stay exact: what a number cannot hold is a bigint.
  const result = apply(operator, a, b);
  return (hasBigint && !integer) || !Number.isSafeInteger(Number(result)) ? result : Number(result);
}

function apply<T extends Numeric>(operator: Arithmetic, left: T, right: T): T;
function apply(operator: Arithmetic, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
    case '^':
      return left ** right;
  }
}
