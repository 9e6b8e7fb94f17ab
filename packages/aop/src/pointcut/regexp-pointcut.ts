import { type Class, ClassPath, classType, IllegalArgumentException, supertypesOf } from '@vernal/core';
import type { Method } from './method.js';
import { StaticMethodMatcherPointcut } from './static-pointcuts.js';

export type Patterns = string | RegExp | readonly (string | RegExp)[];

/** Selects methods whose whole qualified name, such as `shop.OrderService.place`, matches a regular expression. */
export class JdkRegexpMethodPointcut extends StaticMethodMatcherPointcut {
  #included: readonly RegExp[] = [];
  #excluded: readonly RegExp[] = [];
  #classPath: ClassPath = ClassPath.from();

  /** Gives the class path that names the classes. Outside a container it is the folder of the calling module. */
  setBeanClassLoader(classPath: ClassPath): void {
    this.#classPath = classPath;
  }

  setPattern(pattern: string | RegExp): void {
    this.setPatterns([pattern]);
  }

  setPatterns(patterns: Patterns, ...more: (string | RegExp)[]): void {
    this.#included = [patterns, ...more].flat().map(wholeMatch);
  }

  setExcludedPattern(pattern: string | RegExp): void {
    this.setExcludedPatterns([pattern]);
  }

  setExcludedPatterns(patterns: Patterns, ...more: (string | RegExp)[]): void {
    this.#excluded = [patterns, ...more].flat().map(wholeMatch);
  }

  /** The method counts under the name of the target's class, and of each supertype that declares it. */
  override matches(method: Method, targetClass: Class): boolean {
    return supertypesOf(classType(targetClass)).some(({ declaration }, index) => {
      if (index > 0 && !declaration.methods.some(({ name }) => name === method.name)) return false;
      const name = `${this.#classPath.nameOf(declaration)}.${method.name}`;
      return this.#included.some((each) => each.test(name)) && !this.#excluded.some((each) => each.test(name));
    });
  }
}

function wholeMatch(pattern: string | RegExp): RegExp {
  try {
    const { source, flags } = typeof pattern === 'string' ? new RegExp(pattern.trim()) : pattern;
    return new RegExp(`^(?:${source})$`, flags.replace(/[gy]/g, ''));
  } catch (cause) {
    throw new IllegalArgumentException(
      `The method pattern '${pattern}' is not a regular expression: ${(cause as Error).message}`,
      { cause },
    );
  }
}
