import { SpelEvaluationException, SpelParseException } from '../../expression/errors.js';
import { Evaluation } from '../../expression/evaluator.js';
import { parseTemplate } from '../../expression/parser.js';
import { BeanRoot, type Container, type EvaluationContext, Scope } from '../../expression/scope.js';
import { Source } from '../../expression/source.js';
import type { InterpolatedText } from '../definition/values.js';
import { BeanExpressionException } from '../errors.js';
import type { Task } from '../scheduling/creation.js';

type Text = string | InterpolatedText;

/** Whether the author wrote a `#{`. One that a placeholder brought in is plain text. */
export function hasExpression(text: Text): boolean {
  if (!String(text).includes('#{')) return false;
  return typeof text === 'string' || sourceOf(text).indexOf('#{', 0) >= 0;
}

/** The value of a text with `#{...}` in it, in which a bare name is a bean. */
export function* evaluateBeanExpression(text: Text, container: Container, context: EvaluationContext): Task<unknown> {
  const source = sourceOf(text);
  const evaluation = new Evaluation(source, new Scope(new BeanRoot(container), context, container));
  try {
    return yield* evaluation.getValue(parseTemplate(source)) as Task<unknown>;
  } catch (cause) {
    if (!(cause instanceof SpelParseException || cause instanceof SpelEvaluationException)) throw cause;
    throw new BeanExpressionException(cause.message, { cause });
  }
}

function sourceOf(text: Text): Source {
  return new Source(typeof text === 'string' ? text : text.parts);
}
