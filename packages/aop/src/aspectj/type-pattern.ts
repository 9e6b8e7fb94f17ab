import { compileTypePattern, type TypeInfo } from '@vernal/aspectj-expr';
import {
  type Class,
  ClassPath,
  type ClassPathOption,
  type ScanCandidate,
  type SourceLocation,
  type TypeDeclaration,
  type TypeFilter,
} from '@vernal/core';
import type { ClassFilter } from '../pointcut/pointcut.js';
import type { ExpressionOptions } from './expression-pointcut.js';
import { compilingAt, matchingError } from './pointcut-errors.js';
import { NameScope } from './types/name-scope.js';
import { TypeModel } from './types/type-model.js';

/** Selects classes by an AspectJ type pattern, such as `shop.service..*+ && !shop..*Test`. */
export class TypePatternClassFilter implements ClassFilter {
  readonly #model: TypeModel;
  readonly #test: (type: TypeInfo) => boolean;
  readonly #source: SourceLocation | undefined;

  constructor(
    readonly typePattern: string,
    { classpath, declarationScope, source }: ExpressionOptions & { readonly source?: SourceLocation | undefined } = {},
  ) {
    this.#source = source;
    this.#model = TypeModel.of(ClassPath.from(classpath));
    const scope = new NameScope(this.#model, declarationScope);
    this.#test = compilingAt(source, () => compileTypePattern(typePattern, scope));
  }

  /** A class that is given by its declaration is imported only if the pattern asks for its annotations. */
  matches(candidate: Class | TypeDeclaration): boolean {
    const type =
      typeof candidate === 'function'
        ? this.#model.ofClass(candidate)
        : this.#model.ofReference({ kind: 'reference', declaration: candidate, typeArguments: [] });
    try {
      return this.#test(type);
    } catch (error) {
      throw matchingError(error, { expression: this.typePattern, source: this.#source }, candidate.name);
    }
  }
}

/** The `aspectj` filter of a component scan. */
export class AspectJTypeFilter implements TypeFilter {
  readonly #filter: TypePatternClassFilter;

  constructor(typePattern: string, classpath?: ClassPathOption) {
    this.#filter = new TypePatternClassFilter(typePattern, { classpath });
  }

  match({ declaration }: ScanCandidate): boolean {
    return this.#filter.matches(declaration);
  }
}
