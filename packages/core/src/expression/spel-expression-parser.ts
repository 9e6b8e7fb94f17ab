import { IllegalArgumentException } from '../support/errors.js';
import { Evaluation } from './evaluator.js';
import { parseExpression, parseTemplate } from './parser.js';
import { type EvaluationContext, Scope } from './scope.js';
import { Source } from './source.js';
import type { Node } from './syntax.js';

/** A parsed expression. It holds no state, so it can be evaluated any number of times. */
export interface Expression {
  readonly expressionString: string;
  /** Evaluates it. A bare name is a property of `root`. It gives `null`, never `undefined`. */
  getValue<T = unknown>(root?: unknown, context?: EvaluationContext): T;
  /** Assigns to the property or element that it names. */
  setValue(root: unknown, value: unknown, context?: EvaluationContext): void;
}

/** Parses the Spring Expression Language. Expressions are interpreted: none becomes JavaScript. */
export class SpelExpressionParser {
  /** Parses an expression such as `order.total > 100`. */
  parseExpression(text: string): Expression {
    const source = sourceOf(text);
    return expressionOf(source, parseExpression(source));
  }

  /** Parses text with expressions in it, such as `Hello, #{name}!`. */
  parseTemplate(text: string, delimiters: { readonly prefix?: string; readonly suffix?: string } = {}): Expression {
    const { prefix, suffix } = delimiters;
    if (prefix === '' || suffix === '') throw new IllegalArgumentException('A delimiter cannot be empty.');
    const source = sourceOf(text);
    return expressionOf(source, parseTemplate(source, prefix, suffix));
  }
}

function sourceOf(text: string): Source {
  if (typeof text === 'string') return new Source(text);
  throw new IllegalArgumentException(`An expression must be a string, not ${typeof text}.`);
}

function expressionOf(source: Source, node: Node): Expression {
  // Without a container nothing waits, so an evaluation ends at its first `next`.
  const evaluation = (root: unknown, context: EvaluationContext): Evaluation =>
    new Evaluation(source, new Scope(root, context));
  return {
    expressionString: source.text,
    getValue: <T>(root?: unknown, context: EvaluationContext = {}) =>
      evaluation(root, context).getValue(node).next().value as T,
    setValue: (root, value, context = {}) => void evaluation(root, context).setValue(node, value).next(),
  };
}
