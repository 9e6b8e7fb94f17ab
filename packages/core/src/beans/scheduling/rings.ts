import { formatLocation } from '../../support/source-location.js';
import { BeanCreationException, BeanCurrentlyInCreationException } from '../errors.js';
import type { Creation } from './creation.js';

const MOST_BEANS_SHOWN = 20;

export const UNSHARED_RING_MEND =
  'Each would need a new instance of the next. Make one a singleton, or inject an ObjectProvider.';

/** The creations from `from` to `to`, each waiting for the next, if `from` waits for `to` at all. */
export function waitPath(from: Creation, to: Creation): Creation[] | undefined {
  const reachedFrom = new Map<Creation, Creation | undefined>([[from, undefined]]);
  for (const creation of reachedFrom.keys()) {
    if (creation === to) {
      const path: Creation[] = [];
      for (let at: Creation | undefined = to; at; at = reachedFrom.get(at)) path.push(at);
      return path.toReversed();
    }
    for (const next of creation.waitsFor) if (!reachedFrom.has(next)) reachedFrom.set(next, creation);
  }
  return undefined;
}

/** The index in `ring` of the bean to hand out unfinished: the one asked for if it can be, as in Spring. */
export function breakingPoint(ring: readonly Creation[]): number {
  const [wanted] = ring;
  if (wanted?.earlyReference && !wanted.breakLast) return 0;
  const preferred = ring.findLastIndex((creation) => creation.earlyReference && !creation.breakLast);
  return preferred >= 0 ? preferred : ring.findIndex((creation) => creation.earlyReference);
}

/** The error for a ring that cannot be broken, which it draws. */
export function ringError(ring: readonly Pick<Creation, 'bean' | 'step'>[], mend?: string): BeanCreationException {
  const members = ring.flatMap(({ bean, step }) => (bean ? [{ name: bean.name, location: bean.location, step }] : []));
  const first = members[0]!;
  const shown = members.slice(0, MOST_BEANS_SHOWN);
  const more = members.length > shown.length ? [`(${members.length - shown.length} more)`] : [];
  const lines = shown.map(({ name, location, step }, index) => {
    const place = location ? ` (${formatLocation(location)})` : '';
    const next = (members[index + 1] ?? first).name;
    return `\n  '${name}'${place} needs '${next}'${step ? ` for ${step.description}` : ''}`;
  });
  const names = [...shown.map(({ name }) => name), ...more, first.name].join(' → ');
  const drawing = `These beans need each other in a ring: ${names}${lines.join('')}`;
  if (members.every(({ step }) => step?.kind === 'depends-on')) {
    return new BeanCreationException(first.name, `${drawing}\n  Remove one depends-on.`, { location: first.location });
  }
  const advice = mend ?? 'None can be constructed first. Inject one of them through a property or a field instead.';
  return new BeanCurrentlyInCreationException(first.name, `${drawing}\n  ${advice}`, { location: first.location });
}
