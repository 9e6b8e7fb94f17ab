/** The base of every error that Vernal throws. Its `name` is Spring's name for it. */
export class VernalError extends Error {
  // Spelt out in each subclass, since a minifier renames classes.
  override name = 'VernalError';
}

/** An operation came at a time when it cannot be done, such as a lookup on a closed context. */
export class IllegalStateException extends VernalError {
  override name = 'IllegalStateException';
}

/** An argument that no state could make right. */
export class IllegalArgumentException extends VernalError {
  override name = 'IllegalArgumentException';
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
