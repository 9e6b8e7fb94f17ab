import { isAnyType, isPlainName, type NamePattern } from '../syntax/syntax-tree.js';
import type { NameResolver } from './name-resolver.js';
import type { Formal, TypeInfo } from './type-model.js';
import { compileTypeArguments, type TypeTest } from './type-patterns.js';

/** A type that a value must have: `type` with so many `[]`. */
export interface RequiredType {
  readonly type: TypeInfo;
  readonly dimensions: number;
  /** Can be judged only by a declaration, since values do not carry their type arguments. */
  readonly hasTypeArguments?: TypeTest;
}

/** What `this`, `target`, `args` and their `@` forms are given: what to require, and where to put what is found. */
export interface Operand<Requirement> {
  /** Several where a named pointcut and its user each declare a type; none for `*`. */
  readonly required: readonly Requirement[];
  readonly bindTo?: string;
}

/** A parameter in scope. Which role it plays is known only where the expression uses it. */
export interface Parameter {
  asValue(): Operand<RequiredType>;
  asAnnotation(): Operand<TypeInfo>;
}

/** Tells the parameters in an expression from type names, and sees that each is bound. */
export class Operands {
  readonly #unused: Set<string>;

  constructor(
    private readonly names: NameResolver,
    private readonly parameters: ReadonlyMap<string, Parameter>,
  ) {
    this.#unused = new Set(parameters.keys());
  }

  /** The parameters that no designator has used so far. */
  get unused(): string[] {
    return [...this.#unused];
  }

  isParameter(pattern: NamePattern): boolean {
    return isPlainName(pattern) && this.parameters.has(pattern.name);
  }

  resolve(pattern: NamePattern): Parameter {
    if (isAnyType(pattern)) return { asValue: () => ({ required: [] }), asAnnotation: () => ({ required: [] }) };
    if (this.isParameter(pattern)) {
      this.#unused.delete(pattern.name);
      return this.parameters.get(pattern.name)!;
    }
    const { names } = this;
    const known = this.parameters.size > 0 ? ` (the parameters are ${[...this.parameters.keys()].join(', ')})` : '';
    const alternative = pattern.name.includes('.') ? '' : `, and no parameter of that name${known}`;
    return {
      asAnnotation: () => ({ required: [names.annotation(pattern, alternative)] }),
      asValue: () => {
        const type = names.type(pattern, alternative);
        const hasTypeArguments = pattern.typeArguments.length > 0 ? compileTypeArguments(pattern, names) : undefined;
        return { required: [{ type, dimensions: pattern.dimensions, hasTypeArguments }] };
      },
    };
  }
}

/** A parameter of the advice, or of a named pointcut, in which case `given` is what its user passes for it. */
export function parameterOf(formal: Formal, names: NameResolver, given?: Parameter): Parameter {
  const narrow = <T>(own: T, outer: Operand<T> = { required: [], bindTo: formal.name }): Operand<T> => ({
    required: [own, ...outer.required],
    bindTo: outer.bindTo,
  });
  return {
    asValue: () => narrow(requiredTypeOf(formal.type), given?.asValue()),
    asAnnotation: () => {
      const annotation = formal.annotation ?? formal.type;
      if (annotation.kind === 'annotation') return narrow(annotation, given?.asAnnotation());
      const problem = `The type of the parameter '${formal.name}' does not tell which annotation it stands for.`;
      return names.fail(problem + names.suggest('annotation', formal.name), positionOf(formal.name, names.expression));
    },
  };
}

export function requiredTypeOf(type: TypeInfo): RequiredType {
  const element = type.kind === 'array' ? type.typeArguments[0] : undefined;
  if (!element || element.kind === 'any') return { type, dimensions: 0 };
  const inner = requiredTypeOf(element);
  return { ...inner, dimensions: inner.dimensions + 1 };
}

function positionOf(name: string, expression: string): number {
  return Math.max(0, expression.lastIndexOf(name));
}
