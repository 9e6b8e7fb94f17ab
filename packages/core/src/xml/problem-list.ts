import { messageOf } from '../support/errors.js';
import type { SourceLocation } from '../support/source-location.js';
import { MAX_PROBLEMS } from './limits.js';
import { BeanDefinitionParsingException, type ParsingProblem, XmlBeanDefinitionStoreException } from './problems.js';

/** Gathers the problems of a file and its imports, so that one run reports them all. */
export class ProblemList {
  readonly #problems = new Map<string, ParsingProblem>();
  #count = 0;
  #breaksSchema = false;
  #cause: unknown;

  /** Past this, reading on would only bury the first problems. */
  get isFull(): boolean {
    return this.#count >= MAX_PROBLEMS;
  }

  /** Notes what was thrown while the element at `location` was being read. */
  add(error: unknown, location: SourceLocation): void {
    const isLocated = error instanceof BeanDefinitionParsingException;
    for (const problem of isLocated ? error.problems : [{ location, message: messageOf(error) }]) {
      this.#count++;
      this.#problems.set(`${problem.location.file}:${problem.location.line}:${problem.message}`, problem);
    }
    this.#breaksSchema ||= error instanceof XmlBeanDefinitionStoreException;
    this.#cause ??= isLocated ? error.cause : error;
  }

  throwIfAny(): void {
    if (this.#count === 0) return;
    const problems = [...this.#problems.values()].slice(0, MAX_PROBLEMS);
    const Exception = this.#breaksSchema ? XmlBeanDefinitionStoreException : BeanDefinitionParsingException;
    throw new Exception(problems, this.#cause === undefined ? {} : { cause: this.#cause });
  }
}
