import { hasType } from './arguments.js';
import { type Match, type Matcher, matchIf } from './match.js';
import type { Operand, RequiredType } from './operands.js';
import { type AnnotationInfo, isSubtype, type Subject, type TypeInfo } from './type-model.js';
import { elementOf, type TypeTest } from './type-patterns.js';
import { compileGlob } from './wildcards.js';

/** `within(...)`: the class that holds the method's code, which is the subject's or one above it. */
export function compileWithin(test: TypeTest): Matcher {
  return {
    binds: [],
    matchClass: ({ type }) => verdictOfClassChain(type, test),
    matchMethod: (_subject, method) => matchIf(test(method.declaringType)),
  };
}

/** `target(...)` */
export function compileTarget({ required, bindTo }: Operand<RequiredType>): Matcher {
  const matchClass = ({ type }: Subject): boolean => required.every((it) => isAssignable(type, it));
  return {
    binds: bound(bindTo),
    matchClass,
    matchMethod: (subject) => matchIf(matchClass(subject), bindTo, (call) => call.target),
  };
}

/** `this(...)`: the proxy may lack the target's class, and may have interfaces that the target lacks. */
export function compileThis({ required, bindTo }: Operand<RequiredType>): Matcher {
  const matchClass = ({ type, proxy }: Subject): boolean | undefined => {
    const verdicts = required.map((it) =>
      proxy && it.dimensions === 0 && it.type.kind !== 'any' ? proxy.isInstanceOf(it.type) : isAssignable(type, it),
    );
    return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
  };
  return {
    binds: bound(bindTo),
    matchClass,
    matchMethod: (subject) =>
      matchIf(
        matchClass(subject) ?? ((call) => required.every((it) => hasType(call.proxy, it))),
        bindTo,
        (call) => call.proxy,
      ),
  };
}

/** `@annotation(...)`, `@within(...)` and `@target(...)` */
export function compileAnnotated(kind: '@annotation' | '@within' | '@target', operand: Operand<TypeInfo>): Matcher {
  const { required, bindTo } = operand;
  const match = ({ annotations }: { readonly annotations: readonly AnnotationInfo[] }): Match | undefined => {
    if (annotations.length === 0 && required.length > 0) return undefined;
    const found = required.map(({ id }) => annotations.find(({ type }) => type.id === id));
    const value = found[0]?.value;
    return matchIf(!found.includes(undefined), bindTo, () => value);
  };
  const isAnnotated: TypeTest = (type) => match(type) !== undefined;
  const binds = bound(bindTo);
  switch (kind) {
    case '@annotation':
      return {
        binds,
        matchClass: (subject) => (required.some((it) => subject.mayHaveMethodWith?.(it) === false) ? false : undefined),
        matchMethod: (_subject, method) => match(method),
      };
    case '@within':
      return {
        binds,
        matchClass: ({ type }) => verdictOfClassChain(type, isAnnotated),
        matchMethod: (_subject, method) => match(method.declaringType),
      };
    case '@target':
      return { binds, matchClass: ({ type }) => isAnnotated(type), matchMethod: ({ type }) => match(type) };
  }
}

/** `bean(...)` */
export function compileBean(pattern: string): Matcher {
  const test = compileGlob(pattern);
  const matchClass = ({ beanNames }: Subject): boolean => beanNames?.some(test) ?? false;
  return { binds: [], matchClass, matchMethod: (subject) => matchIf(matchClass(subject)) };
}

/** The test's answer, if it is the same for the class and all its superclasses. */
function verdictOfClassChain(type: TypeInfo, test: TypeTest): boolean | undefined {
  const verdict = test(type);
  for (let above = type.superclass; above; above = above.superclass) if (test(above) !== verdict) return undefined;
  return verdict;
}

function isAssignable(type: TypeInfo, required: RequiredType): boolean {
  const element = elementOf(type, required.dimensions);
  return element !== undefined && (required.type.kind === 'any' || isSubtype(element, required.type));
}

function bound(name: string | undefined): string[] {
  return name === undefined ? [] : [name];
}
