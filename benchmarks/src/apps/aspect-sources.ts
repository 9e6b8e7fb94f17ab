/** Aspect n advises `find` on every service of package n. They take turns at five ways to say so. */
const KINDS = ['execution', 'within', 'annotation', 'interface', 'bean'] as const;

const kindOf = (index: number): (typeof KINDS)[number] => KINDS[index % KINDS.length]!;

/** What the services of a package must carry for its aspect to find them. */
export function markerOf(area: number): { imports?: string; decorator?: string; heritage?: string } {
  const from = `from '../../markers.js';`;
  if (kindOf(area) === 'annotation')
    return { imports: `import { Audited${area} } ${from}`, decorator: `@Audited${area}()` };
  if (kindOf(area) === 'interface')
    return { imports: `import type { Finder${area} } ${from}`, heritage: `implements Finder${area}` };
  return {};
}

export function markersSource(aspects: number): string {
  const lines = Array.from({ length: aspects }, (_, index) => {
    if (kindOf(index) === 'annotation') return [`export const Audited${index} = createAnnotation('Audited${index}');`];
    return kindOf(index) === 'interface' ? [`export interface Finder${index} { find(id: number): number }`] : [];
  });
  return [`import { createAnnotation } from '@vernal/core';`, ...lines.flat()].join('\n');
}

/** The advice negates the result, so that a missing one shows, and so does a second. */
export function aspectSource(index: number): string {
  const pointcut = {
    execution: `execution(* app.area${index}..*.find*(..))`,
    within: `within(app.area${index}.*) && args(number)`,
    annotation: `@annotation(Audited${index})`,
    interface: `execution(* Finder${index}+.find(..))`,
    bean: `bean(service*) && execution(public number app.area${index}.Service*.*(number))`,
  }[kindOf(index)];
  return `import { Around, Aspect, type ProceedingJoinPoint } from '@vernal/aop';
import { Component } from '@vernal/core';

@Aspect() @Component()
export class Aspect${index} {
  @Around('${pointcut}')
  negate(call: ProceedingJoinPoint): number { return -(call.proceed() as number); }
}
`;
}
