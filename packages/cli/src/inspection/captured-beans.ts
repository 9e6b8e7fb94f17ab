import type { Bean, Problem } from './model.js';

/** Warns of each shorter-lived bean that a singleton is given once, and then keeps. */
export function findCapturedBeans(beans: readonly Bean[]): Problem[] {
  const byName = new Map(beans.map((bean) => [bean.name, bean]));
  const isShortLived = ({ scope, owner, role }: Bean): boolean =>
    scope !== 'singleton' && owner === undefined && role === 'application';
  return beans
    .filter(({ scope, role }) => scope === 'singleton' && role === 'application')
    .flatMap(({ name, injections, location }) =>
      injections
        .filter(({ phase, point }) => phase !== 'use' && !['depends-on', 'factory bean'].includes(point))
        .flatMap((injection) =>
          injection.beans
            .flatMap((each) => byName.get(each) ?? [])
            .filter(isShortLived)
            .map((captured): Problem => ({
              severity: 'warning',
              code: 'captured-bean',
              message:
                `The singleton '${name}' keeps the one instance of the ${captured.scope} bean '${captured.name}' that it gets for ${injection.point}.\n` +
                `If it should get a fresh one, inject an ObjectProvider, or use ${captured.scope === 'prototype' ? 'a lookup method' : 'a scoped proxy'}.`,
              bean: name,
              location: injection.location ?? location,
            })),
        ),
    );
}
