export { IllegalArgumentException, IllegalStateException, VernalError } from './errors.js';
export type { Logger } from './logger.js';
export { type Awaitable, isThenable } from './promises.js';
export { looksSecret } from './secrets.js';
export { formatLocation, type SourceLocation } from './source-location.js';
export { didYouMean } from './suggestion.js';
export { simpleMatch } from './wildcard.js';
