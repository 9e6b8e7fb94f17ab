/** Characters that the author wrote in one expression. */
export const MAX_LENGTH = 10_000;
export const MAX_NESTING = 100;
/** Of all the expressions in one text together. */
export const MAX_TOKENS = 100_000;
/** Nested projections multiply, so a short expression could otherwise run for ever. */
export const MAX_STEPS = 1_000_000;
/** Characters of a text, or elements of an array, that an operator or `new` makes. */
export const MAX_RESULT_SIZE = 1_000_000;
/** The same, for all that one evaluation makes together. */
export const MAX_TOTAL_SIZE = 10_000_000;
export const MAX_PATTERN_LENGTH = 1000;
export const MAX_MATCH_MILLISECONDS = 1000;
