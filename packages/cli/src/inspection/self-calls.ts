import type { MatchedAdvisor, ProxyReport } from '@vernal/aop/tooling';
import { annotationsOf, type Class, classType, findMethods, supertypesOf, type TypeDeclaration } from '@vernal/core';
import { callsOnThis } from '@vernal/core/tooling';
import type { Problem } from './model.js';

/** Warns of each `this.method()` whose advice is on the proxy, which such a call never reaches. */
export function findSelfCalls(
  bean: string,
  proxy: ProxyReport,
  labelOf: (matched: MatchedAdvisor) => string,
): Problem[] {
  const classes = supertypesOf(classType(proxy.targetClass)).map(({ declaration }) => declaration);
  return classes.filter(isApplicationClass).flatMap((declaration) =>
    callsOnThis(declaration).flatMap(({ caller, callee, location }): Problem[] => {
      const advice = missedAdvice(proxy, callee);
      if (advice.length === 0) return [];
      const labels = [...new Set(advice.map(labelOf))].join(', ');
      const message =
        `${declaration.name}.${caller} calls this.${callee}(), which bypasses the proxy, so its advice does not run: ${labels}.\n` +
        `Move ${callee} to another bean, call it on an injected reference to this bean, or weave the aspect.`;
      return [{ severity: 'warning', code: 'self-call', message, bean, location: location }];
    }),
  );
}

function isApplicationClass({ kind, location, packageName }: TypeDeclaration): boolean {
  return (
    kind === 'class' &&
    location !== undefined &&
    !/[\\/]node_modules[\\/]/.test(location.file) &&
    !/^@vernal\/(core|aop)$/.test(packageName ?? '')
  );
}

/** A helper that only a wide pointcut happens to match is not meant to be advised. One with an annotation is. */
function missedAdvice({ targetClass, methods, hiddenMethods }: ProxyReport, name: string): readonly MatchedAdvisor[] {
  const isHelper = !methods.has(name) || isNonPublic(targetClass, name);
  if (isHelper && annotationsOf(targetClass, name).length === 0) return [];
  return methods.get(name) ?? hiddenMethods.get(name) ?? [];
}

function isNonPublic(type: Class, name: string): boolean {
  return (findMethods(classType(type), name)[0]?.visibility ?? 'public') !== 'public';
}
