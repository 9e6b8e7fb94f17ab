import { sortByOrder } from '@vernal/core';
import type { Advisor } from '../advice/advisor.js';
import { AspectJPointcutAdvisor } from './advice/aspect-advisor.js';

/**
 * Puts advisors in running order, outermost first: by their order, and within one aspect by AspectJ's precedence.
 * That is a partial order, which may contradict itself. Then, as in Spring, the advisors stay as they were declared.
 */
export function sortByPrecedence(
  advisors: readonly Advisor[],
  order?: (advisor: Advisor) => number | undefined,
): Advisor[] {
  // Asking an aspect for its order may create it, which is needless where it has nothing to be compared with.
  const isOneAspect = advisors.every((advisor) => areSiblings(advisor, advisors[0]!));
  const declared = isOneAspect ? [...advisors] : sortByOrder(advisors, order);
  const waiting = [...declared];
  const sorted: Advisor[] = [];
  while (waiting.length > 0) {
    const next = waiting.findIndex((advisor) => !waiting.some((other) => precedes(other, advisor)));
    if (next < 0) return declared;
    sorted.push(...waiting.splice(next, 1));
  }
  return sorted;
}

function areSiblings(a: Advisor, b: Advisor): boolean {
  return (
    a instanceof AspectJPointcutAdvisor &&
    b instanceof AspectJPointcutAdvisor &&
    a.aspectName === b.aspectName &&
    a.order === b.order
  );
}

/** Of two pieces of advice, the one declared first is outside; but if either is after advice, the one declared last. */
function precedes(a: Advisor, b: Advisor): boolean {
  if (!areSiblings(a, b)) return false;
  const { kind, declarationOrder: place } = (a as AspectJPointcutAdvisor).declaration;
  const { kind: otherKind, declarationOrder: otherPlace } = (b as AspectJPointcutAdvisor).declaration;
  // Annotated advice has no place, and stays as it is listed.
  if (place === undefined || otherPlace === undefined) return false;
  return kind.startsWith('after') || otherKind.startsWith('after') ? place > otherPlace : place < otherPlace;
}
