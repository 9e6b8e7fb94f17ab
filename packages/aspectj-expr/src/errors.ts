const LONGEST_QUOTE = 2000;
const EXCERPT_RADIUS = 60;

/** An expression that cannot be used. The message quotes it, with a caret under the fault. */
export class PointcutException extends Error {
  override name = 'PointcutException';

  constructor(
    /** What is wrong, without the quotation. */
    readonly problem: string,
    readonly expression: string,
    /** The offset of the fault in `expression`. */
    readonly position: number,
    options?: ErrorOptions,
  ) {
    super(`${problem}\n${quote(expression, position)}`, options);
  }
}

/** The text is not a pointcut, or uses a part of AspectJ that proxies cannot honour. */
export class PointcutSyntaxException extends PointcutException {
  override name = 'PointcutSyntaxException';
}

/**
 * For a type model to throw when it is asked what it cannot know. The matcher lets it through only if the answer
 * would change the result: `a && b` does not match where `b` does not, whatever is missing for `a`.
 */
export class MissingTypeException extends Error {
  override name = 'MissingTypeException';
}

function quote(expression: string, position: number): string {
  const radius = expression.length > LONGEST_QUOTE ? EXCERPT_RADIUS : LONGEST_QUOTE;
  const before = expression.slice(Math.max(0, position - radius), position);
  const after = expression.slice(position, position + radius);
  const lineStart = before.slice(before.lastIndexOf('\n') + 1);
  const [lineEnd, ...laterLines] = after.split(/\r?\n/);
  const marked = `  ${lineStart}${lineEnd}\n  ${lineStart.replaceAll(/[^\t]/g, ' ')}^`;
  return lineStart === before && laterLines.length === 0 ? marked : `${marked}\nin:\n${before}${after}`;
}
