export { SpelEvaluationException, SpelParseException } from './errors.js';
export type { EvaluationContext } from './evaluator.js';
export { type Expression, SpelExpressionParser } from './spel-expression-parser.js';
