import { BeanRoot, type NamedBeans } from '../../expression/bean-root.js';
import { SpelEvaluationException, SpelParseException } from '../../expression/errors.js';
import { Evaluation } from '../../expression/evaluator.js';
import { parseTemplate } from '../../expression/parser.js';
import { beanNamesOf, classNamesOf } from '../../expression/references.js';
import { Source } from '../../expression/source.js';
import type { Node } from '../../expression/syntax.js';
import type { ClassPath } from '../../reflect/class-path.js';
import type { InterpolatedText } from '../definition/values.js';
import { BeanExpressionException } from '../errors.js';

type Text = string | InterpolatedText;

export interface BeanExpressionContext extends NamedBeans {
  readonly classPath: ClassPath;
}

/** Whether the author wrote a `#{`. One that a placeholder brought in is plain text. */
export function hasExpression(text: Text): boolean {
  if (!String(text).includes('#{')) return false;
  return typeof text === 'string' || sourceOf(text).indexOf('#{', 0) >= 0;
}

/** The value of a text with `#{...}` in it, in which a bare name is a bean. */
export function evaluateBeanExpression(text: Text, context: BeanExpressionContext): unknown {
  const source = sourceOf(text);
  const evaluation = new Evaluation(source, new BeanRoot(context), { beans: context, classPath: context.classPath });
  return asBeanFailure(() => evaluation.getValue(parseTemplate(source)));
}

/** The names that may be beans which the expressions of a text are sure to need. */
export function beanNamesIn(text: Text): string[] {
  return beanNamesOf(parse(text));
}

export function classNamesInExpression(text: Text): string[] {
  return classNamesOf(parse(text));
}

function sourceOf(text: Text): Source {
  return new Source(typeof text === 'string' ? text : text.parts);
}

function parse(text: Text): Node {
  return asBeanFailure(() => parseTemplate(sourceOf(text)));
}

function asBeanFailure<T>(work: () => T): T {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof SpelParseException || cause instanceof SpelEvaluationException)) throw cause;
    throw new BeanExpressionException(cause.message, { cause });
  }
}
