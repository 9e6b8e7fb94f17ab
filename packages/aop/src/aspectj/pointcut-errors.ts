import { MissingTypeException, PointcutException } from '@vernal/aspectj-expr';
import { formatLocation, IllegalArgumentException, type SourceLocation } from '@vernal/core';
import { AopConfigException } from '../advice/errors.js';

/** ` (application.xml:12)`, or nothing. */
export function at(source: SourceLocation | undefined): string {
  return source ? ` (${formatLocation(source)})` : '';
}

/** Adds to a fault in an expression where that is written. */
export function compilingAt<T>(source: SourceLocation | undefined, compile: () => T): T {
  try {
    return compile();
  } catch (cause) {
    if (!(cause instanceof PointcutException || cause instanceof MissingTypeException)) throw cause;
    throw new IllegalArgumentException(`Bad pointcut${at(source)}: ${cause.message}`, { cause });
  }
}

/** What to throw for an error met while matching. A type that is needed and not known is never guessed. */
export function matchingError(
  error: unknown,
  { expression, source }: { readonly expression: string | undefined; readonly source?: SourceLocation | undefined },
  candidate: string,
): unknown {
  if (!(error instanceof MissingTypeException)) return error;
  return new AopConfigException(
    `Cannot tell whether '${expression}'${at(source)} matches ${candidate}. ${error.message} ` +
      'Or narrow the expression, as with within(...), so that the answer is not needed.',
    { cause: error },
  );
}
