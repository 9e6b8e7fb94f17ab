import type { Class } from '@vernal/core';
import type { Method } from './method.js';
import {
  type AdvisedSubject,
  type CallTest,
  type ClassFilter,
  matchMethod,
  MethodMatcher,
  plainSubject,
  Pointcut,
} from './pointcut.js';

type Match = boolean | CallTest;

/** Builds a pointcut from others with `union` and `intersection`. It starts as the one given, or as everything. */
export class ComposablePointcut implements Pointcut {
  #pointcut: Pointcut;

  constructor(start?: Pointcut | MethodMatcher);
  constructor(filter: ClassFilter, matcher: MethodMatcher);
  constructor(start: Pointcut | MethodMatcher | ClassFilter = Pointcut.TRUE, matcher?: MethodMatcher) {
    this.#pointcut = matcher
      ? { getClassFilter: () => start as ClassFilter, getMethodMatcher: () => matcher }
      : asPointcut(start as Pointcut | MethodMatcher);
  }

  /** Starts as every method of the classes that a filter selects. */
  static forClasses(filter: ClassFilter): ComposablePointcut {
    return new ComposablePointcut(filter, MethodMatcher.TRUE);
  }

  get dependsOnBeanName(): boolean {
    return this.#pointcut.dependsOnBeanName ?? false;
  }

  /** Also selects what `other` selects. */
  union(other: Pointcut | MethodMatcher): this {
    this.#pointcut = combine(this.#pointcut, asPointcut(other), true);
    return this;
  }

  /** Keeps only what `other` selects too. */
  intersection(other: Pointcut | MethodMatcher): this {
    this.#pointcut = combine(this.#pointcut, asPointcut(other), false);
    return this;
  }

  getClassFilter(): ClassFilter {
    return this.#pointcut.getClassFilter();
  }

  getMethodMatcher(): MethodMatcher {
    return this.#pointcut.getMethodMatcher();
  }
}

function asPointcut(part: Pointcut | MethodMatcher): Pointcut {
  if (part instanceof ComposablePointcut || !('getClassFilter' in part)) {
    // A composable one may change later, even by taking in this one, so it is taken as it is now.
    const { dependsOnBeanName } = part as Partial<Pointcut>;
    const [filter, matcher] =
      'getClassFilter' in part
        ? [part.getClassFilter(), part.getMethodMatcher()]
        : [Pointcut.TRUE.getClassFilter(), part];
    return { dependsOnBeanName, getClassFilter: () => filter, getMethodMatcher: () => matcher };
  }
  return part;
}

/** `decisive` is the answer of one side that settles the whole: true for a union, false for an intersection. */
function combine(left: Pointcut, right: Pointcut, decisive: boolean): Pointcut {
  const filter: ClassFilter = {
    matches: (type, subject) =>
      left.getClassFilter().matches(type, subject) === decisive
        ? decisive
        : right.getClassFilter().matches(type, subject),
  };
  const match = (method: Method, subject: AdvisedSubject): Match => {
    const side = (each: Pointcut): Match =>
      each.getClassFilter().matches(subject.targetClass, subject) &&
      matchMethod(each.getMethodMatcher(), method, subject);
    const first = side(left);
    if (first === decisive) return decisive;
    const second = side(right);
    if (typeof first === 'boolean' || second === decisive) return second;
    if (typeof second === 'boolean') return first;
    return (proxy, target, args) => (first(proxy, target, args) === decisive ? decisive : second(proxy, target, args));
  };
  const matcher: MethodMatcher = {
    match,
    matches: (method: Method, type: Class) => match(method, plainSubject(type)) !== false,
  };
  return {
    dependsOnBeanName: left.dependsOnBeanName || right.dependsOnBeanName,
    getClassFilter: () => filter,
    getMethodMatcher: () => matcher,
  };
}
