// The type reader keeps only summaries. An inspection also reads the bodies of methods.

import type * as Oxc from 'oxc-parser';
import { memoizedUntilForgotten, readIfPresent } from '../reflect/modules/files.js';
import { childrenOf, Syntax } from '../reflect/summary/syntax.js';

/** A file that is not here has an empty tree. */
export const syntaxOf = memoizedUntilForgotten((file: string) => new Syntax(file, readIfPresent(file) ?? ''));

/** The outermost node on a line that passes the test. */
export function findNode<Found extends Oxc.Node>(
  syntax: Syntax,
  line: number,
  test: (node: Oxc.Node) => node is Found,
): Found | undefined {
  const pending: Oxc.Node[] = [syntax.program];
  for (const node of pending) {
    if (test(node)) return node;
    pending.push(
      ...childrenOf(node).filter(({ start, end }) => syntax.lineAt(start) <= line && line <= syntax.lineAt(end)),
    );
  }
  return undefined;
}
