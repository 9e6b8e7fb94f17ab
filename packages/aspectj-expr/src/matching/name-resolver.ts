import { PointcutException } from '../errors.js';
import type { NamePattern } from '../syntax/syntax-tree.js';
import type { Scope, TypeInfo } from './type-model.js';

/** Looks up the exact names of one expression, and points at those that mean nothing. */
export class NameResolver {
  constructor(
    readonly expression: string,
    readonly scope: Scope,
  ) {}

  type({ name, position, typeArguments }: NamePattern, alternative: string = ''): TypeInfo {
    const type = this.scope.findType(name);
    if (typeArguments.length > 0 && type?.generic === false) this.fail(`'${name}' takes no type arguments.`, position);
    return type ?? this.fail(`There is no type '${name}'${alternative}.${this.suggest('type', name)}`, position);
  }

  annotation(pattern: NamePattern, alternative?: string): TypeInfo {
    const type = this.scope.findAnnotation?.(pattern.name) ?? this.type(pattern, alternative);
    return type.kind === 'annotation' ? type : this.fail(`'${pattern.name}' is not an annotation.`, pattern.position);
  }

  suggest(kind: 'type' | 'pointcut' | 'annotation', name: string): string {
    const suggestion = this.scope.suggest?.(kind, name).trim();
    return suggestion ? ` ${suggestion}` : '';
  }

  fail(problem: string, position: number = 0): never {
    throw new PointcutException(problem, this.expression, position);
  }
}
