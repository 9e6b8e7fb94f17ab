export { SpelEvaluationException, SpelParseException } from './errors.js';
export type { EvaluationContext } from './scope.js';
export { type Expression, SpelExpressionParser } from './spel-expression-parser.js';
