import {
  type Annotation,
  type Class,
  findAnnotation,
  getAnnotation,
  IllegalArgumentException,
  isAnnotation,
  simpleMatch,
} from '@vernal/core';
import type { Method } from './method.js';
import { listOf, type Names } from './name-lists.js';
import { ClassFilter, MethodMatcher, type Pointcut } from './pointcut.js';

/** The base of a pointcut that chooses by method and class alone. */
export abstract class StaticMethodMatcherPointcut implements Pointcut, MethodMatcher {
  classFilter: ClassFilter = ClassFilter.TRUE;

  abstract matches(method: Method, targetClass: Class): boolean;

  setClassFilter(classFilter: ClassFilter): void {
    this.classFilter = classFilter;
  }

  getClassFilter(): ClassFilter {
    return this.classFilter;
  }

  getMethodMatcher(): MethodMatcher {
    return this;
  }

  isRuntime(): boolean {
    return false;
  }
}

/** The base of a pointcut that also looks at the arguments of each call. */
export abstract class DynamicMethodMatcherPointcut implements Pointcut, MethodMatcher {
  classFilter: ClassFilter = ClassFilter.TRUE;

  /** Asked once without `args`, where false spares the method all further tests; then for each call. */
  abstract matches(method: Method, targetClass: Class, args?: unknown[]): boolean;

  getClassFilter(): ClassFilter {
    return this.classFilter;
  }

  getMethodMatcher(): MethodMatcher {
    return this;
  }

  isRuntime(): boolean {
    return true;
  }
}

/** Selects methods by name, where `*` stands for any text. */
export class NameMatchMethodPointcut extends StaticMethodMatcherPointcut {
  #patterns: readonly string[];

  constructor(...patterns: string[]) {
    super();
    this.#patterns = patterns;
  }

  setMappedName(pattern: string): void {
    this.#patterns = [pattern];
  }

  setMappedNames(patterns: Names, ...more: string[]): void {
    this.#patterns = listOf(patterns, more);
  }

  addMethodName(pattern: string): this {
    this.#patterns = [...this.#patterns, pattern];
    return this;
  }

  override matches(method: Method): boolean {
    return this.#patterns.some((pattern) => simpleMatch(pattern, method.name));
  }
}

/** Selects by an annotation on the class, on the method, or on both. */
export class AnnotationMatchingPointcut implements Pointcut {
  readonly #classFilter: ClassFilter;
  readonly #methodMatcher: MethodMatcher;

  /** With `checkInherited`, an annotation on a superclass or on an overridden method counts too. */
  constructor(
    classAnnotation: Annotation | null | undefined,
    methodAnnotation?: Annotation | null,
    checkInherited: boolean = false,
  ) {
    const given = [classAnnotation, methodAnnotation].filter((each) => each != null);
    if (given.length === 0 || !given.every(isAnnotation)) {
      throw new IllegalArgumentException(
        'AnnotationMatchingPointcut needs a class annotation, a method annotation or both, as made by createAnnotation().',
      );
    }
    const find = checkInherited ? findAnnotation : getAnnotation;
    this.#classFilter = classAnnotation
      ? { matches: (type) => find(classAnnotation, type) !== undefined }
      : ClassFilter.TRUE;
    this.#methodMatcher = methodAnnotation
      ? { matches: (method) => find(methodAnnotation, method.declaringClass, method.name) !== undefined }
      : MethodMatcher.TRUE;
  }

  static forClassAnnotation(annotation: Annotation): AnnotationMatchingPointcut {
    return new AnnotationMatchingPointcut(annotation);
  }

  static forMethodAnnotation(annotation: Annotation): AnnotationMatchingPointcut {
    return new AnnotationMatchingPointcut(undefined, annotation);
  }

  getClassFilter(): ClassFilter {
    return this.#classFilter;
  }

  getMethodMatcher(): MethodMatcher {
    return this.#methodMatcher;
  }
}
