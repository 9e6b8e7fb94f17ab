import { VernalError } from '../support/errors.js';

/** An expression is malformed, or past a limit. The message shows the place with a caret. */
export class SpelParseException extends VernalError {
  override name = 'SpelParseException';
}

/** A well-formed expression failed. If a method threw, that error is the `cause`. */
export class SpelEvaluationException extends VernalError {
  override name = 'SpelEvaluationException';
}

/** A failure of code that does not know where in the expression it is. The evaluator adds the place. */
export class Problem extends Error {}
